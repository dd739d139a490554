"""Finds every wire of five unit steps that gains the height 4 and swaps the colours of its stations."""
from itertools import accumulate, product

import belay

h = belay.Number("sqrt(3)/2")
DX = {"N": belay.Number(0), "a": h, "d": -h}
DY = {"N": 1, "a": 0.5, "d": 0.5}
NEGATES = """
    import "contracts.belay";
    let s = ported(N, (0, -1) -- leg ++ N, N);
    claim cost(s, 1) == 7;
    for colour in [BLUE, RED] { claim must_have(s, 1, 7, [at(s, "entry", colour)], [at(s, "exit", colour + 1)]); }
"""

found = []
for word in product("Nad", repeat=5):
    xs, ys = accumulate(DX[step] for step in word), accumulate(DY[step] for step in word)
    leg = belay.Curve([(0, 0), *zip(xs, ys)])
    if leg[-1].x == 0 and leg[-1].y == 4 and belay.check(NEGATES, {"leg": leg}):
        found.append("".join(word))
print(*found)
