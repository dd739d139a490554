"""Usage: agreement.py COUNT CONFIGURATIONS [SEED]

Reduces seeded formulas. The verdict that `belay reduce --decide` certifies must be the one that
`belay check` finds from the geometry alone, and the one that trying every assignment gives.

CONFIGURATIONS is `all`, to try each formula with both libraries, with and without crossings;
`rotate`, to try it with one of those four in turn; or the name of one.
"""

import itertools
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from programs import conclude

PROOFS = Path(__file__).resolve().parents[2] / "proofs"
CONFIGURATIONS = {
    "gadgets": ["--gadgets", f"{PROOFS}/gadgets.belay"],
    "gadgets-crossings": ["--gadgets", f"{PROOFS}/gadgets.belay", "--crossings"],
    "integer": ["--gadgets", f"{PROOFS}/integer.belay"],
    "integer-crossings": ["--gadgets", f"{PROOFS}/integer.belay", "--crossings"],
}
EXIT_OF = {"yes": 0, "no": 1}

Clause = tuple[int, ...]


@dataclass(frozen=True)
class Formula:
    variables: int
    clauses: tuple[Clause, ...]

    def dimacs(self) -> str:
        lines = [" ".join(map(str, (*clause, 0))) for clause in self.clauses]
        return "\n".join([f"p cnf {self.variables} {len(self.clauses)}", *lines, ""])

    def verdict(self) -> str:
        assignments = itertools.product(*((v, -v) for v in range(1, self.variables + 1)))
        is_satisfiable = any(all(set(clause) & set(true) for clause in self.clauses) for true in assignments)
        return "yes" if is_satisfiable else "no"


FEATURES: dict[str, Callable[[Formula], bool]] = {
    "a unit clause": lambda f: any(len(c) == 1 for c in f.clauses),
    "a long clause": lambda f: any(len({abs(literal) for literal in c}) > 3 for c in f.clauses),
    "a repeated clause": lambda f: len(set(f.clauses)) < len(f.clauses),
    "a repeated literal": lambda f: any(len(set(c)) < len(c) for c in f.clauses),
    "a tautology": lambda f: any(-literal in c for c in f.clauses for literal in c),
    "an empty clause": lambda f: () in f.clauses,
}


def signed(draw: random.Random, variables: list[int]) -> Clause:
    return tuple(draw.choice([v, -v]) for v in draw.sample(variables, len(variables)))


def tangle(draw: random.Random, variables: list[int]) -> list[Clause]:
    """Three different clauses on the same three variables, which no order makes planar."""
    three = draw.sample(variables, 3)
    return draw.sample(list(itertools.product(*((v, -v) for v in three))), 3)


def oddity(draw: random.Random, kind: int, variables: list[int], clauses: list[Clause]) -> list[Clause]:
    """Clauses that the reduction must rewrite or leave out."""
    other = draw.choice(clauses)
    kinds: list[list[Clause]] = [[signed(draw, variables)], [other], [(*other, other[0])], [(*other, -other[0])], [()]]
    return kinds[kind] if kind < len(kinds) else []


def is_subtle(formula: Formula) -> bool:
    """Whether it would take more than two opposite unit clauses to refute it."""
    units = {clause[0] for clause in formula.clauses if len(set(clause)) == 1}
    return not any(-literal in units for literal in units)


def make_formula(seed: str, number: int) -> Formula:
    """The cycles have lengths with no common factor, so each configuration meets every mixture."""
    draw = random.Random(f"{seed} {number}")
    kind, is_tangled = number % 7, number % 3 == 0
    is_long, is_empty = kind == 0, kind == 4
    wanted = "no" if is_empty or number % 5 in (1, 3) else "yes"
    while True:
        variables = list(range(1, draw.randint(4 if is_long else 3, 5) + 1))
        # Each crossover takes about 4,000 pitches, so a tangle gets no company that would need more of them.
        widths = [1] * draw.randint(1, 3) if is_tangled else draw.choices([1, 1, 2, 2, 2, 3], k=draw.randint(1, 5))
        clauses = [signed(draw, draw.sample(variables, width)) for width in widths]
        if is_tangled:
            clauses += tangle(draw, variables)
        clauses += oddity(draw, kind, variables, clauses)
        draw.shuffle(clauses)
        formula = Formula(len(variables), tuple(clauses))
        if formula.verdict() == wanted and is_subtle(formula):
            return formula


