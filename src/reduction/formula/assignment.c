#include "reduction/formula/assignment.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static const char *skip_separators(const char *text) {
    return text + strspn(text, " ,\t\nv");
}

/* Returns NULL, or the place of the first word that will not do. `given` has, by variable, the
 * literal that it has got so far, or 0. */
static const char *read_literals(Literals *assignment, int *given, const char *text,
                                 int variables) {
    text = skip_separators(text);
    while (*text != '\0') {
        char *end = NULL;
        long number = strtol(text, &end, 10);
        if (end == text || number < -variables || number > variables)
            return text;
        int literal = (int)number;
        if (literal != 0) {
            if (given[abs(literal)] == -literal)
                return text;
            given[abs(literal)] = literal;
            VEC_PUSH(*assignment, literal);
        }
        text = skip_separators(end);
    }
    return NULL;
}

bool assignment_read(Literals *assignment, const char *name, const char *text, int variables,
                     Text *error) {
    int *given = mem_alloc((size_t)variables + 1, sizeof(int));
    const char *mistake = read_literals(assignment, given, text, variables);
    mem_free(given);
    if (mistake)
        return text_fail(error,
                         "%s: at '%.20s', expected a literal of a variable from 1 to %d "
                         "that has no value yet, as in \"1 -2 3\"",
                         name, mistake, variables);
    return true;
}

void assignment_format(Text *out, const Literals *assignment) {
    clause_format(out, (Clause){assignment->at, assignment->len});
}

size_t assignment_first_false(const Literals *assignment, const Cnf *cnf) {
    bool *model = mem_alloc((size_t)cnf->variables + 1, sizeof(bool));
    for (size_t i = 0; i < assignment->len && i < (size_t)cnf->variables; i++) {
        assert((size_t)abs(assignment->at[i]) == i + 1);
        model[i + 1] = assignment->at[i] > 0;
    }
    size_t clause = cnf_first_false(cnf, model);
    mem_free(model);
    return clause;
}
