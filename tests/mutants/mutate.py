"""Usage: mutate.py CHECKER UNFILTERED_CHECKER COUNT [SEED [PATTERN]]

Mutates the certificates in seeds/ word by word, and has the oracle judge whatever the checker
accepts. The two checkers must agree on each.
Half of the mutants start from a valid proof attached to a stronger claim or to other curves.
With a PATTERN, such as 'equivalent|tiled', only the certificates with that in their names are mutated.
"""

import os
import random
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import conclusions
import oracle

Words = list[str]
SEEDS = {path.stem: path.read_text().split() for path in sorted(Path(__file__).with_name("seeds").glob("*.cert"))}
VOCABULARY = sorted({word for words in SEEDS.values() for word in words})
ALIKE = [group.split() for group in (
    "( [", ") ]", "P Q", "x y", "at-most at-least above", "hausdorff directed frechet discrete weak",
    "weights clauses sweep", ": ;",
    "free not-free staircase", "in-disk not-in-disk", "keeps-out not-keeps-out", "simple not-simple", "order passes",
    "weakly-simple not-weakly-simple", "true false", "and or", "proved refuted unknown", "< <= == != >= >",
    "rock station", "moves pitches", "glues exceeds", "satisfiable unsatisfiable")]
# For each list: how far its count is from its heading, and its first item, and an item's length.
LISTS = {"chain": (2, 3, 2), "pitches": (2, 3, 3), "breakpoints": (2, 3, 2), "rows": (1, 4, 6), "sites": (1, 2, 2),
         "pieces": (2, 3, 3), "steps": (1, 2, 4), "segments": (1, 2, 4), "gaps": (1, 4, 4), "x": (1, 2, 1),
         "y": (1, 2, 1), "regions": (1, 2, 7), "path": (1, 2, 4), "via": (1, 2, 4), "stations": (2, 3, 2),
         "orders": (1, 2, 2), "and": (1, 2, 1), "or": (1, 2, 1), "strands": (1, 2, 8), "route": (1, 2, 2),
         "wall": (1, 2, 2), "points": (1, 4, 4)}
TINY = Fraction(1, 10**20)  # too small for a double to see


def vary_number(text: str, draw: random.Random) -> str:
    if re.fullmatch(r"-?\d+/0+", text):
        return "0"
    n = Fraction(text)
    near = [n + 1, n - 1, n + 1, n - 1, n + 2, -n, 2 * n, n / 2, 0, n + TINY, n - TINY, n + Fraction(1, 4)]
    return str(draw.choice(near if draw.random() < 0.9 else [n + 2**bits for bits in (8, 16, 31, 32, 64)]))


def vary_word(word: str, draw: random.Random) -> str:
    for group in ALIKE:
        if word in group:
            return draw.choice([other for other in group if other != word])
    if re.fullmatch(r"[alro]\d+", word) and draw.random() < 0.5:
        return draw.choice("alro") + word[1:]
    if re.fullmatch(r"[.oxXfFbB]+", word):
        at = draw.randrange(len(word))
        letters = "".join(draw.choices(".oxXfFbB", k=draw.choice([1, 1, 2])))
        return word[:at] + letters + word[at + len(letters):]
    if re.fullmatch(r"\[[.brBR0]+\]", word):
        at = draw.randrange(1, len(word) - 1)
        return word[:at] + draw.choice(".brBR0") + word[at + 1:]
    numbers = list(re.finditer(r"-?\d+(/\d+)?", word))
    if not numbers:
        return draw.choice(VOCABULARY)
    match = draw.choice(numbers)
    return word[:match.start()] + vary_number(match.group(), draw) + word[match.end():]


def vary_list(words: Words, draw: random.Random) -> None:
    """Drops, repeats or empties the items of a list, and keeps its count right."""
    headings = [i for i, word in enumerate(words[:-4]) if word in LISTS and words[i + LISTS[word][0]].isdigit()]
    if not headings:
        return
    heading = draw.choice(headings)
    count_at, first, length = LISTS[words[heading]]
    count = min(int(words[heading + count_at]), len(words))
    item = heading + first + length * draw.randrange(max(count, 1))
    change = draw.choice([-1, -1, 1, -count])
    if change == -count:
        item = heading + first
    words[item:item - min(change, 0) * length] = words[item:item + length] if change > 0 else []
    words[heading + count_at] = str(count + change)


def mutate(words: Words, draw: random.Random) -> None:
    at, kind = draw.randrange(len(words)), draw.random()
    if kind < 0.65:
        words[at] = vary_word(words[at], draw)
    elif kind < 0.8:
        vary_list(words, draw)
    elif kind < 0.87:
        del words[at]
    elif kind < 0.9:
        words.insert(at, words[at])
    elif kind < 0.94:
        words[at:at + 2] = words[at:at + 2][::-1]
    else:
        words[at] = draw.choice(words if kind < 0.97 else VOCABULARY)


