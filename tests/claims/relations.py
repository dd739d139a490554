"""Usage: relations.py

Compares every measure with every kind of bound, by every relation, both ways round. The values are
known beforehand, so that the expected verdicts owe nothing to belay.
"""

import math
import operator
import sys

from programs import check_and_verify, conclude, disagreements

PRELUDE = """
import "contracts.belay";
curve P = (0, 0) -- (4, 0);
curve Far = P + 3*N;
curve Bent = (0, 0) -- (2, 1) -- (4, 0);
curve Past = (0, 0) -- (5, 1);
curve Back = (0, 0) -- (4, 0) -- (0, 0) -- (4, 0);
curve Spur = (2, 0) -- (2, 1) -- (0, 1) -- (4, 1);
let strand = ported(E, 3*E, E);
let square = [(0, 0) -- (1, 0), (0, 0) -- (0, 1)];
"""
NONE = math.inf
ROOT_2 = math.sqrt(2)
VALUES = {
    "stations(P, P, 1)": 5,
    "stations(P, P, 1, [blue((1/2, 0))])": 6,
    "stations(P, Far, 1)": NONE,
    "stations(P, P, 1, [blue(1/2), not blue(1/2)])": NONE,
    "cost(strand, 1)": 3,
    "cost([blue_helper(P), red_helper(P)], 1)": 0,
    "cost(strand, 1, [not blue((0, 0) .. (3, 0)), not red((0, 0) .. (3, 0))])": NONE,
    "moves(P, P, 1)": 5,
    "moves(P, Far, 1)": NONE,
    "segment_cover(square)": 2,
    "segment_cover([square[0]])": NONE,
    "hausdorff(P, P)": 0,
    "hausdorff(P, Past)": ROOT_2,
    "directed_hausdorff(P, Bent -- (0, 0))": 0,
    "directed_hausdorff(Bent, P)": 1,
    "frechet(P, Past)": ROOT_2,
    "frechet(P, P + N/2)": 0.5,
    "discrete_frechet(P, Past)": ROOT_2,
    "discrete_frechet(P, P)": 0,
    "cutting(P, [1/2], P, [1/2], [1, 0])": 2,
    "delta_rock(P, Bent)": 1,
    "delta_rock(P, P, 5)": 1,
    "delta_station(P, P, 5)": 1,
    "delta_cut(P, Past, 1)": ROOT_2,
    "delta_cut(P, Far, 2)": 3,
    "weak_frechet(P, Back)": 0,
    "weak_frechet(P, Past)": ROOT_2,
    "delta_cover(P, Spur, 1)": 1,
    "delta_cover(P, Past, 2)": ROOT_2,
}
BOUNDS = {"-1": -1, "-1/2": -0.5, "-sqrt(2)": -ROOT_2, "0": 0, "1/2": 0.5, "1": 1, "sqrt(2)": ROOT_2, "2": 2, "5/2": 2.5,
          "3": 3, "4": 4, "sqrt(24)": math.sqrt(24), "5": 5, "11/2": 5.5, "6": 6, "7": 7, "10^30": 1e30}
COUNTS = ("stations", "cost", "moves", "segment_cover")
RELATIONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne, ">=": operator.ge,
             ">": operator.gt}


def comparisons(measure: str, value: float) -> list[tuple[str, bool, float]]:
    """Each claim, whether it is true, and its bound."""
    bounds = {**BOUNDS, '"none"': NONE} if measure.startswith(COUNTS) else BOUNDS
    found = []
    for text, bound in bounds.items():
        for symbol, holds in RELATIONS.items():
            found.append((f"{measure} {symbol} {text}", holds(value, bound), bound))
            found.append((f"{text} {symbol} {measure}", holds(bound, value), bound))
    return found


def main() -> int:
    faults, total, undecided = [], 0, 0
    for number, (measure, value) in enumerate(VALUES.items()):
        cases = comparisons(measure, value)
        source = PRELUDE + "".join(f"claim {claim};\n" for claim, _, _ in cases)
        for is_stopped in (False, True):
            options = ("--timeout", "0") if is_stopped else ()
            checked, verified = check_and_verify(f"measure-{number}-{len(options)}", source, *options)
            faults += disagreements(checked, verified)
            for (claim, is_true, bound), *entries in zip(cases, checked.entries, verified.entries):
                total += 1
                undecided += entries[0].verdict == "unknown"
                if any(entry.verdict == ("no" if is_true else "yes") for entry in entries):
                    faults.append(f"{claim} {options}: a wrong verdict")
                # No search is needed to know that a measure is not negative.
                if entries[0].verdict == "unknown" and (bound < 0 or not is_stopped):
                    faults.append(f"{claim} {options}: unknown")
    if not undecided:
        faults.append("no search was stopped")
    return conclude(faults, f"{total} comparisons, {undecided} of them left unknown by a stopped search")


if __name__ == "__main__":
    sys.exit(main())
