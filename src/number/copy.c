/* Numbers from one pool in another, so that threads can exchange them. */
#include <assert.h>

#include "number/node.h"

bool real_pool_can_copy(const RealPool *pool) {
    return pool->fields.len == 0;
}

void real_pool_share_fault(RealPool *pool, const RealPool *other) {
    if (other->fault)
        node_fault(pool, other->fault);
}

Real real_copy(RealPool *pool, Real x) {
    if (x->pool == pool)
        return x;
    if (x->kind == NODE_RATIONAL)
        return real_from_fmpq(pool, &x->rational);
    assert(x->kind == NODE_SURD); /* see real_pool_can_copy */
    RealScope scope = real_scope_open(pool);
    Real a = real_copy(pool, x->a), b = real_copy(pool, x->b);
    Real radicand = real_copy(pool, x->radical->radicand);
    if (pool->fault)
        return real_scope_return(scope, pool->zero);
    Real radical = node_radical(radicand);
    /* Only the roots of rationals come in the same order in every pool. */
    if (radicand->kind == NODE_RATIONAL)
        return real_scope_return(scope, node_surd(a, b, radical));
    Real root = node_surd(pool->zero, pool->one, radical);
    return real_scope_return(scope, real_add(a, real_mul(b, root)));
}
