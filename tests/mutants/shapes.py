"""The oracle's verdicts on written covers, cuttings and paths, and on the shapes of curves."""

import itertools
import math
import random
from dataclasses import replace
from fractions import Fraction

from oracle import Chain, Definitions, Point, Subject, apply, every, number, read_chain, read_points, read_subject, some
from tilings import read_fraction, tiling

Facts = dict[str, bool]  # by the checker's words for each
Place = tuple[int, str]  # a vertex, and a fraction of the way to the next
Whole = tuple[int, int]
NUDGES = 3000


def read_places(words: list[str], count: int) -> list[Place]:
    return [(int(words.pop(0)), number(words.pop(0))) for _ in range(count)]


def read_heading(words: list[str], length: int = 1) -> int:
    """The count after a heading of that many words."""
    del words[:length]
    return int(words.pop(0))


def parameter(place: Place) -> str:
    return apply("+", *place)


def between(a: Point, b: Point, fraction: str) -> Point:
    x, y = (apply("+", a[i], apply("*", fraction, apply("-", b[i], a[i]))) for i in (0, 1))
    return x, y


def written_cover(words: list[str], definitions: Definitions) -> Facts:
    subject = read_subject(words, definitions)
    stations = [["0", *map(parameter, read_places(words, read_heading(words, 2))), str(chain.end)]
                for chain in subject.chains]
    is_cover = subject.is_possible(subject.is_cover(stations, sum(map(len, stations)), False))
    return {"the stations are a cover of P and Q": is_cover, "the stations are no cover of P and Q": not is_cover}


def pieces_of(chain: Chain, cuts: list[Place]) -> list[Chain]:
    def point(place: Place) -> Point:
        return between(chain.vertices[place[0]], chain.vertices[min(place[0] + 1, chain.end)], place[1])

    ends = [(0, "0"), *cuts, (chain.end, "0")]
    return [Chain((point(a), *chain.vertices[a[0] + 1:b[0] + 1], point(b)), "") for a, b in zip(ends, ends[1:])]


def read_cutting(words: list[str], definitions: Definitions) -> list[Subject]:
    """Each piece of P, with its partner."""
    subject = read_subject(words, definitions)
    count = read_heading(words)
    p, q = (pieces_of(chain, read_places(words, count)) for chain in subject.chains)
    partners = [int(word) for word in words[1:count + 2]]
    if sorted(partners) != list(range(count + 1)):
        raise ValueError("the partners are no permutation")
    return [replace(subject, chains=(piece, q[partner])) for piece, partner in zip(p, partners)]


def cutting(words: list[str], definitions: Definitions) -> Facts:
    pairs = read_cutting(words, definitions)
    at_most, below = (all(pair.has_matching(relation) for pair in pairs) for relation in ("<=", "<"))
    relations = {"at most": at_most, "at least": not below, "greater than": not at_most, "exactly": at_most and not below}
    return {f"the greatest Frechet distance of a piece of P and its partner in Q is {relation} eps": holds
            for relation, holds in relations.items()}


def diagram(words: list[str], definitions: Definitions) -> Facts:
    subject = read_subject(words, definitions)
    p, q = subject.chains
    places = [parameter(place) for place in read_places(words, 2 * read_heading(words))]
    path = Chain(tuple(zip(places[::2], places[1::2])), "")
    is_free = not subject.is_possible(some(
        every([on_path, on_p, on_q, subject.near(a, b, ">")])
        for on_path, (s, t) in path.pieces("v_t") for on_p, a in p.pieces(s) for on_q, b in q.pieces(t)))
    stairs = [apply("=", x, y) for x, y in zip((*path.vertices[0], *path.vertices[-1]), (0, 0, p.end, q.end))]
    for a, b in zip(path.vertices, path.vertices[1:]):
        stairs.append(some(every([apply("=", a[i], b[i]), apply("<=", a[1 - i], b[1 - i])]) for i in (0, 1)))
    is_staircase = is_free and subject.is_possible(every(stairs))
    return {"the path lies in the free space of P and Q": is_free,
            "the path leaves the free space of P and Q": not is_free,
            "the path is a staircase in the free space": is_staircase,
            "the path is no staircase in the free space": not is_staircase}


def disk(words: list[str], definitions: Definitions) -> Facts:
    subject = read_subject(words, definitions)
    curve, (centre,) = subject.chains[0], subject.chains[1].vertices
    leaves = subject.is_possible(some(every([on, subject.near(p, centre, ">")]) for on, p in curve.pieces("v_t")))
    return {"A lies in the disk of radius eps around the centre": not leaves,
            "A leaves the disk of radius eps around the centre": leaves}


def zone(words: list[str], definitions: Definitions) -> Facts:
    subject = Subject(definitions, number(words[1]))
    del words[:2]
    curve = read_chain(words)
    cores = [Chain(read_points(words, int(words.pop(0))), "") for _ in range(read_heading(words))]
    is_near = subject.is_possible(some(
        every([on_curve, on_core, apply("<", "v_t", core.end), subject.near(a, b, "<")])
        for core in cores for on_curve, a in curve.pieces("v_s") for on_core, b in core.pieces("v_t")))
    return {"A comes nowhere nearer than eps to a core": not is_near, "A comes nearer than eps to a core": is_near}


def has_crossing(points: list[Whole]) -> bool:
    """For points in general position."""
    def splits(a: Whole, b: Whole, c: Whole, d: Whole) -> bool:
        turns = [(b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]) for p in (c, d)]
        return turns[0] * turns[1] <= 0

    edges = list(zip(points, points[1:]))
    return any(splits(*edges[i], *edges[j]) and splits(*edges[j], *edges[i])
               for i, j in itertools.combinations(range(len(edges)), 2) if j > i + 1)


def can_be_nudged_apart(coordinates: list[Fraction]) -> bool:
    """Tries random changes that are far smaller than any feature. A weakly simple seed is short, so that
    many of them make it simple."""
    size = max(abs(x) for x in coordinates) + 1
    scale = math.lcm(*(x.denominator for x in coordinates)) ** 3 * math.ceil(size) ** 2 * 10**30
    draw = random.Random(1)
    for _ in range(NUDGES):
        moved = [int(x * scale) + draw.randrange(-10**9, 10**9) for x in coordinates]
        if not has_crossing(list(zip(moved[::2], moved[1::2]))):
            return True
    return False


def curve(words: list[str], definitions: Definitions) -> Facts:
    coordinates = list(map(read_fraction, words[3:3 + 2 * int(words[2])]))
    chain = read_chain(words)
    touches = Subject(definitions).is_possible(some(
        every([on_s, on_t, apply("<", "v_s", "v_t"), apply("<=", "v_t", chain.end), *map(apply, "==", a, b)])
        for on_s, a in chain.pieces("v_s") for on_t, b in chain.pieces("v_t")))
    is_weakly_simple = can_be_nudged_apart(coordinates)
    return {"A is simple": not touches, "A is not simple": touches,
            "A is weakly simple": is_weakly_simple, "A is not weakly simple": not is_weakly_simple}


KINDS = {"written-cover": written_cover, "cutting": cutting, "diagram": diagram, "disk": disk, "zone": zone,
         "curve": curve, "tiling": tiling}
