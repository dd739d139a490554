/* Polynomial systems over the reals in Z3, with exact numbers going in and coming out. What Z3
 * answers is its word alone. */
#ifndef BELAY_NUMBER_SMT_H
#define BELAY_NUMBER_SMT_H

#ifdef HAVE_Z3_Z3_H
#include <z3/z3.h>
#else
#include <z3.h>
#endif

#include "base/deadline.h"
#include "number/real.h"

/* The unknown that stands for a radical or a field's generator. */
typedef struct {
    const void *key;
    Z3_ast term;
} SmtName;

typedef struct {
    RealPool *pool;
    Z3_context z3;
    Z3_solver solver;
    VEC(SmtName) names;
} Smt;

void smt_init(Smt *smt, RealPool *pool);
void smt_clear(Smt *smt);
Z3_ast smt_unknown(Smt *smt);
/* The number must stay alive as long as the Smt does. */
Z3_ast smt_number(Smt *smt, Real x);
void smt_assert(Smt *smt, Z3_ast fact);
Z3_lbool smt_solve(Smt *smt, double seconds, const Deadline *deadline);
/* An unknown's value after Z3_L_TRUE, or NULL if its degree is too high to work with. */
Real smt_value(Smt *smt, Z3_ast unknown);

#endif
