/* The proof that no choice of lanes keeps the passes from crossing. A variable says that one leg is
 * to the right of another. Axioms are clauses that every good choice obeys, and lemmas refute them.
 */
#include "check/lemmas/lemmas.h"
#include "check/simplicity/route.h"

/* Leg `right` is to the right of leg `left`. */
typedef struct {
    size_t right, left;
} Order;

typedef struct {
    const Route *route;
    Order *variables;
    size_t axiom_count;
    List *axioms;
} Refutation;

/* All legs may be taken to have distinct lanes, so an order that is false holds the other way. */
static Order meaning_if_false(const Refutation *r, size_t literal) {
    Order order = r->variables[variable_of(literal)];
    Order reversed = {.right = order.left, .left = order.right};
    return is_positive(literal) ? reversed : order;
}

static bool is_cycle(Order a, Order b, Order c) {
    return a.left == b.right && b.left == c.right && c.left == a.right;
}

static bool denies_cycle(const Refutation *r, const List *axiom) {
    if (axiom->count != 3)
        return false;
    Order a = meaning_if_false(r, axiom->at[0]), b = meaning_if_false(r, axiom->at[1]),
          c = meaning_if_false(r, axiom->at[2]);
    return is_cycle(a, b, c) || is_cycle(a, c, b);
}

/* The anticlockwise order of two ends if the axiom is false, or 0 if that leaves it open. */
static int order_if_false(const Refutation *r, const List *axiom, End a, End b) {
    int order = compare_directions(a, b);
    for (size_t i = 0; order == 0 && i < axiom->count; i++) {
        Order known = meaning_if_false(r, axiom->at[i]);
        if (known.right == a.leg && known.left == b.leg)
            order = right_comes_first(a) ? -1 : 1;
        if (known.right == b.leg && known.left == a.leg)
            order = right_comes_first(a) ? 1 : -1;
    }
    return order;
}

/* Two chords cross exactly if an end of the first comes before an end of the second in an odd
 * number of the four pairs. The passes are given by their stops; that at stop s joins the legs
 * s - 1 and s. */
static bool denies_crossing(const Refutation *r, const List *axiom, size_t first, size_t second) {
    size_t before = 0;
    for (size_t first_leg = first - 1; first_leg <= first; first_leg++)
        for (size_t second_leg = second - 1; second_leg <= second; second_leg++) {
            End a = {.route = r->route, .leg = first_leg, .stop = first};
            End b = {.route = r->route, .leg = second_leg, .stop = second};
            int order = order_if_false(r, axiom, a, b);
            if (order == 0)
                return false;
            if (order < 0)
                before++;
        }
    return before % 2 == 1;
}

static List read_clause(const Replay *replay) {
    List clause = {0};
    while (!accept_word(";"))
        list_add(&clause, read_literal(replay->variable_count));
    return clause;
}

/* Returns its stop. The first and the last stop have no pass. */
static size_t read_pass(const Route *route) {
    size_t pass_count = leg_count(route) > 0 ? leg_count(route) - 1 : 0;
    return 1 + read_index(pass_count);
}

static List read_axiom(const Refutation *r, const Replay *replay) {
    if (accept_word("order")) {
        List axiom = read_clause(replay);
        require(denies_cycle(r, &axiom), "axiom-order", "the axiom denies no cycle of three legs");
        return axiom;
    }
    expect_word("passes");
    size_t first = read_pass(r->route), second = read_pass(r->route);
    require(r->route->stops.at[first] == r->route->stops.at[second], "axiom-node",
            "the passes are through different nodes");
    List axiom = read_clause(replay);
    require(denies_crossing(r, &axiom, first, second), "axiom-passes",
            "the passes need not cross where the axiom is false");
    return axiom;
}

static void apply_axiom(Replay *replay, char letter, size_t number) {
    const Refutation *r = replay->problem;
    (void)letter;
    require(number >= 1 && number <= r->axiom_count, "hint", "there is no such axiom");
    apply_clause(replay, &r->axioms[number - 1]);
}

void check_no_lanes(const Route *route) {
    Refutation r = {.route = route};
    Replay replay = {.letters = "a", .apply_hint = apply_axiom, .problem = &r};
    expect_word("orders");
    replay.variable_count = read_length();
    r.variables = allocate(replay.variable_count, sizeof(Order));
    for (size_t i = 0; i < replay.variable_count; i++) {
        r.variables[i].right = read_index(leg_count(route));
        r.variables[i].left = read_index(leg_count(route));
        require(r.variables[i].right != r.variables[i].left, "orders",
                "a leg is compared with itself");
    }
    start_replay(&replay);
    expect_word("axioms");
    r.axiom_count = read_length();
    r.axioms = allocate(r.axiom_count, sizeof(List));
    for (size_t i = 0; i < r.axiom_count; i++) {
        r.axioms[i] = read_axiom(&r, &replay);
        if (r.axioms[i].count == 1)
            establish(&replay, r.axioms[i].at[0]);
    }
    check_lemmas(&replay);
}
