"""Decides what belay-check has stated, from the definitions alone, with Z3.

It shares no code with either program: there are no rows, weights or walls here. A formula is SMT-LIB
text, and a place on a chain is one real parameter, from 0 to the last vertex.
"""

import functools
import itertools
import math
import re
import subprocess
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

Point = tuple[str, str]
Cell = tuple[int, int]  # an edge of each chain
Definitions = tuple[tuple[str, str], ...]  # each name, and the commands that define it
SECONDS = 60
MANY = 7  # The seeds need fewer moves than this, so no more are tried.


class Undecided(Exception):
    """Z3 ran out of time."""


@functools.cache
def ask_z3(script: str) -> bool:
    answer = subprocess.run(["z3", "-in", f"-T:{SECONDS}"], input=script, text=True,
                            capture_output=True, check=False).stdout.strip()
    if answer in ("timeout", "unknown"):
        raise Undecided
    if answer not in ("sat", "unsat"):
        raise ValueError(answer)
    return answer == "sat"


def apply(operator: str, *terms: object) -> str:
    return f"({operator} {' '.join(map(str, terms))})"


def every(terms: Iterable[str]) -> str:
    return apply("and", "true", *terms)


def some(terms: Iterable[str]) -> str:
    return apply("or", "false", *terms)


def rational(text: str) -> str:
    value = Fraction(text)
    return apply("-" if value < 0 else "+", 0, apply("/", abs(value.numerator), value.denominator))


def number(word: str) -> str:
    if not re.fullmatch(r"([+-]?\d+(/\d+)?(\*[rt][1-9]\d*)*)([+-]\d+(/\d+)?(\*[rt][1-9]\d*)*)*", word):
        raise ValueError(f"no number: {word}")
    terms = []
    for term in re.findall(r"[+-]?[^+-]+", word):
        coefficient, *factors = term.split("*")
        names = [name for f in factors for name in (["t1"] * int(f[1:]) if f[0] == "t" else [f])]
        terms.append(apply("*", 1, rational(coefficient), *names))
    return apply("+", 0, *terms)


def dot(a: Point, b: Point, c: Point, d: Point) -> str:
    return apply("+", *(apply("*", apply("-", b[i], a[i]), apply("-", d[i], c[i])) for i in (0, 1)))


