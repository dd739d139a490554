"""Usage: mutate_sources.py COUNT [SEED]

Changes one number, relation, `not` or curve of a file in sources/, and verifies the result against the
certificate of the original. Whatever verify then accepts, a fresh check must prove.
"""

import os
import random
import re
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from programs import check_and_verify, conclude, run

SOURCES = {path.stem: re.sub("#.*", "", path.read_text())
           for path in sorted(Path(__file__).with_name("sources").glob("*.belay"))}
RELATIONS = ["<", "<=", "==", "!=", ">=", ">"]


def other_number(old: str, draw: random.Random) -> str:
    return draw.choice([f"({old} + 1)", f"({old} - 1)", f"({old} + 1/2)", f"({old} - 1/2)", f"({old} + 1e-30)",
                        f"({old} - 1e-30)", f"(-{old})", f"(2*{old})", f"sqrt({old})", str(draw.randrange(10))])


def other_relation(old: str, draw: random.Random) -> str:
    return draw.choice([relation for relation in RELATIONS if relation != old])


def other_negation(old: str, _draw: random.Random) -> str:
    return "" if old else "not "


def other_curve(old: str, draw: random.Random) -> str:
    step = draw.choice("NSEW")
    return draw.choice([f"reverse({old})", f"({old} + {step})", f"({old} + 1e-30*{step})", f"({old} ++ {step})",
                        f"({old} ++ (0, 0))", f"scale({old}, 2)", f"rotate({old}, 90)", f"{old}[0 .. 1/2]",
                        draw.choice("PQ" if old in "PQ" else "AB")])


# What each kind of change replaces.
CHANGES: dict[str, tuple[str, Callable[[str, random.Random], str]]] = {
    "number": (r"\b\d+\b", other_number),
    "relation": (r"[<>]=?|[=!]=", other_relation),
    "not": (r"not |(?<=claim )|(?<=and )|(?<=or )|(?<=if )", other_negation),
    "curve": (r"(?<!curve )\b[PQABs]\b(?! = )", other_curve),
}


def make_mutant(draw: random.Random) -> tuple[str, str, str]:
    """The name of the original, the kind of change, and the new source."""
    while True:
        name, kind = draw.choice(list(SOURCES)), draw.choice(list(CHANGES))
        source, (pattern, change) = SOURCES[name], CHANGES[kind]
        if places := list(re.finditer(pattern, source)):
            place = draw.choice(places)
            return name, kind, source[:place.start()] + change(place.group(), draw) + source[place.end():]


def judge(number: int, name: str, source: str) -> str:
    file = Path(f"mutant-{number}.belay")
    file.write_text(source)
    verified, checked = run("verify", file, f"{name}.cert").status, run("check", file).status
    if not {verified, checked} <= {0, 1, 2, 3}:
        return "CRASHED"
    if verified == 0:
        return "verified" if checked == 0 else "WRONGLY VERIFIED"
    if verified == 1 and checked == 0:
        return "WRONGLY REFUTED"
    return "false" if checked == 1 else "other"


def main() -> int:
    count, draw = int(sys.argv[1]), random.Random((sys.argv[2:] or ["1"])[0])
    faults = [f"{name} is not verified as it stands" for name, source in SOURCES.items()
              if any(outcome.status != 0 for outcome in check_and_verify(name, source))]
    mutants: dict[tuple[str, str, str], None] = {}
    while len(mutants) < count:
        name, kind, source = make_mutant(draw)
        if source != SOURCES[name]:
            mutants[name, kind, source] = None
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(lambda n, mutant: judge(n, mutant[0], mutant[2]), range(count), mutants))
    faults += [f"{outcome}: {source}" for (_, _, source), outcome in zip(mutants, outcomes) if outcome.isupper()]
    # The test would be idle if verify accepted nothing, or if no change made a claim false.
    seen = {(kind, outcome) for (_, kind, _), outcome in zip(mutants, outcomes)}
    faults += [f"no change of a {kind} was {outcome}" for kind in CHANGES for outcome in ("verified", "false")
               if (kind, outcome) not in seen]
    tally = Counter(outcomes)
    return conclude(faults, f"{count} mutants: {tally['verified']} verified and proved, {tally['false']} false")


if __name__ == "__main__":
    sys.exit(main())
