#include "reduction/layout/translation.h"

#include <assert.h>

static void add_renumbered(Cnf *cnf, const Translation *translation, Clause clause) {
    for (size_t i = 0; i < clause.len; i++)
        cnf_add(cnf, translation_literal(translation, clause.at[i]));
    cnf_add(cnf, 0);
}

static void add_lemmas(Cnf *cnf, const Translation *translation, const Cnf *lemmas) {
    for (size_t i = 0; i < lemmas->ends.len; i++)
        add_renumbered(cnf, translation, cnf_clause(lemmas, i));
}

static void add_definitions(Translation *translation, const Layout *layout) {
    const Cnf *given = &layout->definitions;
    Clause *by_place = mem_alloc(layout->names.len + 1, sizeof(Clause));
    for (size_t d = 0; d < given->ends.len; d++) {
        Clause definition = cnf_clause(given, d);
        assert(by_place[abs(definition.at[0])].len == 0);
        by_place[abs(definition.at[0])] = definition;
    }
    for (size_t place = 1; place <= layout->names.len; place++) {
        bool is_added = layout->names.at[place - 1] == ADDED_VARIABLE;
        assert(is_added == (by_place[place].len > 0));
        if (is_added)
            add_renumbered(&translation->bridge.definitions, translation, by_place[place]);
    }
    mem_free(by_place);
}

void translation_init(Translation *translation, const Layout *layout, const Formula *formula) {
    *translation = (Translation){.bridge.variables = formula->cnf.variables};
    for (size_t i = 0; i < layout->names.len; i++) {
        int number = layout->names.at[i];
        if (number == ADDED_VARIABLE)
            number = ++translation->bridge.variables;
        VEC_PUSH(translation->numbers, number);
    }
    add_definitions(translation, layout);
    add_lemmas(&translation->bridge.to_clauses, translation, &layout->to_layout);
    add_lemmas(&translation->bridge.to_formula, translation, &layout->to_formula);
}

void translation_clear(Translation *translation) {
    VEC_CLEAR(translation->numbers);
    cnf_clear(&translation->bridge.definitions);
    cnf_clear(&translation->bridge.to_clauses);
    cnf_clear(&translation->bridge.to_formula);
}
