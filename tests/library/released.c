/* A program for the first released header, which uses every name in it. It is never edited. */
#include <stdio.h>

#include <belay.h>

static volatile sig_atomic_t interrupted;

static bool on_claim(void *context, const BelayClaim *claim) {
    fprintf(context, "%s:%zu:%zu: %s (%s): %d, %s, %zu certificate, %s, %s\n", claim->file,
            claim->line, claim->column, claim->statement, claim->label, (int)claim->verdict,
            claim->reason, claim->certificate_count, claim->certificates[0] ? "written" : "missing",
            claim->drawing ? "drawn" : "not drawn");
    return true;
}

static void on_print(void *context, const char *line) {
    fprintf(context, "printed %s\n", line);
}

static void on_progress(void *context, size_t lower, size_t upper, const char *stage) {
    if (lower > upper)
        fprintf(context, "crossed bounds in %s\n", stage);
}

static bool before_task(void *context, uint64_t key) {
    (void)key;
    return fputs("before\n", context) >= 0;
}

static void after_task(void *context) {
    fputs("after\n", context);
}

int main(int argc, char **argv) {
    static const BelayVerdict codes[] = {BELAY_YES, BELAY_NO, BELAY_ERROR, BELAY_UNKNOWN};
    if (argc != 3)
        return (int)codes[2];
    const BelayOptions options = {.library = ".",
                                  .timeout = 600,
                                  .interrupted = &interrupted,
                                  .certificates = true,
                                  .drawings = true,
                                  .context = stdout,
                                  .on_claim = on_claim,
                                  .on_print = on_print,
                                  .on_progress = on_progress,
                                  .before_task = before_task,
                                  .after_task = after_task,
                                  .threads = 2};
    Belay *belay = belay_new(&options);
    double nearest = 0;
    bool is_read = belay_read_curve(belay, "P", argv[1]);
    const char *exact = belay_number(belay, "length(P)", &nearest);
    BelayVerdict printed = belay_check_text(belay, "text", "print 1/2;");
    BelayVerdict checked = belay_check_file(belay, argv[2]);
    printf("%d %s %g %d [%s]\n", (int)is_read, exact, nearest, (int)printed, belay_error(belay));
    belay_free(belay);
    return (int)checked;
}
