"""The oracle's verdicts on tilings, and on the reductions that they stand for.

A reduction is judged without its tiles: Z3 looks for covers of the whole chains, and every assignment is tried.
A tiling is looked for where its copies say, in fractions. The seeds have no roots.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from oracle import Definitions, Subject, Undecided, apply, every, rational, read_subject, some

Words = list[str]
Point = tuple[Fraction, Fraction]
Line = list[Point]
Span = tuple[Fraction, Fraction]  # two parameters of a chain
Strand = tuple[Line, Line, Line]  # on one chain: the context before, the core, and the context after
Mark = tuple[int, tuple[Fraction, Fraction]]  # a variable, and a parameter of each chain
TILED = "P and Q are made of copies of the tiles, with clear keep-out zones, and with budgets that add up to k"
LONGEST_RUN = 1000


@dataclass(frozen=True)
class Tile:
    budget: int
    is_crossable: bool
    strands: list[tuple[Strand, Strand]]


@dataclass(frozen=True)
class Copy:
    budget: int
    is_congruent: bool
    strands: list[tuple[Strand, Strand]]  # as they are moved
    ranks: list[tuple[int, int]]  # the second number counts along a run


def read_fraction(word: str) -> Fraction:
    return sum(map(Fraction, word.replace("-", " -").replace("+", " ").split()), Fraction())


def read_count(words: Words, heading: str) -> int:
    if words.pop(0) != heading:
        raise ValueError(f"no {heading}")
    return int(words.pop(0))


def accept(words: Words, word: str) -> bool:
    return words[0] == word and bool(words.pop(0))


def read_point(words: Words) -> Point:
    return read_fraction(words.pop(0)), read_fraction(words.pop(0))


def read_line(words: Words) -> Line:
    del words[:2]
    return [read_point(words) for _ in range(int(words.pop(0)))]


def read_strand(words: Words, line: Line) -> Strand:
    first, entry, end, last = (int(words.pop(0)) for _ in range(4))
    return line[first:entry + 1], line[entry:end + 1], line[end:last + 1]


def read_tile(words: Words) -> Tile:
    del words[:words.index("budget")]
    budget, is_crossable = read_count(words, "budget"), accept(words, "crossable")
    p, q = read_line(words), read_line(words)
    return Tile(budget, is_crossable, [(read_strand(words, p), read_strand(words, q))
                                       for _ in range(read_count(words, "strands"))])


def read_copies(words: Words, tiles: list[Tile]) -> Iterator[Copy]:
    """One copy, or each of a run."""
    tile = tiles[int(words.pop(0))]
    count = int(words.pop(0)) if accept(words, "times") else 1
    mirror = -1 if accept(words, "mirrored") else 1
    (a, b), (c, d) = (read_point(words) for _ in ("turn", "move") if words.pop(0))
    ranks = [int(rank) for rank in words[1:4 * len(tile.strands):4]]
    del words[:4 * len(tile.strands)]
    if count > LONGEST_RUN:
        raise Undecided
    core = tile.strands[0][0][1]

    def moved(strand: Strand, n: int) -> Strand:
        dx, dy = (n * (core[-1][i] - core[0][i]) for i in (0, 1))
        before, inner, after = ([(c + a * (x + dx) - b * mirror * (y + dy), d + b * (x + dx) + a * mirror * (y + dy))
                                 for x, y in line] for line in strand)
        return before, inner, after

    for n in range(count):
        yield Copy(tile.budget, a * a + b * b == 1, [(moved(p, n), moved(q, n)) for p, q in tile.strands],
                   [(rank, n) for rank in ranks])


def point_at(line: Line, t: Fraction) -> Point:
    a, b = line[int(t)], line[min(int(t) + 1, len(line) - 1)]
    return a[0] + t % 1 * (b[0] - a[0]), a[1] + t % 1 * (b[1] - a[1])


def passes(line: Line, point: Point) -> list[Fraction]:
    """The parameters at which a line is at a point."""
    nearest = (e + Fraction(sum((point[i] - a[i]) * (b[i] - a[i]) for i in (0, 1)), sum((b[i] - a[i])**2 for i in (0, 1)))
               for e, (a, b) in enumerate(zip(line, line[1:])))
    return [t for t in nearest if 0 <= t <= len(line) - 1 and point_at(line, t) == point]


def bends(line: Line) -> Line:
    """Its ends, and the vertices at which it changes direction."""
    def heading(a: Point, b: Point) -> Point:
        size = abs(b[0] - a[0]) + abs(b[1] - a[1])
        return (b[0] - a[0]) / size, (b[1] - a[1]) / size

    return [line[0], *(b for a, b, c in zip(line, line[1:], line[2:]) if heading(a, b) != heading(b, c)), line[-1]]


def follow(chain: Line, start: Fraction, line: Line) -> Fraction | None:
    """The parameter at which the chain has gone along the line, if it does so from `start` on."""
    for end in passes(chain, line[-1]):
        inner = [vertex for v, vertex in enumerate(chain) if start < v < end]
        if start < end and bends([point_at(chain, start), *inner, line[-1]]) == bends(line):
            return end
    return None


def locate(chain: Line, entry: Fraction, strand: Strand) -> tuple[Span, Fraction] | None:
    """The span of a strand with its entry there, and its exit. Only an end of the chain may lack a context."""
    before, core, after = strand
    size = Fraction(len(chain) - 1)
    end = follow(chain, entry, core)
    if end is None:
        return None
    back = follow(chain[::-1], size - entry, before[::-1]) if len(before) > 1 else (size if entry == 0 else None)
    last = follow(chain, end, after) if len(after) > 1 else (size if end == size else None)
    return None if back is None or last is None else ((size - back, last), end)


def find_spans(chain: Line, copies: list[Copy], side: int) -> list[list[Span]] | None:
    """Of each copy's strands, if the cores follow each other from the chain's start to its end."""
    spans: dict[tuple[int, int], Span] = {}
    entry = Fraction(0)
    for _, c, s in sorted((rank, c, s) for c, copy in enumerate(copies) for s, rank in enumerate(copy.ranks)):
        found = locate(chain, entry, copies[c].strands[s][side])
        if found is None:
            return None
        spans[c, s], entry = found
    if entry != len(chain) - 1:
        return None
    return [[spans[c, s] for s in range(len(copy.ranks))] for c, copy in enumerate(copies)]


def distance_squared(a: Point, b: Point, c: Point, d: Point) -> Fraction:
    """Of the segments ab and cd. It is least where it is stationary, or on a side of the square of their parameters."""
    u, v, w = ([q[i] - p[i] for i in (0, 1)] for p, q in ((a, b), (c, d), (c, a)))
    uu, uv, vv, uw, vw = (x[0] * y[0] + x[1] * y[1] for x, y in ((u, u), (u, v), (v, v), (u, w), (v, w)))
    ends = (Fraction(0), Fraction(1))
    pairs = [(s, (vw + s * uv) / vv) for s in ends] + [((t * uv - uw) / uu, t) for t in ends]
    if determinant := uu * vv - uv * uv:
        pairs.append(((uv * vw - vv * uw) / determinant, (uu * vw - uv * uw) / determinant))
    clamped = ([min(max(x, ends[0]), ends[1]) for x in pair] for pair in pairs)
    return min(sum(((w[i] + s * u[i] - t * v[i])**2 for i in (0, 1)), Fraction()) for s, t in clamped)


def keeps_out(chain: Line, spans: list[Span], cores: list[Line], eps: Fraction) -> bool:
    cuts = sorted({*map(Fraction, range(len(chain))), *itertools.chain(*spans)})
    rest = [(s, t) for s, t in zip(cuts, cuts[1:]) if not any(first <= s and t <= last for first, last in spans)]
    return all(distance_squared(a, b, point_at(chain, s), point_at(chain, t)) >= eps * eps
               for s, t in rest for core in cores for a, b in zip(core, core[1:]))


def is_tiled(chains: list[Line], eps: Fraction, copies: list[Copy], k: int) -> bool:
    if sum(copy.budget for copy in copies) != k or not all(copy.is_congruent for copy in copies):
        return False
    for side, chain in enumerate(chains):
        found = find_spans(chain, copies, side)
        if found is None:
            return False
        for copy, spans in zip(copies, found):
            is_in_order = all(a[1] < b[0] for a, b in zip(spans, spans[1:]))
            if not is_in_order or not keeps_out(chain, spans, [strand[1 - side][1] for strand in copy.strands], eps):
                return False
    return True


def read_clause(words: Words) -> list[int]:
    clause = list(map(int, words[:words.index(";")]))
    del words[:len(clause) + 1]
    return clause


def read_reduction(words: Words) -> tuple[list[list[int]], list[Mark]]:
    """The formula, and the marks of its own variables."""
    del words[:2]
    variables = read_count(words, "variables")
    clauses = [read_clause(words) for _ in range(read_count(words, "clauses"))]
    del words[:words.index("marks")]
    marks = [(int(words.pop(0)), (sum(read_point(words), Fraction()), sum(read_point(words), Fraction())))
             for _ in range(read_count(words, "marks"))]
    return clauses, [mark for mark in marks if mark[0] <= variables]


def colourings(clauses: list[list[int]], marks: list[Mark]) -> list[tuple[int, ...]]:
    """For each model, the chain that has each mark's colour."""
    used = sorted({abs(literal) for clause in clauses for literal in clause} | {variable for variable, _ in marks})
    models = (set(literals) for literals in itertools.product(*((-variable, variable) for variable in used)))
    return sorted({tuple(int(variable in model) for variable, _ in marks)
                   for model in models if all(model.intersection(clause) for clause in clauses)})


