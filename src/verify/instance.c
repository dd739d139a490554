#include "verify/instance.h"

#include <assert.h>
#include <string.h>

#include "certificate/tiling.h"

/* Both are DIMACS on one line, and differ. Returns how many clauses they share at the start, or
 * NONE if their headers differ. */
static size_t shared_clauses(const char *a, const char *b) {
    enum { HEADER_WORDS = 4 };
    size_t words = 0, clauses = 0;
    for (;; words++) {
        size_t length = strcspn(a, " ");
        if (length != strcspn(b, " ") || strncmp(a, b, length) != 0 || a[length] == '\0' ||
            b[length] == '\0')
            break;
        if (words >= HEADER_WORDS && a[0] == '0')
            clauses++;
        a += length + 1;
        b += length + 1;
    }
    return words < HEADER_WORDS ? NONE : clauses;
}

bool exhibit_has_formula(Text *difference, const Exhibit *exhibit, const Cnf *formula) {
    const char *stated = exhibit->subject.formula;
    if (!stated)
        return text_fail(difference, "it is about no formula");
    Text words = {0};
    formula_format_words(&words, formula);
    bool is_same = strcmp(words.at, stated) == 0;
    size_t shared = is_same ? 0 : shared_clauses(words.at, stated);
    text_clear(&words);
    if (is_same)
        return true;
    if (shared == NONE)
        return text_fail(difference, "its formula has other numbers of variables or clauses");
    return text_fail(difference, "its formula differs at clause %zu", shared + 1);
}

static bool has_eps(const Exhibit *exhibit, const Scope *names) {
    const Binding *eps = scope_own(names, "eps");
    if (!eps)
        return real_cmp_int(exhibit->subject.eps, 1) == 0;
    return eps->value.kind == VALUE_NUMBER &&
           real_cmp(exhibit->subject.eps, eps->value.number) == 0;
}

bool exhibit_has_instance(Text *difference, const Exhibit *exhibit, Program *program) {
    assert(exhibit->subject.formula);
    const Scope *names = program_names(program);
    size_t k = 0;
    if (!scope_count(&k, names, "k"))
        return text_fail(difference, "the file defines no count k");
    if (k != exhibit->k)
        return text_fail(difference, "its k is %zu, and not %zu", exhibit->k, k);
    if (!has_eps(exhibit, names))
        return text_fail(difference, "its eps is not the file's");
    return true;
}

bool exhibit_is_asked_budget(const Exhibit *exhibit, const Subject *subject,
                             const Question *question) {
    return exhibit->subject.formula && question->topic == TOPIC_PITCHES &&
           exhibit_fits(exhibit, subject, question->topic) && question->relation == RELATION_LE &&
           question->bound && real_cmp_int(question->bound, (slong)exhibit->k) == 0;
}

bool claim_reads_as_budget(const Claim *claim) {
    return strcmp(claim->statement, "stations(P, Q, 1) <= k") == 0 ||
           strcmp(claim->statement, "stations(P, Q, eps) <= k") == 0;
}
