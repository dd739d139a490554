"""Curves that several tests use."""
import random

LINE = [(0, 0), (4, 0)]
BENT = [(0, 1), ("3/2", "sqrt(3)"), (4, 1)]


def scribble(seed):
    generator = random.Random(seed)
    return [(generator.randint(0, 1000), generator.randint(0, 1000)) for _ in range(150)]


# Curves that fill an area. No search for their least cover ends while a test runs.
ENDLESS = dict(P=scribble(1), Q=scribble(2), eps=100)