def misconclude(words: Words, draw: random.Random) -> None:
    """Keeps one conclusion, changes a step of it, and guesses the verdict anew."""
    starts = [i for i, word in enumerate(words) if word == "conclusion"]
    kept = draw.randrange(len(starts))
    words[starts[0]:-1] = words[starts[kept]:(starts + [-1])[kept + 1]]
    for _ in range(draw.choice([1, 2])):
        at = draw.randrange(words.index("uses") + 2, len(words) - 2)
        words[at] = vary_word(words[at], draw)
    words[-2] = draw.choice([words[-2], "proved", "refuted"])


def overclaim(words: Words, draw: random.Random) -> None:
    """Keeps one or all of the proofs, and changes what they are said to prove."""
    claims = [i for i, word in enumerate(words) if word == "claim"]
    if len(claims) > 1 and "segments" not in words and draw.random() < 0.7:
        kept = draw.randrange(len(claims))
        end = words.index("end")
        words[claims[0]:end] = words[claims[kept]:(claims + [end])[kept + 1]]
    counts = [i + 1 for i, word in enumerate(words) if word in ("at-least", "at-most") and words[i + 1].isdigit()]
    kind = draw.random()
    if kind < 0.15:
        other = draw.choice([seed for seed in SEEDS.values() if seed[1] == words[1]])
        words[:claims[0]] = other[:other.index("claim")]
    elif counts and (kind < 0.6 or "eps" not in words):
        at = draw.choice(counts)
        words[at] = str(int(words[at]) + (1 if words[at - 1] == "at-least" else -1))
    elif "covering" in words and kind < 0.4:
        step = draw.choice([-1, 1])
        for at in (i + 1 for i, word in enumerate(words) if word == "covering"):
            words[at] = str(int(words[at]) + step)
    elif "eps" in words and (kind < 0.8 or words[1] == "1"):
        words[words.index("eps") + 1] += draw.choice("+-") + str(draw.choice([TINY, TINY, Fraction(1, 8)]))
    elif "chain" in words:
        first = words.index("chain") + 3
        at = first + draw.randrange(2 * int(words[first - 1]))
        words[at] = vary_word(words[at], draw)


def move_point(words: Words, draw: random.Random) -> None:
    """Moves a vertex in the chains and the tiles alike, on one side or both, so that the copies may still fit."""
    sides = draw.choice(["P", "Q", "PQ", "PQ"])
    places = [i + 3 + 2 * v for i, word in enumerate(words) if word == "chain" and words[i + 1] in sides
              for v in range(int(words[i + 2]))]
    at, axis = draw.choice(places), draw.randrange(2)
    point, moved = words[at:at + 2], vary_word(words[at + axis], draw)
    for at in places:
        if words[at:at + 2] == point:
            words[at + axis] = moved


def shift_budget(words: Words, draw: random.Random) -> None:
    """Changes the budget of a tile, and k with it."""
    *own, total = (i + 1 for i, word in enumerate(words) if word == "budget")
    tile, step = draw.randrange(len(own)), draw.choice([-1, 1])
    uses = re.findall(rf" {tile}(?: times (\d+))?(?: mirrored)? turn", " ".join(words))
    words[own[tile]] = str(int(words[own[tile]]) + step)
    words[total] = str(int(words[total]) + step * sum(int(count or 1) for count in uses))


def mistile(words: Words, draw: random.Random) -> None:
    """Keeps the proofs of a tiling, and changes what they are about: its curves, budget, zones, formula or phases."""
    kind = draw.random()
    if kind < 0.4:
        move_point(words, draw)
    elif kind < 0.5:
        shift_budget(words, draw)
    elif kind < 0.55:
        words.insert(draw.choice([i + 2 for i, word in enumerate(words) if word == "budget"]), "crossable")
    elif kind < 0.6:
        words[words.index("eps") + 1] = vary_word(words[words.index("eps") + 1], draw)
    else:
        parts = [("copies", "claim"), ("variables", "contracts"), ("phases", "lemmas")]
        first, last = draw.choice([part for part in parts if part[0] in words])
        at = draw.choice([i for i in range(words.index(first), words.index(last)) if words[i][-1].isdigit()])
        words[at] = str(-Fraction(words[at])) if draw.random() < 0.4 else vary_word(words[at], draw)


def make_mutant(seed: int, index: int, originals: list[Words]) -> Words:
    draw = random.Random(f"{seed} {index}")
    words = list(draw.choice(originals))
    if index % 2 and "tiling" in words:
        mistile(words, draw)
    elif index % 2:
        (misconclude if "conclusion" in words else overclaim)(words, draw)
    for _ in range(draw.choice([0, 1, 1, 1, 2] if index % 2 else [1, 1, 2, 3])):
        mutate(words, draw)
    return words


