"""Usage: explanations.py COUNT [FILE.belay...]

belay-check verifies the certificate behind an explanation, but not its words. This reads the words of
`belay explain` as a person would, with none of belay's code, and follows the proof that they give: for
each claim of the files, and for COUNT seeded pairs of small curves.

The count is followed exactly. The geometry is in floating point, so a tie gets the benefit of the doubt.
"""

import json
import math
import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

NAME = r"a\d+|[a-z]"
SPAN = rf"at ({NAME})\b|between ({NAME}) and ({NAME})\b(?: \(with (both|{NAME})\))?"
OTHER = {"blue": "red", "red": "blue"}
TIE = 1e-9
SAMPLES = 12  # on each edge


@dataclass
class Chain:
    """Cell 2i is the stop i, and cell 2i + 1 is what lies between it and the next."""
    stops: list[complex] = field(default_factory=list)
    names: dict[str, int] = field(default_factory=dict)
    barred: set[int] = field(default_factory=set)
    given: set[int] = field(default_factory=set)

    def cells(self, span: tuple[str, ...]) -> set[int]:
        at, first, last, closed = span
        if at:
            return {2 * self.names[at]}
        ends = {2 * self.names[name] for name in (first, last) if closed in (name, "both")}
        return set(range(2 * self.names[first] + 1, 2 * self.names[last])) | ends

    def samples(self, cell: int) -> list[complex]:
        a, b = self.stops[cell // 2], self.stops[(cell + 1) // 2]
        return [a] if cell % 2 == 0 else [a + (b - a) * i / SAMPLES for i in range(1, SAMPLES)]


@dataclass
class Row:
    weight: int
    cells: dict[str, set[int]]
    side: str
    held: list[complex]  # what a centre must be near


def number(text: str) -> float:
    return float(eval(text.replace("^", "**"), {"sqrt": math.sqrt}))


def split_list(text: str) -> list[str]:
    """At the commas that are in no brackets."""
    items, depth = [""], 0
    for letter in text:
        depth += {"(": 1, ")": -1}.get(letter, 0)
        if letter == "," and depth == 0:
            items.append("")
        else:
            items[-1] += letter
    return [item.strip() for item in items]


def read_chain(text: str, points: dict[str, complex]) -> Chain:
    chain = Chain()
    for strand in text.split("; in a further strand, through "):
        if chain.stops:
            chain.barred.add(2 * len(chain.stops) - 1)
        chain.given.add(2 * len(chain.stops))
        for item in split_list(strand):
            name, _, point = item.rpartition(" = ") if "(" in item else (item, "", "")
            if point:
                points[name] = complex(*map(number, split_list(point[1:-1])))
            chain.names[name] = len(chain.stops)
            chain.stops.append(points[name])
        chain.given.add(2 * len(chain.stops) - 2)
    return chain


def write_out_stops(series: re.Match[str]) -> str:
    first, start, second, after, equal, last, end = series.groups()
    count = int(last) - int(first)
    assert int(second) == int(first) + 1 and count > 1 and bool(start) == bool(after) == bool(equal) == bool(end), series[0]
    if not equal:
        return ", ".join(f"a{int(first) + i}" for i in range(count + 1))
    a, b, z = (complex(*map(number, split_list(point[1:-1]))) for point in (start, after, end))
    assert abs(a + count * (b - a) - z) < TIE, series[0]
    points = (a + (z - a) * i / count for i in range(count + 1))
    return ", ".join(f"a{int(first) + i} = ({point.real!r}, {point.imag!r})" for i, point in enumerate(points))


def write_out_pitches(series: re.Match[str]) -> str:
    first, centre, second, next_centre, last, last_centre = map(int, series.groups())
    step, offset = second - first, centre - first
    assert last > second > first and (last - first) % step == 0, series[0]
    assert next_centre - second == last_centre - last == offset, series[0]
    return " ".join(f"a{i} [a{i + offset}]" for i in range(first, last + 1, step))


def write_out(prose: str) -> str:
    """Puts each series in full."""
    stop, pitch = r"a(\d+)(?: = (\([^,]*, [^,;.]*\)))?", r"a(\d+) \[a(\d+)\]"
    prose = re.sub(rf"{stop}, {stop}, and so on (in equal steps )?to {stop}", write_out_stops, prose)
    prose = re.sub(rf"{pitch} {pitch} and so on to {pitch}", write_out_pitches, prose)
    assert "and so on" not in prose
    return prose


def cells_of(chain: Chain, text: str) -> set[int]:
    return {cell for span in re.findall(SPAN, text) for cell in chain.cells(span)}


class Proof:
    def __init__(self, text: str) -> None:
        self.parts = {part.split()[0]: part for part in text.split("\n\n") if part.strip()}
        self.prose = write_out(" ".join(text.split()))
        points: dict[str, complex] = {}
        lists = re.findall(r"runs? through (.*?)\. (?=Q|The radius)", self.prose)
        self.chains = {"blue": read_chain(lists[0], points), "red": read_chain(lists[-1], points)}
        self.eps = number(re.findall(r"The radius eps is (.*?)\.(?: |$)", self.prose)[0])
        self.cores = {colour: self.read_terms(colour, letter) for colour, letter in [("blue", "P"), ("red", "Q")]}

    def sentences(self, start: str) -> str:
        return " ".join(re.findall(rf"(?:{start}) (.*?)\.", self.prose))

    def read_terms(self, colour: str, letter: str) -> set[int]:
        chain = self.chains[colour]
        chain.barred |= cells_of(chain, self.sentences(f"No {colour} station may lie"))
        chain.given |= cells_of(chain, self.sentences(f"A {colour} station is forced|There are forced {colour} stations"))
        if "in the cores" not in self.prose:
            return set(range(max(2 * len(chain.stops) - 2, 1)))
        return cells_of(chain, self.sentences(f"The cores? of (?:each chain|{letter}) lies?"))

    def read_row(self, weight: int, text: str) -> Row:
        text = re.sub(r"a blue or a red station lies (.*?)(?=, as|$)", r"a blue station lies \1, or a red one \1", text)
        text, _, lone = text.partition(", as a centre for ")
        cells: dict[str, set[int]] = {"blue": set(), "red": set()}
        halves = re.findall(r"a (blue|red) (?:station lies|one) (.*?)(?=, or a |$)", text)
        for colour, spans in halves:
            cells[colour] = cells_of(self.chains[colour], spans)
        side = OTHER[halves[0][0]] if lone else halves[0][0]
        chain = self.chains[side]
        own = {2 * chain.names[lone]} if lone else cells[side]
        return Row(weight, cells, side, chain.stops[min(own) // 2:(max(own) + 1) // 2 + 1])

    def rows(self) -> list[Row]:
        table = re.sub(r"\n {6,}", " ", self.parts.get("row", ""))
        rows = []
        for weight, line in re.findall(r"^ +\d+ +(\d+)? *(.*)$", table, re.MULTILINE):
            line, _, count = line.removesuffix(" rows)").rpartition(" (") if line.endswith(" rows)") else (line, "", "1")
            texts = [text for copy in copies(line) for text in mirrors(copy)]
            assert len(texts) == int(count), line
            rows += [self.read_row(int(weight or 1), text) for text in texts]
        return rows

    def check_row(self, row: Row) -> None:
        other = self.chains[OTHER[row.side]]
        for cell in set(range(2 * len(other.stops) - 1)) - row.cells[OTHER[row.side]] - other.barred:
            for centre in other.samples(cell):
                assert max(abs(centre - point) for point in row.held) > self.eps - TIE, f"a centre is left out of {row}"
        for colour, cells in row.cells.items():
            chain = self.chains[colour]
            assert not cells & chain.given and cells - chain.barred <= self.cores[colour], f"{row} costs nothing"

    def fixed(self) -> int:
        return sum(len(chain.given & self.cores[colour]) for colour, chain in self.chains.items())

    def check_lower(self, bound: int) -> str:
        rows = self.rows()
        loads: Counter[tuple[str, int]] = Counter()
        for row in rows:
            self.check_row(row)
            for colour, cells in row.cells.items():
                loads.update({(colour, cell): row.weight for cell in cells - self.chains[colour].barred})
        total, scale = sum(row.weight for row in rows), max(loads.values(), default=0) or 1
        for stated_total, stated_scale in re.findall(r"weigh (\d+) in all, .*? at most (\d+)", self.prose):
            assert total == int(stated_total) and scale <= int(stated_scale)
            scale = int(stated_scale)
        if self.fixed() + math.ceil(total / scale) >= bound:
            return "disjoint" if scale == 1 else "weighted"
        assert "Suppose that they took" in self.prose, "the count falls short"
        if "Step 1." not in self.prose:
            return "swept"
        self.check_cases(rows, loads, scale, (bound - self.fixed() - 1) * scale - total)
        return "cases"

    def sites(self, text: str) -> list[tuple[bool, tuple[str, int]]]:
        found = re.findall(rf"(no )?(blue|red) (?:{SPAN})", text)
        return [(not no, (colour, min(self.chains[colour].cells(tuple(span))))) for no, colour, *span in found]

    def check_cases(self, rows: list[Row], loads: Counter[tuple[str, int]], scale: int, slack: int) -> None:
        sites = {site for _, site in self.sites(self.sentences("one of these:"))}
        within = [{site for site in sites if site[1] in row.cells[site[0]]} for row in rows]
        for place, load in loads.items():
            through = {i for i, row in enumerate(rows) if place[1] in row.cells[place[0]]}
            assert load < scale - slack or any(all(site in within[i] for i in through) for site in sites), place
        steps: list[list[tuple[bool, tuple[str, int]]]] = []
        for step in re.split(r"Step \d+\. ", self.prose.partition("So the rows take")[0])[1:]:
            known = {site: value for (value, site), *more in steps if not more}
            supposed = self.sites(step.split(". ")[0]) if step.startswith("Suppose") else []
            known.update({site: value for value, site in supposed})
            for sentence in step.split(". "):
                for kind, cited in re.findall(r"(?i)(row|step) (\d+)", sentence):
                    i = int(cited) - 1
                    clause = steps[i] if kind == "step" else [(True, site) for site in within[i]]
                    follow(sentence, clause, known, self.sites(sentence), kind == "step" or rows[i].weight <= slack)
            assert "Now " in step
            steps.append([(not value, site) for value, site in supposed])
        assert steps[-1] == []

    def check_cover(self, count: int) -> None:
        counted = 0
        for colour, chain in self.chains.items():
            other = self.chains[OTHER[colour]]
            words, others = (self.sentences(f"The {c} stations are").replace(",", "").split() for c in (colour, OTHER[colour]))
            stations = [(i, chain.names[word]) for i, word in enumerate(words) if "[" not in word]
            cells = {2 * stop for _, stop in stations}
            assert chain.given <= cells and not cells & chain.barred
            for (i, start), (_, end) in zip(stations, stations[1:]):
                counted += 2 * start in self.cores[colour]
                if self.cores[colour] & set(range(2 * start, 2 * end)):
                    centre = words[i + 1].strip("[]")
                    assert "[" in words[i + 1] and centre in others
                    assert all(abs(other.stops[other.names[centre]] - p) < self.eps + TIE for p in chain.stops[start:end + 1])
        assert counted == count


def follow(sentence: str, clause: list[tuple[bool, tuple[str, int]]], known: dict[tuple[str, int], bool],
           said: list[tuple[bool, tuple[str, int]]], may_have_two: bool) -> None:
    left = [(value, site) for value, site in clause if known.get(site, value) == value]
    taken = sum(known.get(site, False) for _, site in clause)
    if "cannot be met" in sentence:
        assert not left, sentence
    elif "has two" in sentence:
        assert taken > 1 and not may_have_two, sentence
    elif "has no other" in sentence:
        assert taken == 1 and not may_have_two, sentence
        known.update({site: False for _, site in clause if site not in known})
    else:
        assert left == said, sentence
        known[said[0][1]] = said[0][0]


def copies(line: str) -> list[str]:
    series = re.match(r"for i = (\d+), (\d+), (?:\.\.\., )?(\d+): (.*)", line)
    if not series:
        return [line]
    first, second, last = map(int, series.groups()[:3])
    indices = range(first, last + 1, second - first)
    return [re.sub(r"a\[i\+?(\d*)\]", lambda m: f"a{i + int(m[1] or 0)}", series[4]) for i in indices]


def mirrors(line: str) -> list[str]:
    if line.startswith("a blue station and a red one lie"):
        return [line.replace("a blue station and a red one lie", f"a {colour} station lies") for colour in OTHER]
    own, _, more = line.partition("; likewise")
    if "a blue or a red" in own and more:
        return [own, own]
    return [own, "red".join(part.replace("red", "blue") for part in own.split("blue"))] if more else [own]


def check_text(text: str, tally: Counter[str]) -> None:
    for part in re.split(r"---- Part \d+ ----", text):
        if "Curves." not in part:
            continue
        proof = Proof(part)
        for bound in re.findall(r"Every cover[a-z ]* has at least (\d+)", proof.prose):
            tally[proof.check_lower(int(bound))] += 1
        for count in re.findall(r"(?:and one has (?:just )?|There is a cover[a-z ]*, with )(\d+)", proof.prose):
            proof.check_cover(int(count))
            tally["covers"] += 1


def check_file(path: Path, tally: Counter[str]) -> None:
    claims = json.loads(subprocess.run(["belay", "check", str(path), "--json"], capture_output=True, check=False).stdout)
    for index, claim in enumerate(claims):
        command = ["belay", "explain", str(path), "--claim", str(index + 1)]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        try:
            assert run.returncode == (0 if claim["verdict"] == "yes" else 1), run.stderr
            check_text(run.stdout, tally)
        except (AssertionError, KeyError, IndexError) as fault:
            print(f"claim {index + 1} of {path}: {fault!r}\n{run.stdout[:3000]}")
            tally["faults"] += 1


def random_source(seed: int) -> str:
    r = random.Random(seed)
    points = [(0, 0)]
    for _ in range(r.randrange(2, 8)):
        points.append((points[-1][0] + r.randrange(-2, 4), points[-1][1] + r.randrange(-2, 3)))
    p = " -- ".join(map(str, points))
    q = " -- ".join(f"({x} + {r.randrange(-1, 2)}/2, {y} + {r.randrange(-1, 2)}/2)" for x, y in points)
    colours = r.sample(list(OTHER), r.randrange(3))
    conditions = ", ".join(f"{r.choice(['', 'not '])}{colour}({r.randrange(1, 4)}/2)" for colour in colours)
    count = f"stations(P, Q, {r.choice(['1', '3/2', 'sqrt(2)'])}, [{conditions}])"
    return f"curve P = {p}; curve Q = {r.choice(['P', q])}; let n = {count}; claim n == \"none\" or {count} == n + 0;\n"


def main() -> int:
    tally: Counter[str] = Counter(faults=0)
    for name in sys.argv[2:]:
        check_file(Path(name), tally)
    for seed in range(int(sys.argv[1])):
        path = Path(f"random-{seed}.belay")
        path.write_text(random_source(seed))
        check_file(path, tally)
    print(", ".join(f"{count} {kind}" for kind, count in sorted(tally.items())))
    return 1 if tally["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