@dataclass(frozen=True)
class Trial:
    number: int
    formula: Formula
    configuration: str


@dataclass(frozen=True)
class Result:
    faults: list[str]
    is_tangled: bool  # the instance has crossings or crossovers


def try_in(directory: str, trial: Trial) -> Result:
    faults = []

    def belay(status: int, *arguments: str) -> str:
        done = subprocess.run(["belay", *arguments], cwd=directory, text=True, capture_output=True, check=False)
        if done.returncode != status or done.stderr:
            faults.append(f"{arguments[0]} exits with {done.returncode}, for {status}. {done.stderr}")
        return done.stdout

    verdict = trial.formula.verdict()
    Path(directory, "f.cnf").write_text(trial.formula.dimacs())
    options = [*CONFIGURATIONS[trial.configuration], "--threads", "1", "--json"]
    printed = belay(EXIT_OF[verdict], "reduce", "f.cnf", "-o", "f.belay", "--cert", "f.cert", "--decide", *options)
    if faults:
        return Result(faults, False)
    reduced = json.loads(printed)
    # This is what the checker reads in the certificate, and not what reduce says of it.
    matched = belay(0, "match", "f.cert", "f.belay", "--formula", "f.cnf")
    certified = {"proves": "yes", "REFUTES": "no"}.get(matched.rpartition("\nit ")[2].partition(" ")[0])
    checked = belay(EXIT_OF[verdict], "check", "f.belay", "--threads", "1", "--json")
    found = [reduced["verdict"], certified, *(claim["verdict"] for claim in json.loads(checked or "[]"))]
    if found != [verdict] * 3:
        faults.append(f"the verdict is {verdict}, but reduce, match and check say {found}")
    return Result(faults, reduced["crossings"] + reduced["crossovers"] > 0)


def try_one(trial: Trial) -> Result:
    with tempfile.TemporaryDirectory() as directory:
        return try_in(directory, trial)


def configurations_of(choice: str, number: int) -> list[str]:
    names = list(CONFIGURATIONS)
    return {"all": names, "rotate": [names[number % len(names)]]}.get(choice, [choice])


def shares(trials: list[Trial], results: list[Result]) -> list[tuple[str, int, int, float]]:
    """What must be common for the test to mean something: its name, how many of how many, and the least share."""
    formulas = list({trial.number: trial.formula for trial in trials}.values())
    verdicts = Counter(formula.verdict() for formula in formulas)
    listed = [(f"with the verdict {verdict}", verdicts[verdict], len(formulas), 0.4) for verdict in EXIT_OF]
    listed += [(f"with {name}", sum(map(has, formulas)), len(formulas), 0.1) for name, has in FEATURES.items()]
    for name in sorted({trial.configuration for trial in trials}):
        tangled = [result.is_tangled for trial, result in zip(trials, results) if trial.configuration == name]
        what = "crossings" if "--crossings" in CONFIGURATIONS[name] else "crossovers"
        listed.append((f"of {name} with {what}", sum(tangled), len(tangled), 0.2))
    return listed


def main() -> int:
    if len(sys.argv) < 3 or sys.argv[2] not in ("all", "rotate", *CONFIGURATIONS):
        sys.exit(f"{__doc__}The names are {', '.join(CONFIGURATIONS)}.")
    count, choice, seed = int(sys.argv[1]), sys.argv[2], (sys.argv[3:] or ["1"])[0]
    formulas = [make_formula(seed, number) for number in range(count)]
    trials = [Trial(n, formula, name) for n, formula in enumerate(formulas) for name in configurations_of(choice, n)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(try_one, trials))
    faults = [f"formula {trial.number}, {trial.formula.clauses}, with {trial.configuration}: {fault}"
              for trial, result in zip(trials, results) for fault in result.faults]
    for name, some, total, least in shares(trials, results):
        print(f"{some} of {total} {name}")
        if some < least * total:
            faults.append(f"fewer than {least:.0%} {name}")
    return conclude(faults, f"{len(trials)} instances of {count} formulas")


if __name__ == "__main__":
    sys.exit(main())