def is_equivalent(subject: Subject, k: int, marks: list[Mark], models: list[tuple[int, ...]]) -> bool:
    def has(stations: list[list[str]], side: int, mark: Mark) -> str:
        return some(apply("=", station, rational(str(mark[1][side]))) for station in stations[side])

    def shows_no_model(stations: list[list[str]]) -> str:
        return apply("not", some(every(has(stations, side, mark) for side, mark in zip(model, marks)) for model in models))

    def has_own_cover(model: tuple[int, ...]) -> bool:
        return subject.has_cover_with(k, lambda stations: every(
            every([has(stations, side, mark), apply("not", has(stations, 1 - side, mark))]) for side, mark in zip(model, marks)))

    return not subject.has_cover_with(k, shows_no_model) and all(map(has_own_cover, models))


def tiling(words: Words, definitions: Definitions) -> dict[str, bool]:
    subject = read_subject(list(words), definitions)
    eps = read_fraction(words[1])
    del words[:2]
    chains = [read_line(words), read_line(words)]
    tiles = [read_tile(words) for _ in range(read_count(words, "tiles"))]
    count, _ = read_count(words, "copies"), read_count(words, "cores")
    copies = [copy for _ in range(count) for copy in read_copies(words, tiles)]
    k = read_count(words, "budget")
    if words[1] == "tiled":
        return {TILED: is_tiled(chains, eps, copies, k)}
    clauses, marks = read_reduction(words)
    models = colourings(clauses, marks)
    # A conclusion may cite `tiled` of a reduction too, though its sentence does not say so.
    holds = (any(tile.is_crossable for tile in tiles) or is_tiled(chains, eps, copies, k)) and is_equivalent(
        subject, k, marks, models)
    return {f"P and Q have a cover with at most {k} pitches exactly if the formula is satisfiable": holds,
            "it is satisfiable, so they have one": holds and bool(models),
            "it is not satisfiable, so they have none": holds and not models}
