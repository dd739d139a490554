"""Tests a floating-point decision of the Fréchet distance, on the curves of belay's fixtures."""
import math

import belay

Point = tuple[float, float]
Range = tuple[float, float]
EMPTY = (math.inf, -math.inf)


def dist(a: Point, b: Point) -> float:
    dx, dy = a[0] - b[0], a[1] - b[1]
    return math.sqrt(dx * dx + dy * dy)


def free(centre: Point, a: Point, b: Point, eps: float) -> Range:
    """The part of the edge from a to b that is within eps of the centre."""
    length = dist(a, b)
    if length == 0:
        return (0, 1) if dist(centre, a) <= eps else EMPTY
    ux, uy, x, y = (b[0] - a[0]) / length, (b[1] - a[1]) / length, centre[0] - a[0], centre[1] - a[1]
    along, across = x * ux + y * uy, x * uy - y * ux
    if abs(across) > eps:
        return EMPTY
    half = math.sqrt(eps * eps - across * across)
    low, high = max((along - half) / length, 0), min((along + half) / length, 1)
    return (low, high) if low <= high else EMPTY


def onward(side: Range, opposite: Range, adjacent: Range) -> Range:
    """The part of a cell's side that can be reached from two of its other sides."""
    low = side[0] if adjacent != EMPTY else max(side[0], opposite[0])
    return (low, side[1]) if low <= side[1] else EMPTY


def at_most(P: list[Point], Q: list[Point], eps: float) -> bool:
    """The code under test: the free-space algorithm of Alt and Godau, as it is usually written. Put yours here."""
    if dist(P[0], Q[0]) > eps or dist(P[-1], Q[-1]) > eps:
        return False
    P, Q = (curve * 2 if len(curve) == 1 else curve for curve in (P, Q))
    lefts = [(0.0, 0.0)] + [EMPTY] * (len(Q) - 2)
    top = (0.0, 0.0)
    for i in range(len(P) - 1):
        top = EMPTY
        for j, left in enumerate(lefts):
            lefts[j] = onward(free(P[i + 1], Q[j], Q[j + 1], eps), left, top)
            top = onward(free(Q[j + 1], P[i], P[i + 1], eps), top, left)
    return lefts[-1] != EMPTY or top != EMPTY


for fixture in belay.fixtures(2):
    for pair, P, Q in ("P and Q", fixture.P, fixture.Q), ("P and P", fixture.P, fixture.P):
        d = belay.frechet(P, Q)
        for eps in sorted({math.nextafter(float(d), 0), float(d), math.nextafter(float(d), math.inf)}):
            if at_most(P, Q, eps) != (d <= eps):
                print(f"{fixture.name}, {pair}: wrong at eps = {eps}" + (", an exact tie" if d == eps else ""))
