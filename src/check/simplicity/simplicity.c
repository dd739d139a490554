#include "check/simplicity/simplicity.h"

#include "check/simplicity/route.h"

void check_simple(const Chain *curve, bool is_claimed) {
    Route route = find_route(curve);
    /* Every node is a stop, so with no more stops than that the curve comes to none twice. */
    bool is_simple = !route.has_crossing && route.stops.count == route.node_count;
    require(is_simple == is_claimed, "simple",
            "the claim is wrong about whether the curve is simple");
}

void check_weakly_simple(const Chain *curve, bool is_claimed) {
    Route route = find_route(curve);
    bool by_crossing = !is_claimed && accept_word("crossing");
    require(route.has_crossing == by_crossing, "crossing",
            "the proof is wrong about whether two edges cross");
    if (is_claimed)
        check_lanes(&route);
    else if (!by_crossing)
        check_no_lanes(&route);
}
