"""Usage: drawings.py COUNT

Writes Ipe drawings with random nests of groups, matrices and restrictions on them. `belay import` must
put each vertex where Ipe's own renderer draws it.
"""

import json
import random
import re
import subprocess
import sys
from pathlib import Path

Curve = list[tuple[float, float]]

TOLERANCE = 0.02  # in points; the renderer keeps coordinates to 1/256 of one
PAPER = 4000  # the drawing's origin is in its middle, so that nothing is cut off


def attributes(r: random.Random) -> str:
    words = []
    for _ in range(r.choice([0, 1, 1, 1, 2])):  # a second one is a repeat
        linear = [r.choice([-1, 1]) * r.randrange(1, 16) / 10 for _ in range(4)]
        words.append(f'matrix="{" ".join(map(str, linear))} {r.randrange(-20, 20)} {r.randrange(-20, 20)}"')
    for _ in range(r.choice([0, 1, 1, 2])):
        words.append(f'transformations="{r.choice(["affine", "rigid", "translations"])}"')
    r.shuffle(words)
    return " ".join(words)


def random_object(r: random.Random, depth: int) -> str:
    if depth > 0 and r.random() < 0.7:
        return f"<group {attributes(r)}>\n{random_object(r, depth - 1)}\n{random_object(r, depth - 1)}\n</group>"
    # The renderer would merge edges that are in line, and on a parabola none are.
    steps = [f"{3 * t} {t * t} {'l' if i > 0 else 'm'}" for i, t in enumerate(r.sample(range(-4, 5), 3))]
    return f'<path stroke="0" {attributes(r)}>{" ".join(steps)}{r.choice(["", " 5 5 m"])}</path>'


def drawing(r: random.Random) -> str:
    layout = f'<layout paper="{PAPER} {PAPER}" origin="{PAPER // 2} {PAPER // 2}" frame="9 9" crop="no"/>'
    return f'<ipe version="70218"><ipestyle name="wide">{layout}</ipestyle><page>\n{random_object(r, 3)}\n</page></ipe>\n'


def rendered(path: Path) -> list[Curve]:
    picture = path.with_suffix(".svg")
    subprocess.run(["iperender", "-svg", "-nocrop", str(path), str(picture)], check=True, capture_output=True)
    curves = []
    for steps, matrix in re.findall(r'<path [^>]*? d="([^"]*)" transform="matrix\(([^)]*)\)"', picture.read_text()):
        a, b, c, d, e, f = map(float, matrix.split(","))
        points = [(float(x), float(y)) for x, y in re.findall(r"[ML] (\S+) (\S+)", steps)]
        curves.append([(a * x + c * y + e - PAPER / 2, PAPER / 2 - (b * x + d * y + f)) for x, y in points])
    return curves


def imported(path: Path) -> list[Curve]:
    source = str(path.with_suffix(".belay"))
    subprocess.run(["belay", "import", str(path), "-o", source], check=True, capture_output=True)
    curves = json.loads(subprocess.run(["belay", "export", source, "--json"], check=True, capture_output=True).stdout)["curves"]
    return [[(x, y) for x, y in curve] for curve in curves.values()]


def agree(ours: list[Curve], theirs: list[Curve]) -> bool:
    return [len(curve) for curve in ours] == [len(curve) for curve in theirs] and all(
        abs(complex(*p) - complex(*q)) <= TOLERANCE for a, b in zip(ours, theirs) for p, q in zip(a, b))


def main() -> int:
    count, paths, faults = int(sys.argv[1]), 0, 0
    for seed in range(count):
        path = Path("random.ipe")
        path.write_text(drawing(random.Random(seed)))
        ours, theirs = imported(path), rendered(path)
        paths += len(theirs)
        if not agree(ours, theirs):
            print(f"seed {seed}: belay has {ours}, and Ipe {theirs}")
            faults += 1
    print(f"{paths} paths in {count} drawings; {faults} faults")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