def check(checker: str, words: Words) -> subprocess.CompletedProcess[str]:
    return subprocess.run([checker, "-"], input=" ".join(words), text=True, capture_output=True, check=False)


def judge(checkers: list[str], words: Words) -> str:
    """The outcome. Those in capitals are failures."""
    run, unfiltered = (check(checker, words) for checker in checkers)
    if (run.returncode, run.stdout) != (unfiltered.returncode, unfiltered.stdout):
        return "THE FILTERS MATTER"
    if run.returncode in (1, 2) and not run.stdout:
        return f"rejected: {run.stderr.splitlines()[0].partition(': ')[2]}"
    if run.returncode != 0:
        return "CRASHED"
    try:
        return "true" if conclusions.all_true(words, run.stdout) else "FALSE"
    except oracle.Undecided:
        return "UNDECIDED"
    except (ValueError, LookupError, ZeroDivisionError):
        return "MALFORMED"


def opposite(claim: oracle.Claim) -> oracle.Claim:
    if claim.kind in ("pitches", "segments", "moves"):
        step = 1 if claim.relation == "<=" else -1
        return oracle.Claim(claim.kind, ">=" if step > 0 else "<=", claim.count + step)
    if claim.kind.startswith("no "):
        return oracle.Claim("pitches" if claim.kind == "no cover" else "segments", "<=", 4)
    return replace(claim, relation="<=" if claim.relation == ">" else ">")


def spoilt_tilings(words: Words) -> list[Words]:
    """False statements: with a k that is one too low, or too high after a refutation; and with a literal negated."""
    at = len(words) - words[::-1].index("budget")
    spoilt = [[*words[:at], str(int(words[at]) + (1 if "unsatisfiable" in words else -1)), *words[at + 1:]]]
    if "variables" in words:
        at = words.index("variables") + 4
        spoilt.append([*words[:at], str(-int(words[at])), *words[at + 1:]])
    return spoilt


def tells_opposites_apart(words: Words, output: str) -> bool:
    (statement, *_), rest = conclusions.split(words)
    if "conclusion" in rest:
        flips = [i for i, word in enumerate(words) if word in ("proved", "refuted", "unknown")
                 or (word in ("true", "false") and words[i - 1] != "assumed")]
        return not any(conclusions.all_true([*words[:i], vary_word(words[i], random.Random(i)), *words[i + 1:]], output)
                       for i in flips)
    if "tiling" in statement:
        return not any(any((conclusions.shape_facts(spoilt) or {}).values()) for spoilt in spoilt_tilings(statement))
    if facts := conclusions.shape_facts(statement):
        return not all(facts.values())  # which come in opposite pairs
    claims = oracle.read_claims(output.partition("\n")[0], statement)
    wrong = [opposite(claim) for claim in claims if claim.relation != ">=" or claim.count]
    if any(claim.kind == "pitches" and claim.relation == "<=" for claim in claims):
        wrong.append(oracle.Claim("no cover", hints=((), ())))
    return not any(oracle.is_true(conclusions.subject_of(statement), claim) for claim in wrong)


def test_oracle(checker: str) -> list[str]:
    """It must find each seed true, and the opposite false."""
    outputs = {name: check(checker, words).stdout for name, words in SEEDS.items()}
    return [f"THE ORACLE FAILS on {name}" for name, words in SEEDS.items()
            if not (conclusions.all_true(words, outputs[name]) and tells_opposites_apart(words, outputs[name]))]


def main() -> int:
    checkers, count, seed = sys.argv[1:3], int(sys.argv[3]), int((sys.argv[4:] or ["1"])[0])
    originals = [words for name, words in SEEDS.items() if re.search((sys.argv[5:] or [""])[0], name)]
    faults = test_oracle(checkers[0])
    mutants: dict[tuple[str, ...], None] = {}
    index = 0
    while len(mutants) < count:
        words = make_mutant(seed, index := index + 1, originals)
        if words not in SEEDS.values():
            mutants[tuple(words)] = None
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(lambda words: judge(checkers, list(words)), mutants))
    faults += [f"{outcome}: {' '.join(words)}" for words, outcome in zip(mutants, outcomes) if outcome.isupper()]
    tally = Counter(outcomes)
    print(*faults, sep="\n", end="\n" if faults else "")
    print(f"{count} mutants: {tally['true']} accepted and true, with {oracle.ask_z3.cache_info().currsize} queries to Z3; "
          f"{sum(n for o, n in tally.items() if o.startswith('rejected'))} rejected, "
          f"for {sum(o.startswith('rejected') for o in tally)} reasons; {len(faults)} faults")
    return 1 if faults or not tally["true"] else 0


if __name__ == "__main__":
    sys.exit(main())
