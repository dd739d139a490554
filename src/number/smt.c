#include "number/smt.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

#include "base/guard.h"

#include "number/format.h"
#include "number/node.h"

/* A value of higher degree is not taken from Z3. Raising it lets more answers be used, in number
 * fields where all arithmetic is slower. */
enum { MAX_VALUE_DEGREE = 16 };

/* The decimals that pick a root out of Z3's answer, and the bits that pick one for Z3. More tell
 * closer roots apart, and give Z3 longer numbers to work with. */
enum { VALUE_DIGITS = 400, ISOLATION_BITS = 32 };

/* How often the watcher looks. Z3 is stopped, and its answer is returned, up to this much late. */
enum { WATCH_NANOSECONDS = 1000000 };

/* The default handler exits. After any other error Z3 gives no answer, which callers allow for; but
 * a term that it had no memory for would be passed on as NULL. */
static void on_error(Z3_context z3, Z3_error_code code) {
    if (code == Z3_MEMOUT_FAIL || strstr(Z3_get_error_msg(z3, code), "out of memory"))
        mem_exhausted();
}

void smt_init(Smt *smt, RealPool *pool) {
    Z3_config config = Z3_mk_config();
    *smt = (Smt){.pool = pool, .z3 = config ? Z3_mk_context(config) : NULL};
    if (!smt->z3)
        mem_exhausted();
    Z3_del_config(config);
    Z3_set_error_handler(smt->z3, on_error);
    smt->solver = Z3_mk_solver_for_logic(smt->z3, Z3_mk_string_symbol(smt->z3, "QF_NRA"));
    Z3_solver_inc_ref(smt->z3, smt->solver);
    Z3_params params = Z3_mk_params(smt->z3);
    Z3_params_inc_ref(smt->z3, params);
    Z3_params_set_bool(smt->z3, params, Z3_mk_string_symbol(smt->z3, "ctrl_c"), false);
    Z3_solver_set_params(smt->z3, smt->solver, params);
    Z3_params_dec_ref(smt->z3, params);
}

void smt_clear(Smt *smt) {
    Z3_solver_dec_ref(smt->z3, smt->solver);
    Z3_del_context(smt->z3);
    VEC_CLEAR(smt->names);
}

Z3_ast smt_unknown(Smt *smt) {
    return Z3_mk_fresh_const(smt->z3, "x", Z3_mk_real_sort(smt->z3));
}

void smt_assert(Smt *smt, Z3_ast fact) {
    Z3_solver_assert(smt->z3, smt->solver, fact);
}

static Z3_ast rational_term(Smt *smt, const fmpq_t value) {
    Text digits = {0};
    format_fmpq(&digits, value);
    Z3_ast term = Z3_mk_numeral(smt->z3, digits.at, Z3_mk_real_sort(smt->z3));
    text_clear(&digits);
    return term;
}

/* a + b * c */
static Z3_ast add_product(Smt *smt, Z3_ast a, Z3_ast b, Z3_ast c) {
    return Z3_mk_add(smt->z3, 2, (Z3_ast[]){a, Z3_mk_mul(smt->z3, 2, (Z3_ast[]){b, c})});
}

static Z3_ast polynomial_term(Smt *smt, const fmpq_poly_t p, Z3_ast x) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    Z3_ast sum = rational_term(smt, coefficient);
    for (slong i = fmpq_poly_degree(p); i >= 0; i--) {
        fmpq_poly_get_coeff_fmpq(coefficient, p, i);
        sum = add_product(smt, rational_term(smt, coefficient), sum, x);
    }
    fmpq_clear(coefficient);
    return sum;
}

/* The unknown for a key, and whether it is new and so has yet to be defined. */
static bool name_is_new(Z3_ast *term, Smt *smt, const void *key) {
    for (size_t i = 0; i < smt->names.len; i++)
        if (smt->names.at[i].key == key) {
            *term = smt->names.at[i].term;
            return false;
        }
    *term = smt_unknown(smt);
    VEC_PUSH(smt->names, (SmtName){key, *term});
    return true;
}

/* It is a root of the modulus, between two rationals. */
static void define_generator(Smt *smt, Z3_ast term, const Field *field) {
    Z3_ast zero = smt_number(smt, smt->pool->zero);
    smt_assert(smt, Z3_mk_eq(smt->z3, polynomial_term(smt, field->modulus, term), zero));
    arb_t value;
    arf_t end;
    fmpq_t bound;
    arb_init(value);
    arf_init(end);
    fmpq_init(bound);
    qqbar_get_arb(value, field->generator, ISOLATION_BITS);
    arb_get_lbound_arf(end, value, ISOLATION_BITS);
    arf_get_fmpq(bound, end);
    smt_assert(smt, Z3_mk_ge(smt->z3, term, rational_term(smt, bound)));
    arb_get_ubound_arf(end, value, ISOLATION_BITS);
    arf_get_fmpq(bound, end);
    smt_assert(smt, Z3_mk_le(smt->z3, term, rational_term(smt, bound)));
    arb_clear(value);
    arf_clear(end);
    fmpq_clear(bound);
}

