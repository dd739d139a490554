"""Usage: tables.py COUNT [SEED]

Writes random curves as tables in many dialects, among columns and rows that could be taken for them.
`belay export` must print the same curves, or ask a question that names an option. Once it has the
answers, it must print them. A table that leaves no doubt must get no question.
"""

import csv
import gzip
import io
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

Curve = list[tuple[Decimal, Decimal]]

AXES = [("x", "y"), ("X", "Y"), ("lon", "lat"), ("Longitude", "Latitude"), ("posX", "posY"), ("gps_lng", "gps_lat"),
        ("Easting (m)", "Northing (m)"), ("POINT_X", "POINT_Y"), ("decimalLongitude", "decimalLatitude")]
TRACK_NAMES = ["tid", "shape_id", "vehicle", "MMSI", "userId", "who", "trajectory_id"]
REMARKS = ['said "hi", twice', "5; 6", "a\tb", "two\nlines", "No. 12 | 14", "3 4", "x", "café"]

# Each gives the cell of a row. A speed and a height never repeat, so they are no labels when they have no names.
DISTRACTORS: dict[str, Callable[[random.Random, int], str]] = {
    "time": lambda r, i: f"{1 + i // 60} Mar 2024 10:{i % 60:02}:00",
    "timestamp": lambda r, i: f"2024-03-01T08:{i % 60:02}:00Z",
    "date": lambda r, i: f"{1 + i % 28:02}.03.2024",
    "epoch": lambda r, i: str(1400000000 + 15 * i),
    "id": lambda r, i: str(i + 1),
    "name": lambda r, i: f"p{i}",
    "street": lambda r, i: f"{i + 1} High St {r.randrange(90)}",
    "remark": lambda r, i: f"{r.choice(REMARKS)} {'!' * i}".strip(),
    "speed": lambda r, i: f"{i}.{r.randrange(10)}",
    "elevation": lambda r, i: str(300 + 7 * i),
    "vel_x": lambda r, i: f"{r.uniform(-9, 9):.4f}",
    "velY": lambda r, i: f"{r.uniform(-9, 9):.4f}",
}


@dataclass
class Case:
    curves: list[Curve]
    names: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    answers: list[str] = field(default_factory=list)
    is_clear: bool = True  # so that a question would be a fault


def random_curve(r: random.Random, index: int) -> Curve:
    places = r.choice([0, 1, 2, 5])
    x, y = (Decimal(r.randrange(-50, 50) + 1000 * index) for _ in "xy")
    curve = []
    for _ in range(r.choice([2, 3, 4, 9, 30])):
        x, y = (value + Decimal(r.randrange(-3 * 10**places, 3 * 10**places)).scaleb(-places) for value in (x, y))
        curve.append((x, y))
    return curve


def add_vertices(case: Case, r: random.Random, decimal: str) -> None:
    """Each row starts as its curve's number, x and y."""
    style = r.choice(["f", "f", "f", "e"])
    rows = [(i, [str(c + 7), *(format(value, style).replace(".", decimal) for value in vertex)])
            for c, curve in enumerate(case.curves) for i, vertex in enumerate(curve)]
    track = r.choice(TRACK_NAMES)
    if track not in ("tid", "trajectory_id") and r.random() < 0.3:
        rows.sort(key=lambda row: row[0])  # the curves take turns
    case.names, case.rows = [track, *r.choice(AXES)], [cells for _, cells in rows]


def add_columns(case: Case, r: random.Random, delimiter: str) -> list[int]:
    """Returns where the first three columns have gone. That of the curves is dropped if there is one curve."""
    for name in r.sample(list(DISTRACTORS), r.randrange(5)):
        case.names.append(name)
        for i, row in enumerate(case.rows):
            row.append(DISTRACTORS[name](r, i))
    order = list(range(0 if len(case.curves) > 1 else 1, len(case.names)))
    r.shuffle(order)
    if delimiter == " ":  # a tab is a blank too, which the writer does not know
        case.rows = [[cell.replace("\t", " ") for cell in row] for row in case.rows]
        case.names = [re.sub(r" \(m\)", "_m", name) for name in case.names]
    case.names, *case.rows = ([row[i] for i in order] for row in [case.names, *case.rows])
    return [order.index(i) if i in order else -1 for i in range(3)]


