"""Usage: round_trips.py COUNT [SEED]

Makes claims of every kind about small random curves, on a grid so that ties are common. The checker
decides each in its own way, so verify must reach the verdict that check found.
"""

import random
import sys
from collections import Counter
from collections.abc import Callable

from programs import check_and_verify, conclude, disagreements

CLAIMS_IN_A_FILE = 40
COUNTS = ["1", "2", "3", "4", "5", '"none"']


def point(draw: random.Random, size: int = 3) -> str:
    return f"({draw.randrange(size)}, {draw.randrange(size)})"


def curve(draw: random.Random, most: int = 4, size: int = 3) -> tuple[str, int]:
    """Its text, and its last parameter. Vertices may repeat."""
    count = draw.randint(1, most)
    return "(" + " -- ".join(point(draw, size) for _ in range(count)) + ")", count - 1


def pair(draw: random.Random) -> str:
    return f"{curve(draw)[0]}, {curve(draw)[0]}"


def eps(draw: random.Random) -> str:
    return draw.choice(["0", "1/2", "1", "1", "sqrt(2)", "sqrt(2)", "3/2", "2", "2", "sqrt(5)", "3"])


def relation(draw: random.Random) -> str:
    return draw.choice(["<", "<=", "==", "!=", ">=", ">"])


def places(draw: random.Random, end: int, count: int) -> list[str]:
    return [f"{n}/2" for n in sorted(draw.randint(0, 2 * end) for _ in range(count))]


def listed(items: list[str] | list[int]) -> str:
    return "[" + ", ".join(map(str, items)) + "]"


def free(draw: random.Random) -> str:
    (p, p_end), (q, q_end) = curve(draw), curve(draw)
    path = " -- ".join(f"({places(draw, p_end, 1)[0]}, {places(draw, q_end, 1)[0]})" for _ in range(draw.randint(1, 3)))
    return f"free({p}, {q}, {path}, {eps(draw)})"


def staircase(draw: random.Random) -> str:
    (p, p_end), (q, q_end) = curve(draw), curve(draw)
    s, t = places(draw, p_end, 1)[0], places(draw, q_end, 1)[0]
    corners = [(0, 0), (s, 0), (s, t), (p_end, t), (p_end, q_end)]
    path = " -- ".join(f"({x}, {y})" for x, y in corners if draw.random() < 0.9) or "(0, 0)"
    return f"staircase({p}, {q}, {path}, {eps(draw)})"


def valid(draw: random.Random) -> str:
    sides = [f"{text}, {listed(places(draw, end, draw.randrange(4)))}" for text, end in (curve(draw), curve(draw))]
    return f"valid(cover({', '.join(sides)}), {eps(draw)})"


def cutting(draw: random.Random) -> str:
    cuts = draw.randrange(3)
    sides = [f"{text}, {listed(places(draw, end, cuts))}" for text, end in (curve(draw), curve(draw))]
    partners = draw.sample(range(cuts + 1), cuts + 1)
    return f"cutting({', '.join(sides)}, {listed(partners)}) {relation(draw)} {eps(draw)}"


def keeps_out(draw: random.Random) -> str:
    return f"keeps_out({curve(draw, 3, 5)[0]}, ported(E, {draw.choice(['E', 'N', 'E -- (1, 1)'])}, E), {eps(draw)})"


def under_conditions(draw: random.Random) -> str:
    (p, p_end), (q, q_end) = curve(draw), curve(draw)
    conditions = []
    for _ in range(draw.randint(1, 3)):
        colour, end = draw.choice([("blue", p_end), ("red", q_end)])
        s, t = places(draw, end, 2)
        conditions.append(draw.choice([f"{colour}({s})", f"not {colour}({s})", f"not {colour}({s} .. {t})"]))
    return f"stations({p}, {q}, {eps(draw)}, {listed(conditions)}) {relation(draw)} {draw.choice(COUNTS)}"


def distance(name: str) -> Callable[[random.Random], str]:
    return lambda draw: f"{name}({pair(draw)}) {relation(draw)} {eps(draw)}"


def count(name: str) -> Callable[[random.Random], str]:
    return lambda draw: f"{name}({pair(draw)}, {eps(draw)}) {relation(draw)} {draw.choice(COUNTS)}"


def distance_with_k(name: str, least: int, most: int) -> Callable[[random.Random], str]:
    return lambda draw: f"{name}({pair(draw)}, {draw.randint(least, most)}) {draw.choice(['<=', '>'])} {eps(draw)}"


KINDS: dict[str, Callable[[random.Random], str]] = {
    "free": free,
    "staircase": staircase,
    "valid": valid,
    "cutting": cutting,
    "keeps_out": keeps_out,
    "conditions": under_conditions,
    "in_disk": lambda draw: f"in_disk({curve(draw)[0]}, {point(draw)}, {eps(draw)})",
    "simple": lambda draw: f"simple({curve(draw, 6)[0]})",
    "weakly_simple": lambda draw: f"weakly_simple({curve(draw, 12, draw.choice([2, 3]))[0]})",
    "coverable": lambda draw: f"coverable({pair(draw)}, {eps(draw)})",
    **{name: distance(name) for name in ("hausdorff", "directed_hausdorff", "frechet", "discrete_frechet", "weak_frechet")},
    "delta_cover": lambda draw: f"delta_cover({curve(draw, 6)[0]}, {curve(draw, 6)[0]}, {draw.randint(1, 3)}) "
                                f"{relation(draw)} {eps(draw)}",
    **{name: count(name) for name in ("stations", "moves")},
    **{name: distance_with_k(name, 2, 5) for name in ("delta_rock", "delta_station")},
}


def main() -> int:
    files, seed = int(sys.argv[1]) // CLAIMS_IN_A_FILE, (sys.argv[2:] or ["1"])[0]
    faults = []
    tally: Counter[tuple[str, str]] = Counter()
    for number in range(files):
        draw = random.Random(f"{seed} {number}")
        kinds = draw.choices(list(KINDS), k=CLAIMS_IN_A_FILE)
        source = 'import "contracts.belay";\n' + "".join(f"claim {KINDS[kind](draw)};\n" for kind in kinds)
        checked, verified = check_and_verify(f"random-{number}", source)
        faults += [f"random-{number}.belay: {fault}" for fault in disagreements(checked, verified)]
        faults += [f"{entry.claim} has no certificate" for entry in checked.entries if entry.uncertified]
        tally.update(zip(kinds, (entry.verdict for entry in verified.entries)))
    faults += [f"no {kind} had the verdict {verdict}" for kind in KINDS for verdict in ("yes", "no")
               if not tally[kind, verdict]]
    return conclude(faults, f"{tally.total()} claims of {len(KINDS)} kinds")


if __name__ == "__main__":
    sys.exit(main())
