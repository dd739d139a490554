"""Usage: spacing.py LIBRARY EPS COUNT

Reduces seeded formulas with --crossings, and measures the exported curves. It knows nothing of slots or
levels, and compares every edge with every other. Lengths are in units of EPS.
"""
import itertools
import json
import math
import random
import subprocess
import sys
from collections import defaultdict

Point = tuple[float, float]
Edge = tuple[Point, Point]

AXIS_BAND = 6  # separators and negations lie within this height of the axis
CLEARANCE = 2  # around a crossing, and between wires that run side by side


def demand(condition: bool, fault: str) -> None:
    if not condition:
        with open("spacing.cnf") as formula:
            sys.exit(f"{fault}, for\n{formula.read()}")


def draw_formula(rng: random.Random) -> str:
    variables = rng.randint(3, 7)
    lengths = rng.choices([0, 1, 2, 3, 5], [1, 5, 8, 20, 3], k=rng.randint(4, 14))
    lines = [f"p cnf {variables} {len(lengths)}"]
    for length in lengths:
        chosen = rng.sample(range(1, variables + 1), min(length, variables))
        lines.append(" ".join(str(v * rng.choice((1, -1))) for v in chosen) + " 0")
    if rng.random() < 0.5:
        # Any level will do, as long as no other clause is given the same.
        for clause, level in enumerate(rng.sample(range(1, len(lengths) + 1), len(lengths)), 1):
            if rng.random() < 0.7:
                lines.append(f"c belay clause {clause} {rng.choice(['above', 'above', 'below'])} {rng.choice([level, ''])}")
    return "\n".join(lines) + "\n"


def turn(a: Point, b: Point, c: Point) -> float:
    area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    return area if abs(area) > 1e-6 else 0


def edges_of(vertices: list[Point]) -> list[Edge]:
    """The longest straight runs."""
    corners = vertices[:1]
    for b, c in zip(vertices[1:], vertices[2:]):
        a = corners[-1]
        if turn(a, b, c) != 0 or math.dist(a, c) < max(math.dist(a, b), math.dist(b, c)):
            corners.append(b)
    corners.append(vertices[-1])
    return [(min(a, b), max(a, b)) for a, b in zip(corners, corners[1:])]


def distance(p: Point, edge: Edge) -> float:
    (x, y), (u, v) = edge
    t = ((p[0] - x) * (u - x) + (p[1] - y) * (v - y)) / math.dist(*edge) ** 2
    t = min(max(t, 0), 1)
    return round(math.dist(p, (x + t * (u - x), y + t * (v - y))), 6)


def keeps(edge: Edge, coordinate: int) -> bool:
    return edge[0][coordinate] == edge[1][coordinate]


def check_crossings(edges: list[Edge], others: list[Edge]) -> int:
    along: dict[Edge, list[Point]] = defaultdict(list)
    for e, f in itertools.combinations(edges, 2):
        if turn(*e, f[0]) * turn(*e, f[1]) >= 0 or turn(*f, e[0]) * turn(*f, e[1]) >= 0:
            continue
        leg, bar = (e, f) if keeps(e, 0) else (f, e)
        demand(keeps(leg, 0) and keeps(bar, 1), f"{e} and {f} cross at a slant")
        point = (leg[0][0], bar[0][1])
        near = [edge for edge in edges + others if distance(point, edge) < CLEARANCE]
        demand(all(math.dist(point, end) >= CLEARANCE for edge in near for end in edge), f"a corner is near {point}")
        through = [(distance(point, edge), keeps(edge, 0), keeps(edge, 1)) for edge in near]
        demand(sorted(through) == 2 * [(0, False, True)] + 2 * [(0, True, False)], f"{point} has not just two wires")
        along[leg].append(point)
        along[bar].append(point)
    for edge, points in along.items():
        demand(all(math.dist(points[0], p) % 2 == 0 for p in points), f"two crossings on {edge} are an odd way apart")
    return sum(map(len, along.values())) // 2


def check_parallel_wires(edges: list[Edge]) -> None:
    wires = [e for e in edges if math.dist(*e) > 2 and max(abs(e[0][1]), abs(e[1][1])) > AXIS_BAND]
    for e, f in itertools.combinations(wires, 2):
        for fixed, free in (0, 1), (1, 0):
            if keeps(e, fixed) and keeps(f, fixed) and e[0][free] <= f[1][free] and f[0][free] <= e[1][free]:
                demand(abs(e[0][fixed] - f[0][fixed]) >= CLEARANCE, f"{e} runs beside {f}")


def check_clauses(edges: list[Edge], p: list[Point]) -> int:
    """P starts a spur with a step out and back. The cores reach 4 to the left of that root, and 2 or 4 to the right."""
    roots = [a for a, b, c in zip(p, p[1:], p[2:]) if a == c and a[0] == b[0] and abs(a[1]) > AXIS_BAND]
    for x, y in roots:
        outward = math.copysign(1, y)
        has_right_contact = (x, y + 3 * outward) in p
        reach = 4 if has_right_contact else 2
        # The clause's own middle finger stops below this height, and its contacts lie above.
        height = y + 2.5 * outward
        for leg in edges:
            if keeps(leg, 0) and leg[0][1] < height < leg[1][1]:
                demand(not x - 5 < leg[0][0] < x + reach + 1, f"{leg} passes through the clause at {(x, y)}")
    return len(roots)


def main() -> None:
    library, eps, count = sys.argv[1], float(sys.argv[2]), int(sys.argv[3])
    rng = random.Random(1)
    crossed = 0
    for _ in range(count):
        with open("spacing.cnf", "w") as formula:
            formula.write(draw_formula(rng))
        report = json.loads(subprocess.check_output(
            ["belay", "reduce", "spacing.cnf", "-o", "spacing.belay", "--gadgets", library, "--crossings", "--unchecked",
             "--json"]))
        curves = json.loads(subprocess.check_output(["belay", "export", "spacing.belay", "--json"]))["curves"]
        p, q = ([(x / eps, y / eps) for x, y in curves[name]] for name in "PQ")
        edges = edges_of(p)
        crossings = check_crossings(edges, edges_of(q))
        demand(crossings == report["crossings"], f"there are {crossings} crossings, but belay says {report['crossings']}")
        check_parallel_wires(edges)
        demand(check_clauses(edges, p) == report["clauses"], "not every clause has a spur")
        if crossings > 0:
            crossed += 1
    demand(2 * crossed > count, f"only {crossed} instances have crossings")
    print(f"{count} instances keep their distances, {crossed} of them with crossings")


if __name__ == "__main__":
    main()