def put_x_first(case: Case, at: list[int]) -> None:
    """With no names, nothing could say that y comes first."""
    if at[1] > at[2]:
        for row in case.rows:
            row[at[1]], row[at[2]] = row[at[2]], row[at[1]]
        at[1], at[2] = at[2], at[1]


def add_total(case: Case, at: list[int], decimal: str) -> bool:
    """Only where the total has a cell for its label."""
    free = [i for i in range(len(case.names)) if i not in at]
    if free:
        row = [""] * len(case.names)
        row[free[0]] = "Total"
        for axis in range(2):
            row[at[axis + 1]] = format(sum(vertex[axis] for vertex in case.curves[0]), "f").replace(".", decimal)
        case.rows.append(row)
    return bool(free)


def write_table(case: Case, r: random.Random) -> str:
    delimiter = r.choice(",,;\t |")
    decimal = r.choice(".,") if delimiter == ";" else "."
    add_vertices(case, r, decimal)
    at = add_columns(case, r, delimiter)
    header = r.choice(["names", "names", "names", "comment", "none", "indices" if delimiter in ",;" else "none"])
    out = io.StringIO()
    quoting = csv.QUOTE_ALL if r.random() < 0.25 else csv.QUOTE_MINIMAL
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n", quoting=quoting)
    out.write(r.choice(["", "", f"sep={delimiter}\n", "# logged with version 2, on 3 March\n", "A walk in the hills\n\n"]))
    if header == "names":
        writer.writerow(case.names)
    elif header == "comment":
        out.write(f"# {r.choice([delimiter, ', ']).join(case.names)}\n")
    else:
        put_x_first(case, at)
        case.is_clear = False
        if header == "indices":
            writer.writerow(range(len(case.names)))
    first = out.getvalue().count("\n") + 1
    has_total = delimiter != " " and r.random() < 0.1 and add_total(case, at, decimal)
    writer.writerows(case.rows)
    last = out.getvalue().count("\n") - (1 if has_total else 0)
    case.is_clear = case.is_clear and not has_total and len(case.curves) == 1
    case.answers = ["--columns", f"{at[1] + 1},{at[2] + 1}", "--lines", f"{first}-{last}",
                    "--split", str(at[0] + 1) if at[0] >= 0 else "none"]
    return out.getvalue()


def encode(text: str, r: random.Random) -> bytes:
    data = text.replace("\n", r.choice(["\n", "\r\n"])).encode(r.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    return gzip.compress(data) if r.random() < 0.1 else data


def export(path: Path, options: list[str]) -> list[list[tuple[Fraction, ...]]] | str:
    """The curves, or else the message."""
    run = subprocess.run(["belay", "export", str(path), *options], capture_output=True, text=True, check=False)
    if run.returncode != 0:
        return run.stderr if run.returncode == 2 else f"exit {run.returncode}"
    curves = [re.findall(r"\(([^,]+), ([^)]+)\)", line) for line in run.stdout.splitlines()]
    return [[tuple(map(Fraction, pair)) for pair in curve] for curve in curves]


def judge(case: Case, path: Path) -> str:
    wanted = [[tuple(map(Fraction, vertex)) for vertex in curve] for curve in case.curves]
    found = export(path, [])
    if found == wanted:
        return "read"
    if not isinstance(found, str):
        return "FAULT: another curve"
    if case.is_clear or not re.search(r"--(columns|lines|split)", found):
        return f"FAULT: {found}"
    answered = export(path, case.answers)
    return "asked" if answered == wanted else f"FAULT: with {case.answers}: {answered}"


def try_seed(seed: int, directory: str) -> str:
    r = random.Random(seed)
    case = Case([random_curve(r, index) for index in range(r.choice([1, 1, 1, 2, 3]))])
    text = write_table(case, r)
    path = Path(directory, f"{seed}.txt")
    path.write_bytes(encode(text, r))
    outcome = judge(case, path)
    return outcome if outcome in ("read", "asked") else f"seed {seed}: {outcome}\n{text[:200]}"


def main() -> int:
    count, first = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
    with tempfile.TemporaryDirectory() as directory, ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = Counter(pool.map(lambda seed: try_seed(seed, directory), range(first, first + count)))
    read, asked = outcomes.pop("read", 0), outcomes.pop("asked", 0)
    print(*list(outcomes)[:10], f"{read} read and {asked} asked about, of {count} files; {len(outcomes)} faults", sep="\n")
    return 1 if outcomes else 0


if __name__ == "__main__":
    sys.exit(main())
