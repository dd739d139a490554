/* A Number is a formula, with doubles below and above its value. Those settle most signs. The value
 * itself is worked out only when they do not. */
#include <math.h>

#include "check/number/exact.h"

#ifdef __FAST_MATH__
#error "the bounds on numbers need IEEE arithmetic: build without -ffast-math"
#endif

enum { BLOCK = 4096, FOREVER = 0 };

typedef enum { GIVEN, SUM, DIFFERENCE, PRODUCT } Operation;

struct Number {
    Bounds bounds; /* both are NaN if either would be near overflow */
    Number x, y;
    Exact value;    /* or NULL */
    uint64_t round; /* in which `value` was worked out, or FOREVER */
    Operation operation;
    bool remembered;
};

static struct Number **blocks;
static size_t used, block_count;
static uint64_t current_round = 1;

size_t mark(void) {
    return used;
}

void release(size_t mark) {
    used = mark;
}

/* Each bound may have been rounded once, so it moves outward by a unit in its last place or more.
 */
static Bounds widen(double low, double high) {
    if (!(low > -0x1p500 && high < 0x1p500))
        return (Bounds){NAN, NAN};
    return (Bounds){low - (fabs(low) * 0x1p-51 + 0x1p-500),
                    high + (fabs(high) * 0x1p-51 + 0x1p-500)};
}

static Number make(Operation operation, Number x, Number y, double low, double high) {
    if (used == block_count * BLOCK) {
        blocks = extend(blocks, block_count, sizeof(Number));
        blocks[block_count++] = allocate(BLOCK, sizeof(struct Number));
    }
    Number z = &blocks[used / BLOCK][used % BLOCK];
    *z = (struct Number){widen(low, high), x, y, .operation = operation};
    used++;
    return z;
}

Number add(Number x, Number y) {
    return make(SUM, x, y, x->bounds.low + y->bounds.low, x->bounds.high + y->bounds.high);
}

Number subtract(Number x, Number y) {
    return make(DIFFERENCE, x, y, x->bounds.low - y->bounds.high, x->bounds.high - y->bounds.low);
}

/* If one of the four products is NaN, all are. */
Number multiply(Number x, Number y) {
    double low = x->bounds.low * y->bounds.low, high = low;
    const double others[] = {x->bounds.low * y->bounds.high, x->bounds.high * y->bounds.low,
                             x->bounds.high * y->bounds.high};
    for (int i = 0; i < 3; i++) {
        low = others[i] < low ? others[i] : low;
        high = others[i] > high ? others[i] : high;
    }
    return make(PRODUCT, x, y, low, high);
}

Number remember(Number x) {
    x->remembered = true;
    return x;
}

static Number given(Exact value) {
    arb_t near;
    arb_init(near);
    exact_enclose(near, value, 64);
    double middle = arf_get_d(arb_midref(near), ARF_RND_NEAR), radius = mag_get_d(arb_radref(near));
    arb_clear(near);
    Bounds around = widen(middle, middle);
    Number x = make(GIVEN, NULL, NULL, around.low - radius, around.high + radius);
    x->value = exact_keep(value);
    exact_forget();
    return x;
}

Number parse_number(const char *word) {
    return word[0] == '0' && !word[1] ? number_of(0) : given(parse_exact(word));
}

Number number_of(unsigned digit) {
    static struct Number digits[10];
    if (!digits[digit].value)
        digits[digit] = *given(exact_integer(digit));
    return &digits[digit];
}

static Exact value_of(Number z) {
    if (z->value && (z->round == FOREVER || z->round == current_round))
        return z->value;
    Exact x = value_of(z->x), y = value_of(z->y);
    z->value = z->operation == PRODUCT ? exact_multiply(x, y)
                                       : exact_add(x, y, z->operation == DIFFERENCE);
    z->value = z->remembered ? exact_keep(z->value) : z->value;
    z->round = z->remembered ? FOREVER : current_round;
    return z->value;
}

int sign(Number x) {
    if (x->bounds.low > 0 || x->bounds.high < 0)
        return x->bounds.low > 0 ? 1 : -1;
    int result = exact_sign(value_of(x));
    exact_forget();
    current_round++;
    return result;
}

int compare(Number x, Number y) {
    size_t start = mark();
    int result = x == y ? 0 : sign(subtract(x, y));
    release(start);
    return result;
}

Bounds bounds_of(Number x) {
    return isnan(x->bounds.low) ? (Bounds){-INFINITY, INFINITY} : x->bounds;
}