Z3_ast smt_number(Smt *smt, Real x) {
    if (x->kind == NODE_RATIONAL)
        return rational_term(smt, &x->rational);
    Z3_ast name = NULL;
    if (x->kind == NODE_FIELD) {
        if (name_is_new(&name, smt, x->field))
            define_generator(smt, name, x->field);
        return polynomial_term(smt, x->polynomial, name);
    }
    if (name_is_new(&name, smt, x->radical)) {
        Z3_ast square = Z3_mk_mul(smt->z3, 2, (Z3_ast[]){name, name});
        smt_assert(smt, Z3_mk_eq(smt->z3, square, smt_number(smt, x->radical->radicand)));
        smt_assert(smt, Z3_mk_gt(smt->z3, name, smt_number(smt, smt->pool->zero)));
    }
    return add_product(smt, smt_number(smt, x->a), smt_number(smt, x->b), name);
}

/* Z3 is stopped from a second thread, since a signal handler cannot call it. Only the solver is: an
 * interrupt of the whole context could come just after the answer, and cancel the reading of the
 * model. */
typedef struct {
    const Smt *smt;
    Deadline own;
    const Deadline *outer;
    atomic_bool finished;
} Watcher;

static void *watch(void *argument) {
    Watcher *watcher = argument;
    const struct timespec pause = {.tv_nsec = WATCH_NANOSECONDS};
    while (!atomic_load(&watcher->finished)) {
        if (deadline_passed(&watcher->own) || deadline_passed(watcher->outer))
            Z3_solver_interrupt(watcher->smt->z3, watcher->smt->solver);
        nanosleep(&pause, NULL);
    }
    return NULL;
}

typedef struct {
    Smt *smt;
    Z3_lbool answer;
} Attempt;

static void attempt(void *context) {
    Attempt *a = context;
    a->answer = Z3_solver_check(a->smt->z3, a->smt->solver);
}

/* The watcher must be stopped even if the guard gives the attempt up. */
Z3_lbool smt_solve(Smt *smt, double seconds, const Deadline *deadline) {
    Watcher watcher = {.smt = smt,
                       .own = {.at = deadline_clock() + seconds},
                       .outer = deadline,
                       .finished = false};
    pthread_t thread;
    if (pthread_create(&thread, NULL, watch, &watcher) != 0)
        return Z3_L_UNDEF;
    Attempt a = {smt, Z3_L_UNDEF};
    guard_run(guard_current(), (Errand){attempt, &a});
    atomic_store(&watcher.finished, true);
    pthread_join(thread, NULL);
    guard_check();
    return Z3_get_error_code(smt->z3) == Z3_OK ? a.answer : Z3_L_UNDEF;
}

/* NULL unless it is a rational. */
static Real from_numeral(Smt *smt, Z3_ast numeral) {
    if (!numeral || !Z3_is_numeral_ast(smt->z3, numeral))
        return NULL;
    Z3_string digits = Z3_get_numeral_string(smt->z3, numeral);
    fmpq_t value;
    fmpq_init(value);
    bool valid = digits && fmpq_set_str(value, digits, 10) == 0 && fmpq_is_canonical(value);
    Real result = valid ? real_from_fmpq(smt->pool, value) : NULL;
    fmpq_clear(value);
    return result;
}

/* The least of some rising numbers that is at least `low`, or NULL. */
static Real least_from(const Reals *rising, Real low) {
    size_t i = rising->len;
    while (i > 0 && real_cmp(rising->at[i - 1], low) >= 0)
        i--;
    return i < rising->len ? rising->at[i] : NULL;
}

/* The root is picked by its digits: Z3 4.8 does not report its index reliably. */
static Real from_algebraic(Smt *smt, Z3_ast value) {
    Z3_ast_vector coefficients = Z3_algebraic_get_poly(smt->z3, value);
    if (!coefficients)
        return NULL;
    Z3_ast_vector_inc_ref(smt->z3, coefficients);
    unsigned length = Z3_ast_vector_size(smt->z3, coefficients);
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    bool is_too_high = length > MAX_VALUE_DEGREE + 1; /* then it stays 0, and gives no roots */
    for (unsigned i = 0; i < length && !is_too_high; i++) {
        Real coefficient = from_numeral(smt, Z3_ast_vector_get(smt->z3, coefficients, i));
        if (coefficient)
            fmpz_poly_set_coeff_fmpz(polynomial, (slong)i, fmpq_numref(&coefficient->rational));
    }
    Z3_ast_vector_dec_ref(smt->z3, coefficients);
    Reals roots = {0};
    real_roots(&roots, smt->pool, polynomial);
    fmpz_poly_clear(polynomial);
    Real below = from_numeral(smt, Z3_get_algebraic_number_lower(smt->z3, value, VALUE_DIGITS));
    Real result = below ? least_from(&roots, below) : NULL;
    VEC_CLEAR(roots);
    return result;
}

Real smt_value(Smt *smt, Z3_ast unknown) {
    Z3_model model = Z3_solver_get_model(smt->z3, smt->solver);
    if (!model)
        return NULL;
    Z3_model_inc_ref(smt->z3, model);
    Z3_ast value = NULL;
    Real result = NULL;
    if (Z3_model_eval(smt->z3, model, unknown, true, &value))
        result = Z3_is_algebraic_number(smt->z3, value) ? from_algebraic(smt, value)
                                                        : from_numeral(smt, value);
    Z3_model_dec_ref(smt->z3, model);
    return result;
}