@dataclass(frozen=True)
class Chain:
    vertices: tuple[Point, ...]
    terms: str

    @property
    def end(self) -> int:
        return len(self.vertices) - 1

    def pieces(self, t: str) -> Iterator[tuple[str, Point]]:
        """Each edge: that t is on it, and the point there."""
        for e in range(max(self.end, 1)):
            a, b = self.vertices[e], self.vertices[min(e + 1, self.end)]
            x, y = (apply("+", a[i], apply("*", apply("-", t, e), apply("-", b[i], a[i]))) for i in (0, 1))
            yield apply("<=", e, t, e + 1), (x, y)

    def has(self, t: str, letters: str) -> str:
        return some(
            apply("<", part // 2, t, part // 2 + 1) if part % 2 else apply("=", t, part // 2)
            for part, letter in enumerate(self.terms)
            if letter in letters
        )

    def outside_stations(self) -> int:
        """How many pitches need start outside: one that is not forced helps only next to a core."""
        stretches = re.finditer("[oFX]*o[oFX]*", self.terms)
        return self.terms[:-1].count("F") + sum((m.start() > 0) + (m.end() < len(self.terms)) for m in stretches)

    def overlaps_core(self, s: str, t: str) -> str:
        """The pitch starts in a core, or has a point before its end that is in one."""
        if self.end == 0:
            return "true" if self.terms == "f" else "false"
        cores = (e for e in range(self.end) if self.terms[2 * e + 1] in ".x")
        return some(every([apply("<", s, e + 1), some([apply(">", t, e), apply(">=", s, e)])]) for e in cores)


ALLOWED, CORE, OUTSIDE_ALLOWED = ".ofF", ".fx", "oF"


@dataclass(frozen=True)
class Subject:
    """What a certificate is about."""

    definitions: Definitions
    eps: str = "0"
    chains: tuple[Chain, ...] = ()
    segments: tuple[tuple[Point, Point], ...] = ()
    within: str = "<="  # or "<", to make the disks of covers and staircases open

    def is_possible(self, formula: str) -> bool:
        script = f"(assert {formula})"
        for name, definition in reversed(self.definitions):
            script = definition + script if re.search(rf"\b{name}\b", script) else script
        unknowns = "".join(f"(declare-const {v} Real)" for v in sorted(set(re.findall(r"\bv_\w+", formula))))
        return ask_z3(f"(set-logic QF_NRA){unknowns}{script}(check-sat)")

    def near(self, p: Point, q: Point, relation: str = "<=") -> str:
        return apply(relation, dot(p, q, p, q), apply("*", self.eps, self.eps))

    def near_place(self, p: Point, chain: Chain, t: str, relation: str = "<=") -> str:
        return every(apply("=>", on, self.near(p, q, relation)) for on, q in chain.pieces(t))

    def holds(self, side: int, s: str, t: str, centre: str) -> str:
        """The disk around a place of the other chain holds this one from s to t."""
        own, other = self.chains[side], self.chains[1 - side]
        points = [*own.pieces(s), *own.pieces(t)]
        points += [(apply("<", s, v, t), own.vertices[v]) for v in range(1, own.end)]
        return every(apply("=>", on, self.near_place(p, other, centre, self.within)) for on, p in points)

    def is_cover(self, stations: list[list[str]], most: int, lend: bool) -> str:
        """With `lend`, a centre may also be any further station outside the cores."""
        facts, counted = [], []
        for side, (chain, own) in enumerate(zip(self.chains, stations)):
            facts += [apply("<=", *own), *(chain.has(s, ALLOWED) for s in own)]
            facts += [some(apply("=", s, v) for s in own)
                      for v in range(chain.end + 1) if chain.terms[2 * v] in "fFbB"]
            for i, (s, t) in enumerate(zip(own, own[1:])):
                centres = [self.holds(side, s, t, c) for c in stations[1 - side]]
                if lend:
                    c = f"v_lent_{side}_{i}"
                    centres.append(every([self.chains[1 - side].has(c, OUTSIDE_ALLOWED), self.holds(side, s, t, c)]))
                facts.append(apply("=>", chain.overlaps_core(s, t), some(centres)))
                counted.append(chain.has(s, CORE))
        count = apply("+", 0, *(apply("ite", c, 1, 0) for c in counted))
        return every([*facts, apply("<=", count, most) if most < len(counted) else "true"])

    def has_cover(self, most: int) -> bool:
        return self.has_cover_with(most, None)

    def has_cover_with(self, most: int, condition: Callable[[list[list[str]]], str] | None) -> bool:
        """The condition is on the stations of both chains."""
        outside = [chain.outside_stations() for chain in self.chains]
        for first in range(most + 1):
            counts = [n + extra for n, extra in zip((first, most - first), outside)]
            if any(n == 0 and c.terms != "F" for n, c in zip(counts, self.chains)):
                continue
            stations = [["0", *(f"v_{side}_{i}" for i in range(1, n if c.end else 1)), str(c.end)]
                        for side, (n, c) in enumerate(zip(counts, self.chains))]
            cover = self.is_cover(stations, most, any("o" in c.terms for c in self.chains))
            if self.is_possible(every([condition(stations), cover]) if condition else cover):
                return True
        return False

    def lacks_pitch(self, side: int, place: str) -> bool:
        """Whether no pitch at all can hold a place in a core and go on from it, to one side or the other."""
        own, other = self.chains[side], self.chains[1 - side]
        for before, after in (("<=", "<"), ("<", "<=")) if own.end else (("=", "="),):
            around = every([apply(before, "v_s", place), apply(after, place, "v_t"),
                            own.has("v_s", ALLOWED), own.has("v_t", ALLOWED)])
            served = every([other.has("v_c", ALLOWED), self.holds(side, "v_s", "v_t", "v_c")])
            if self.is_possible(around) and not self.is_possible(
                    every([around, apply("=>", own.overlaps_core("v_s", "v_t"), served)])):
                return True
        return False

    def is_far(self, p: Point, vertices: tuple[Point, ...], relation: str) -> str:
        """The distance from a point to all of a chain has this relation to eps."""
        facts = [self.near(p, v, relation) for v in vertices]
        for a, b in zip(vertices, vertices[1:]):
            cross = dot(a, b, (a[1], p[0]), (p[1], a[0]))
            facts.append(apply("=>", apply("<", 0, dot(a, b, a, p), dot(a, b, a, b)),
                               apply(relation, apply("*", cross, cross), apply("*", self.eps, self.eps, dot(a, b, a, b)))))
        return every(facts)

    def strays(self, side: int, relation: str) -> bool:
        """Whether the distance from some point of a chain to all of the other has this relation to eps."""
        own, other = self.chains[side], self.chains[1 - side]
        return self.is_possible(some(every([on, self.is_far(p, other.vertices, relation)]) for on, p in own.pieces("v_t")))

    def components(self, relation: str) -> list[set[Cell]]:
        """The free pairs of two edges are convex, so the components are made of such cells. Two cells are joined
        if they share a free pair, even if that is just a corner."""
        p, q = (list(chain.pieces(t)) for chain, t in zip(self.chains, ("v_s", "v_t")))

        def share_a_pair(a: Cell, b: Cell) -> bool:
            return max(abs(a[0] - b[0]), abs(a[1] - b[1])) <= 1 and self.is_possible(
                every([p[a[0]][0], q[a[1]][0], p[b[0]][0], q[b[1]][0], self.near(p[a[0]][1], q[a[1]][1], relation)]))

        found: list[set[Cell]] = []
        for cell in itertools.product(range(len(p)), range(len(q))):
            if share_a_pair(cell, cell):
                met = [part for part in found if any(share_a_pair(cell, other) for other in part)]
                found = [part for part in found if part not in met] + [{cell}.union(*met)]
        return found

    def has_weak_path(self, relation: str) -> bool:
        p, q = self.chains
        ends = {(0, 0), (max(p.end - 1, 0), max(q.end - 1, 0))}
        return (self.is_possible(every(self.near(p.vertices[i], q.vertices[i], relation) for i in (0, -1)))
                and any(ends <= part for part in self.components(relation)))

    def has_covering(self, k: int, relation: str) -> bool:
        def misses_a_point(cells: set[Cell]) -> bool:
            return self.is_possible(some(
                every([on, *(self.is_far(p, self.chains[1 - side].vertices[cell[1 - side]:cell[1 - side] + 2],
                                         ">" if relation == "<=" else ">=")
                             for cell in sorted(cells) if cell[side] == edge)])
                for side in (0, 1) for edge, (on, p) in enumerate(self.chains[side].pieces("v_t"))))

        parts = self.components(relation)
        return any(not misses_a_point(set().union(*chosen)) for chosen in itertools.combinations(parts, min(k, len(parts))))

    def has_matching(self, relation: str) -> bool:
        """A matching may be straight between the places that it gives to the vertices."""
        p, q = self.chains
        facts = [self.near(p.vertices[i], q.vertices[i], relation) for i in (0, -1)]
        for side, (own, other) in enumerate(((p, q), (q, p))):
            places = [f"v_{side}_{i}" for i in range(own.end + 1)]
            facts.append(apply("<=", 0, *places, other.end))
            for i, place in enumerate(places):
                facts.append(self.near_place(own.vertices[i], other, place, relation))
                for j in range(other.end + 1):
                    facts.append(apply("=>", apply("<", place, j), apply(">=", f"v_{1 - side}_{j}", i)))
                    facts.append(apply("=>", apply(">", place, j), apply("<=", f"v_{1 - side}_{j}", i)))
        return self.is_possible(every(facts))

    def has_staircase(self, moves: int) -> bool:
        """The climbers take turns, and a move may be of length 0."""
        for first in (0, 1):
            at, facts = ["0", "0"], []
            for move in range(moves):
                side, to = (first + move) % 2, f"v_{move}"
                facts += [apply("<=", at[side], to, self.chains[side].end), self.holds(side, at[side], to, at[1 - side])]
                at[side] = to
            facts += [apply("=", place, chain.end) for place, chain in zip(at, self.chains)]
            if moves > 0 and self.is_possible(every(facts)):
                return True
        return False

    def has_walk(self, relation: str) -> bool:
        """Over the vertices alone, with one chain or both stepping on each time."""
        def reaches(i: int, j: int) -> str:
            before = [reaches(a, b) for a, b in ((i - 1, j), (i, j - 1), (i - 1, j - 1)) if min(a, b) >= 0]
            here = self.near(self.chains[0].vertices[i], self.chains[1].vertices[j], relation)
            return every([here, some(before)]) if before else here

        return self.is_possible(reaches(self.chains[0].end, self.chains[1].end))

    def spans(self, axis: int, low: str, high: str, level: str) -> str:
        """F goes on from `low`, and from every end of a segment that is before `high`."""
        def goes_on(x: str) -> str:
            return some(every([apply("=", a[1 - axis], b[1 - axis], level),
                               apply("<=", a[axis], x), apply("<", x, b[axis])])
                        for pair in self.segments for a, b in (pair, pair[::-1]))

        starts = [low, *(end[axis] for pair in self.segments for end in pair)]
        return every(apply("=>", every([apply("<=", low, x), apply("<", x, high)]), goes_on(x)) for x in starts)

    def has_segment_cover(self, most: int) -> bool:
        for first in range(1, most):
            breaks = [["0", *(f"v_{axis}_{i}" for i in range(1, n)), "1"]
                      for axis, n in enumerate((first, most - first))]
            facts = [apply("<=", *own) for own in breaks]
            facts += [some(self.spans(axis, low, high, level) for level in breaks[1 - axis])
                      for axis in (0, 1) for low, high in zip(breaks[axis], breaks[axis][1:])]
            if self.is_possible(every(facts)):
                return True
        return False

    def has_bare_stretch(self) -> bool:
        """Whether some stretch of an axis has no part of F over it."""
        return self.is_possible(some(
            every([apply("<=", 0, "v_x"), apply("<", "v_x", 1),
                   *(apply("not", every([apply("=", a[1 - axis], b[1 - axis]), apply("<=", a[axis], "v_x"),
                                         apply("<", "v_x", b[axis])]))
                     for pair in self.segments for a, b in (pair, pair[::-1]))])
            for axis in (0, 1)))


def read_definitions(words: list[str]) -> Definitions:
    found = []
    if words[0] == "field":
        degree = int(words[1])
        coefficients = [Fraction(w) for w in words[2:degree + 3]]
        scale = math.lcm(*(c.denominator for c in coefficients))
        terms = (apply("*", apply("-", abs(int(c * scale))) if c < 0 else int(c * scale), *["x"] * power, 1)
                 for power, c in enumerate(coefficients))
        found.append(("t1", f"(define-const t1 Real (root-obj {apply('+', *terms)} {int(words[degree + 4])}))"))
        del words[:degree + 5]
    while words[0] == "sqrt":
        name = f"r{int(words[1][1:])}"
        facts = every([apply(">", name, 0), apply("=", apply("*", name, name), number(words[2]))])
        found.append((name, f"(declare-const {name} Real)(assert {facts})"))
        del words[:3]
    return tuple(found)


def read_points(words: list[str], count: int) -> tuple[Point, ...]:
    return tuple((number(words.pop(0)), number(words.pop(0))) for _ in range(count))


def read_chain(words: list[str]) -> Chain:
    """With the plain terms."""
    count = int(words[2])
    del words[:3]
    return Chain(read_points(words, count), "f" + "." * (2 * count - 3) + "F" if count > 1 else "f")


def read_subject(words: list[str], definitions: Definitions) -> Subject:
    """Takes its words from the front of the list."""
    kind, value = words.pop(0), words.pop(0)
    if kind == "segments":
        ends = read_points(words, 2 * int(value))
        return Subject(definitions, segments=tuple(zip(ends[::2], ends[1::2])))
    p, q = read_chain(words), read_chain(words)
    if words and words[0] == "terms":
        p, q = Chain(p.vertices, words[2]), Chain(q.vertices, words[5])
    return Subject(definitions, number(value), (p, q))


@dataclass(frozen=True)
class Claim:
    kind: str
    relation: str = ""
    count: int = 0
    hints: tuple[tuple[str, ...], ...] = ()  # places on each chain, which are tried and not trusted


def read_places(words: list[str], heading: str, side: str, stride: int) -> tuple[str, ...]:
    for i in range(len(words) - 2):
        if words[i:i + 2] == [heading, side]:
            first, count = (i + 2, 1) if heading == "point" else (i + 3, int(words[i + 2]))
            return tuple(apply("+", int(words[j]), number(words[j + 1]))
                         for j in range(first, first + stride * count, stride))
    return ()


def read_claims(sentence: str, certificate: list[str]) -> list[Claim]:
    """The claims in the checker's first line, all of which must be accounted for."""
    claims = []
    stations = tuple(read_places(certificate, "pitches", side, 3) for side in "PQ")
    places = tuple(read_places(certificate, "point", side, 2) + read_places(certificate, "breakpoints", side, 2)
                   for side in "PQ")
    relations = {"at most": ["<="], "at least": [">="], "greater than": [">"], "exactly": ["<=", ">="]}
    meanings: list[tuple[str, Callable[..., list[Claim]]]] = [
        (r"P and Q have no cover, with any number of pitches", lambda: [Claim("no cover", hints=places)]),
        (r"the least number of pitches in a cover of P and Q is (\d+)",
         lambda k: [Claim("pitches", "<=", int(k), stations), Claim("pitches", ">=", int(k))]),
        (r"every cover of P and Q has at least (\d+) pitches", lambda k: [Claim("pitches", ">=", int(k))]),
        (r"(?:P and Q have|and there is) a cover with at most (\d+) pitches",
         lambda k: [Claim("pitches", "<=", int(k), stations)]),
        (r"the (Hausdorff|directed Hausdorff|Frechet|discrete Frechet) distance (?:of P and Q|from P to Q) is ([a-z ]+?) eps",
         lambda kind, relation: [Claim(kind, r) for r in relations[relation]]),
        (r"the weak Frechet distance of P and Q is ([a-z ]+?) eps",
         lambda relation: [Claim("weak", r) for r in relations[relation]]),
        (r"the cover distance of P and Q with (\d+) components? is ([a-z ]+?) eps",
         lambda k, relation: [Claim("covering", r, int(k)) for r in relations[relation]]),
        (r"F has no segment cover", lambda: [Claim("no segment cover")]),
        (r"the least segment cover of F has (?:from (\d+) to )?(\d+) segments",
         lambda low, high: [Claim("segments", ">=", int(low or high)), Claim("segments", "<=", int(high))]),
        (r"P and Q have no staircase", lambda: [Claim("moves", ">=", MANY)]),
        (r"the fewest moves in a staircase of P and Q are (\d+)",
         lambda k: [Claim("moves", "<=", int(k)), Claim("moves", ">=", int(k))]),
        (r"every staircase of P and Q has at least (\d+) moves", lambda k: [Claim("moves", ">=", int(k))]),
        (r"P and Q have a staircase with at most (\d+) moves", lambda k: [Claim("moves", "<=", int(k))]),
    ]
    for pattern, meaning in meanings:
        for match in re.finditer(pattern, sentence):
            claims += meaning(*match.groups())
        sentence = re.sub(pattern, "", sentence)
    if not claims or not re.fullmatch(r"verified: (at eps = [^,]+, (under the terms below, )?)?[,; ]*", sentence):
        raise ValueError(f"a statement that the oracle does not know: {sentence}")
    return claims


def is_true(subject: Subject, claim: Claim) -> bool:
    coordinates = [x for chain in subject.chains for point in chain.vertices for x in point]
    coordinates += [x for pair in subject.segments for point in pair for x in point]
    # With a root that does not exist, nothing would be possible, and every "no" would be true.
    if not subject.is_possible(every([apply(">=", subject.eps, 0), *(apply("=", x, x) for x in coordinates if "r" in x)])):
        return False
    if claim.kind == "pitches" and claim.relation == "<=":
        given = [["0", *own] for own in claim.hints]
        return (bool(given) and subject.is_possible(subject.is_cover(given, claim.count, False))
                ) or subject.has_cover(claim.count)
    if claim.kind == "pitches":
        return not subject.has_cover(claim.count - 1)
    if claim.kind == "moves":
        return subject.has_staircase(min(claim.count, MANY) - (claim.relation == ">=")) == (claim.relation == "<=")
    if claim.kind == "discrete Frechet":
        return subject.has_walk("<" if claim.relation == ">=" else "<=") == (claim.relation == "<=")
    if claim.kind == "weak":
        return subject.has_weak_path("<" if claim.relation == ">=" else "<=") == (claim.relation == "<=")
    if claim.kind == "covering":
        return subject.has_covering(claim.count, "<" if claim.relation == ">=" else "<=") == (claim.relation == "<=")
    if claim.kind == "no cover" and any(letter in "bB" for chain in subject.chains for letter in chain.terms):
        return True  # a station is both forced and forbidden
    if claim.kind == "no cover":
        return any(subject.lacks_pitch(side, place) for side in (0, 1)
                   for place in (*claim.hints[side], *map(str, range(subject.chains[side].end + 1))))
    if claim.kind == "Frechet":
        return subject.has_matching("<" if claim.relation == ">=" else "<=") == (claim.relation == "<=")
    if claim.kind == "segments":
        return subject.has_segment_cover(claim.count - (claim.relation == ">=")) == (claim.relation == "<=")
    if claim.kind == "no segment cover":
        return subject.has_bare_stretch()
    far = any(subject.strays(side, ">=" if claim.relation == ">=" else ">")
              for side in ((0, 1) if claim.kind == "Hausdorff" else (0,)))
    return far != (claim.relation == "<=")
