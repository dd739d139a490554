/* belay-check verifies certificates and prints what they prove. It shares no source with belay and
 * trusts nothing that it reads. docs/certificates.md gives the format, the rules and why they are
 * sound, and docs/trust.md the files that each kind of statement rests on.
 *
 * The only exit with status 0 is the last line of this file. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "check/certificate.h"
#include "check/number/exact.h"

static const char usage[] =
    "Usage: belay-check [--source] CERT... [--timeout SECONDS]\n"
    "\n"
    "Verifies each certificate in exact arithmetic, and prints what it proves. It stops at the\n"
    "first that it does not accept.\n"
    "\n"
    "  --source           print a .belay file that lists every vertex\n"
    "  --timeout SECONDS  give up then\n"
    "  --answer FD        then answer questions from that descriptor, for `belay verify`\n"
    "\n"
    "Exit codes: 0 verified, 1 rejected, 2 not checked, 3 out of time.\n"
    "\n"
    "Example: belay-check wire.cert\n";

/* FLINT and GMP allocate through these, so that a lack of memory gives exit 2. A request for 0
 * bytes is raised to 1, so that NULL always means failure. */
static void *resize(void *block, size_t size) {
    return or_give_up(realloc(block, greater_count(size, 1)));
}

static void *obtain(size_t size) {
    return resize(NULL, size);
}

static void *obtain_zeros(size_t count, size_t size) {
    return or_give_up(calloc(greater_count(count, 1), greater_count(size, 1)));
}

static void *resize_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return resize(block, size);
}

__attribute__((noreturn)) static void on_flint_abort(void) {
    give_up("internal error in FLINT");
}

typedef struct {
    size_t count;
    const char **paths;
    bool as_source;
    const char *timeout, *answer; /* or NULL */
} Request;

/* Takes "--name value" or "--name=value" at argv[*i]. */
static bool take_option(const char **value, const char *name, char **argv, int *i) {
    bool is_repeated = *value != NULL;
    if (is_repeated || strncmp(argv[*i], name, strlen(name)) != 0)
        return false;
    const char *rest = argv[*i] + strlen(name);
    if (*rest == '=') {
        *value = rest + 1;
    } else if (*rest == '\0' && argv[*i + 1]) {
        *i += 1;
        *value = argv[*i];
    }
    return *value != NULL;
}

static bool parse_request(Request *request, int argc, char **argv) {
    *request = (Request){.paths = allocate((size_t)argc, sizeof(char *))};
    for (int i = 1; i < argc; i++) {
        bool is_path = argv[i][0] != '-' || strcmp(argv[i], "-") == 0;
        if (is_path)
            request->paths[request->count++] = argv[i];
        else if (strcmp(argv[i], "--source") == 0)
            request->as_source = true;
        else if (!take_option(&request->timeout, "--timeout", argv, &i) &&
                 !take_option(&request->answer, "--answer", argv, &i))
            return false;
    }
    return request->count > 0;
}

static double parse_seconds(const char *text) {
    char *end = NULL;
    double seconds = strtod(text, &end);
    bool is_number = end > text && *end == '\0' && seconds >= 0; /* which a NaN is not */
    if (!is_number)
        give_up("--timeout takes a number of seconds, such as 2.5");
    return seconds;
}

static FILE *open_questions(const char *text) {
    char *end = NULL;
    long descriptor = strtol(text, &end, 10);
    bool is_number = end > text && *end == '\0' && descriptor >= 0 && descriptor <= INT16_MAX;
    FILE *questions = is_number ? fdopen((int)descriptor, "r") : NULL;
    if (!questions)
        give_up("--answer takes the number of an open descriptor");
    return questions;
}

static Style style_for(const Request *request) {
    if (request->answer)
        return AS_IDLE_GADGETS;
    if (request->as_source && request->count > 1)
        return AS_GADGETS;
    return request->as_source ? AS_SOURCE : AS_WORDS;
}

/* As a comment, which no character of the name can end. */
static void print_heading(const char *path) {
    fputs("# ", stdout);
    for (; *path; path++)
        putchar((unsigned char)*path < ' ' ? '?' : *path);
    puts(":");
}

static void run(const Request *request) {
    if (request->timeout)
        stop_after(parse_seconds(request->timeout));
    FILE *questions = request->answer ? open_questions(request->answer) : NULL;
    /* The array is made here, since it outlasts the region of each certificate. */
    Record record = {.at = extend(NULL, 0, sizeof(Verified))};
    for (size_t i = 0; i < request->count; i++) {
        if (request->count > 1 && !questions)
            print_heading(request->paths[i]);
        check_certificate(&record, request->paths[i], style_for(request));
        fflush(stdout);
    }
    if (questions) {
        printf("let statements = %zu;\n", record.count);
        answer_questions(questions, &record);
    }
}

int main(int argc, char **argv) {
    __flint_set_memory_functions(obtain, obtain_zeros, resize, free);
    mp_set_memory_functions(obtain, resize_for_gmp, NULL);
    flint_set_abort(on_flint_abort);
    /* A write that fails must give exit 2, and not end the program by a signal. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    Request request;
    if (argc == 2 && strcmp(argv[1], "--help") == 0) {
        fputs(usage, stdout);
    } else if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        puts("belay-check " PACKAGE_VERSION);
    } else if (parse_request(&request, argc, argv)) {
        run(&request);
    } else {
        fputs(usage, stderr);
        return EXIT_NOT_CHECKED;
    }
    if (fflush(stdout) != 0 || ferror(stdout))
        give_up("the statement could not be written");
    _Exit(0);
}
