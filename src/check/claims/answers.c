/* `belay verify` asks its questions here, so that its own comparisons need no trust. A line has
 * definitions, a question, and the statements that belay found to be about the same subject:
 *
 *     QUESTION from n (STATEMENT ORDER)*n end
 *
 * Statements count from 0 through all the certificates. ORDER is <, = or >, as the bound is beside
 * that statement's eps. The answer is true, false or unknown. */
#include <stdlib.h>

#include "check/claims/claims.h"

/* The sign of the bound less the statement's eps. */
static int read_order(void) {
    if (accept_word("<"))
        return -1;
    if (accept_word(">"))
        return 1;
    expect_word("=");
    return 0;
}

static Truth answer_line(const Record *record) {
    Definitions *definitions = read_definitions();
    Question question = read_question();
    Possible possible = all_possible(&question);
    expect_word("from");
    for (size_t count = read_length(); count > 0; count--) {
        const Findings *findings = &record->at[read_index(record->count)].findings;
        narrow(&possible, &question, findings, read_order());
    }
    expect_word("end");
    forget_numbers();
    clear_definitions(definitions);
    return answer_of(&question, possible);
}

void answer_questions(FILE *in, const Record *record) {
    static const char *const answers[] = {
        [TRUTH_UNKNOWN] = "unknown", [TRUTH_FALSE] = "false", [TRUTH_TRUE] = "true"};
    char *line = NULL;
    size_t room = 0;
    whereabouts.file = "a question";
    while (fflush(stdout) == 0) { /* the asker waits for each answer */
        ssize_t length = getline(&line, &room, in);
        if (length <= 0)
            break;
        void *region = open_region();
        open_text(line, (size_t)length);
        puts(answers[answer_line(record)]);
        close_region(region);
    }
    if (!feof(in))
        give_up("a question could not be read or answered");
    free(line);
}
