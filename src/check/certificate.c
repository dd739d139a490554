#include "check/certificate.h"

#include <string.h>

enum { LATEST_VERSION = 2 };

static void print_version_1(FILE *out, const Statement *statement, Style style) {
    const char *eps = statement->subject.eps;
    fputs(style == AS_SOURCE ? "# verified: " : "verified: ", out);
    print_sentence(out, statement, false);
    fputs("\n", out);
    print_source(out, statement, style == AS_SOURCE);
    bool eps_has_factors = eps && strchr(eps, '*');
    if (style == AS_WORDS && eps_has_factors) {
        fputs("# eps is ", out);
        print_number_and_size(out, eps);
        fputs("\n", out);
    }
}

/* Closes the statement's region, and keeps its description in the one around that. */
static void describe(Verified *kept, const Statement *statement, void *region) {
    Buffer sentence, about;
    print_sentence(open_buffer(&sentence), statement, true);
    FILE *lines = open_buffer(&about);
    print_curves(lines, &statement->subject, "        ", "\n");
    print_terms(lines, &statement->subject, "        ", "\n");
    print_tiling(lines, &statement->subject, "        ", "\n");
    forget_numbers();
    close_region(region);
    kept->sentence = close_buffer(&sentence);
    kept->about = close_buffer(&about);
}

static void add_statement(FILE *out, Record *record, size_t version, Style style) {
    record->at = extend(record->at, record->count, sizeof(Verified));
    Verified *kept = &record->at[record->count++];
    /* Conclusions need the definitions, so they are read outside the statement's own region. */
    *kept = (Verified){.definitions = read_definitions(), .about = ""};
    void *region = open_region();
    Statement statement = check_statement(version);
    kept->findings = statement.findings;
    kept->eps = statement.subject.eps;
    if (version >= 2 && style == AS_WORDS) {
        describe(kept, &statement, region);
        return;
    }
    if (style == AS_GADGETS) {
        print_gadget(out, &statement, record->count);
        fprintf(out, "statement_%zu();\n", record->count);
    } else if (style == AS_IDLE_GADGETS) {
        print_gadget(out, &statement, record->count);
    } else {
        print_version_1(out, &statement, style);
    }
    forget_numbers();
    close_region(region);
}

static void print_tally(Tally tally, size_t statements) {
    size_t claims = tally.proved + tally.refuted + tally.unknown;
    printf("verified: %zu statement%s, from which %zu of %zu claim%s proved", statements,
           plural(statements), tally.proved, claims, claims == 1 ? " is" : "s are");
    if (tally.refuted > 0)
        printf(", %zu refuted", tally.refuted);
    if (tally.unknown > 0)
        printf(", %zu unknown", tally.unknown);
    if (tally.assuming > 0)
        printf("; %zu of the verdicts rest%s on steps that are ASSUMED", tally.assuming,
               tally.assuming == 1 ? "s" : "");
    puts("\nOnly `belay verify` shows that these are the claims of a file, and checks what is "
         "ASSUMED.");
}

static void print_version_2(const Record *record, size_t first, Tally tally, const char *claims) {
    bool has_claims = *claims != '\0', has_statements = record->count > first;
    if (has_claims || !has_statements) {
        fputs(claims, stdout);
        print_tally(tally, record->count - first);
        return;
    }
    for (size_t i = first; i < record->count; i++)
        printf("verified: %s\n%s", record->at[i].sentence, record->at[i].about);
}

static void add_numbered_statements(FILE *out, Record *record, size_t version, Style style) {
    for (size_t number = 1; accept_word("statement"); number++) {
        require(read_count() == number, "syntax", "statements are numbered 1, 2, ... in order");
        add_statement(out, record, version, style);
    }
}

static Tally check_conclusions(FILE *out, const Record *record, size_t first) {
    Tally tally = {0};
    while (accept_word("conclusion")) {
        void *region = open_region();
        check_conclusion(out, &tally, record, first);
        close_region(region);
    }
    return tally;
}

/* The rest of each statement goes with the certificate's region. */
static void keep_only_findings(Record *record, size_t first) {
    for (size_t i = first; i < record->count; i++) {
        clear_definitions(record->at[i].definitions);
        record->at[i] = (Verified){.findings = record->at[i].findings};
    }
}

void check_certificate(Record *record, const char *path, Style style) {
    void *region = open_region();
    open_certificate(path);
    expect_word("belay-certificate");
    size_t version = read_count(), first = record->count;
    if (version < 1 || version > LATEST_VERSION)
        give_up("this belay-check reads only versions 1 and 2 of the format");
    if (version >= 2 && style == AS_SOURCE)
        style = AS_GADGETS;
    Buffer statements, claims;
    FILE *statements_out = open_buffer(&statements), *claims_out = open_buffer(&claims);
    Tally tally = {0};
    if (version == 1) {
        add_statement(statements_out, record, version, style);
    } else {
        add_numbered_statements(statements_out, record, version, style);
        tally = check_conclusions(claims_out, record, first);
        expect_word("end");
    }
    expect_nothing_more();

    const char *statements_text = close_buffer(&statements), *claims_text = close_buffer(&claims);
    if (version >= 2 && style == AS_WORDS)
        print_version_2(record, first, tally, claims_text);
    else
        fputs(statements_text, stdout);
    keep_only_findings(record, first);
    close_region(region);
}
