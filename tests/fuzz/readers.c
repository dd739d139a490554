/* Usage: readers KIND FILE...
 * Runs one of our readers on each file, and aborts if it breaks its contract. Built by AFL++, it
 * reads the file again and again. belay-check needs no harness. */
#include <stdlib.h>
#include <string.h>

#include "api/input.h"
#include "base/file.h"
#include "belay.h"
#include "io/curves/curve_file.h"
#include "io/ipe/import.h"
#include "reduction/formula/dimacs.h"
#include "reduction/layout/layout.h"
#include "sat/drat.h"

enum { SMALL_FORMULA = 200, HOLES = 2 };

static void demand(bool condition, const char *contract) {
    if (condition)
        return;
    fprintf(stderr, "broken contract: %s\n", contract);
    abort();
}

static void demand_message(bool succeeded, Text *error, const char *path) {
    demand(succeeded == (error->len == 0), "there is a message exactly after a failure");
    demand(succeeded || strstr(error->at, path), "a message names the file");
    text_clear(error);
}

static void read_language(const char *path) {
    Belay *belay =
        belay_new(&(BelayOptions){.timeout = 0.05, .certificates = true, .drawings = true});
    demand(belay_check_file(belay, path) != BELAY_ERROR || *belay_error(belay),
           "a failure has a message");
    belay_free(belay);
}

static void read_curve(const char *path) {
    static const CurveOptions choices[] = {{0},
                                           {.join = true, .decimal = ','},
                                           {.curve = 2, .decimal = '.'},
                                           {.columns = "2,x"},
                                           {.columns = "2,3", .split = "1", .every = true},
                                           {.lines = "2-4,6-", .delimiter = ';', .columns = "1"},
                                           {.rows = true}};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        RealPool *pool = real_pool_new();
        CurveFile file;
        Text error = {0};
        bool read = curve_file_read(&file, pool, path, &choices[i], &error);
        demand(!read || file.vertices.len > 0, "a curve has a vertex");
        demand_message(read, &error, path);
        curve_file_clear(&file);
        real_pool_free(pool);
    }
}

static void read_ipe(const char *path) {
    RealPool *pool = real_pool_new();
    IpePage page = {0};
    Text contents = {0}, source = {0}, notes = {0}, error = {0};
    bool read = file_read_text(&contents, path, &error) &&
                ipe_page_parse(&page, pool, path, text_string(&contents), 1, &error) &&
                ipe_import(&source, &notes, &page, path, (IpeImport){0}, &error);
    demand_message(read, &error, path);
    Belay *belay = belay_new(NULL);
    demand(!read || real_pool_fault(pool) ||
               belay_check_text(belay, "imported", source.at) == BELAY_YES,
           "what is imported can be run");
    belay_free(belay);
    text_clear(&contents);
    text_clear(&source);
    text_clear(&notes);
    ipe_page_clear(&page);
    real_pool_free(pool);
}

static void lay_out(const Formula *formula, const char *path) {
    Layout layout = {0};
    Text error = {0};
    Cnf laid = {0};
    bool made = layout_make(&layout, formula, &error);
    demand_message(made, &error, path);
    for (size_t c = 0; made && c < layout.clauses.len; c++) {
        for (size_t i = 0; i < layout.clauses.at[c].count; i++)
            cnf_add(&laid, layout.clauses.at[c].literals[i]);
        cnf_add(&laid, 0);
    }
    SatRun run = {.deadline = &(Deadline){0}};
    demand(!made || cnf_solve(&laid, run) == cnf_solve(&formula->cnf, run),
           "a layout is satisfiable exactly if its formula is");
    cnf_clear(&laid);
    layout_clear(&layout);
}

static void read_dimacs(const char *path) {
    Formula formula;
    Text error = {0};
    bool read =
        input_read_formula(&formula, &(BelayFormula){.path = path, .recount = true}, &error);
    demand_message(read, &error, path);
    if (read && formula.cnf.literals.len <= SMALL_FORMULA && formula.cnf.variables <= SMALL_FORMULA)
        lay_out(&formula, path);
    formula_clear(&formula);
    formula = (Formula){.name = path, .cnf.variables = 3};
    for (int i = 0; i < 2; i++)
        formula_add(&formula, (Clause){(int[]){1, -2, 3}, 3}, (ClauseNote){0});
    Text layout = {0};
    read = input_read(&layout, &(BelayInput){.path = path}, "layout", &error) &&
           formula_parse_layout(&formula, path, layout.at, &error);
    demand_message(read, &error, path);
    text_clear(&layout);
    formula_clear(&formula);
}

/* Three pigeons in two holes. The formula is satisfiable while one may stay out. */
static void read_drat(const char *path) {
    Drat drat;
    Text error = {0}, explanation = {0};
    Cnf cnf = {0};
    for (int a = 1; a <= HOLES * (HOLES + 1); a++)
        for (int b = a + HOLES; b <= HOLES * (HOLES + 1); b += HOLES)
            cnf_add_short(&cnf, -a, -b, 0);
    bool read = drat_read(&drat, path, &error);
    for (int pigeon = 0; read && pigeon <= HOLES; pigeon++) {
        Proof proof;
        cnf_add_short(&cnf, HOLES * pigeon + 1, HOLES * pigeon + 2, 0);
        Replay replay;
        bool refutes = proof_from_lemmas(&proof, &replay, &cnf, &drat.lemmas, &(Deadline){0});
        demand(!refutes || pigeon == HOLES, "no proof refutes a satisfiable formula");
        if (!refutes)
            drat_explain(&explanation, &drat, &replay);
        proof_clear(&proof);
    }
    demand_message(read, &error, path);
    text_clear(&explanation);
    drat_clear(&drat);
    cnf_clear(&cnf);
}

static bool goes_on(size_t round) {
#ifdef __AFL_LOOP
    (void)round;
    return __AFL_LOOP(2000);
#else
    return round == 0;
#endif
}

int main(int argc, char **argv) {
    static const struct {
        const char *kind;
        void (*read)(const char *path);
    } readers[] = {{"language", read_language},
                   {"curve", read_curve},
                   {"ipe", read_ipe},
                   {"dimacs", read_dimacs},
                   {"drat", read_drat}};
    for (size_t i = 0; argc >= 3 && i < COUNT_OF(readers); i++) {
        if (strcmp(argv[1], readers[i].kind) != 0)
            continue;
        for (size_t round = 0; goes_on(round); round++)
            for (int file = 2; file < argc; file++)
                readers[i].read(argv[file]);
        flint_cleanup_master();
        return 0;
    }
    fputs("Usage: readers language|curve|ipe|dimacs|drat FILE...\n", stderr);
    return 2;
}
