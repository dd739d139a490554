"""The oracle's verdicts on whole certificates: on each statement, or on each conclusion if there are any."""

import itertools
import operator
import re
from dataclasses import replace
from fractions import Fraction

import oracle
import shapes

Words = list[str]
RELATIONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne, ">=": operator.ge,
             ">": operator.gt}
PROPERTIES = {"free": "the path lies in the free space of P and Q", "staircase": "the path is a staircase in the free space",
              "in-disk": "A lies in the disk of radius eps around the centre",
              "keeps-out": "A comes nowhere nearer than eps to a core", "simple": "A is simple",
              "weakly-simple": "A is weakly simple"}


def split(certificate: Words) -> tuple[list[Words], Words]:
    """The words of each statement, and those that follow the last."""
    if int(certificate[1]) == 1:
        return [certificate[2:]], []
    statements, rest = [], certificate[2:]
    while rest[0] == "statement":
        end = rest.index("end") + 1
        statements.append(rest[2:end])
        rest = rest[end:]
    return statements, rest


def subject_of(statement: Words) -> oracle.Subject:
    words = list(statement)
    definitions = oracle.read_definitions(words)
    return oracle.read_subject(words[1:] if words[0] in shapes.KINDS else words, definitions)


def shape_facts(statement: Words) -> shapes.Facts | None:
    words = list(statement)
    definitions = oracle.read_definitions(words)
    return shapes.KINDS[words[0]](words[1:], definitions) if words[0] in shapes.KINDS else None


def is_true(statement: Words, sentence: str) -> bool:
    if sentence.endswith("nothing is claimed of P and Q"):
        return True
    facts = shape_facts(statement)
    if facts is None:
        return all(oracle.is_true(subject_of(statement), claim) for claim in oracle.read_claims(sentence, statement))
    clauses = re.sub(r"^verified: (at eps = [^,]+, )?", "", sentence).split("; ")
    return all(facts[clause] for clause in clauses)


def least_count(topic: str, subject: oracle.Subject) -> float:
    suffices = {"pitches": subject.has_cover, "moves": subject.has_staircase, "segments": subject.has_segment_cover}[topic]
    return next((count for count in range(oracle.MANY) if suffices(count)), float("inf"))


def is_within(topic: str, k: int, subject: oracle.Subject) -> bool:
    """Whether a distance is within the subject's eps."""
    beyond = ">" if subject.within == "<=" else ">="
    if topic in ("hausdorff", "directed"):
        return not any(subject.strays(side, beyond) for side in ((0, 1) if topic == "hausdorff" else (0,)))
    if topic == "frechet":
        return subject.has_matching(subject.within)
    if topic == "discrete":
        return subject.has_walk(subject.within)
    if topic == "weak":
        return subject.has_weak_path(subject.within)
    if topic == "covering":
        return subject.has_covering(k, subject.within)
    return {"rock": subject.has_staircase, "station": subject.has_cover}[topic](min(k, oracle.MANY))


def answer(statement: Words, words: Words) -> bool:
    """Takes a question from the front of the words."""
    topic = words.pop(0)
    if topic in PROPERTIES:
        facts = shape_facts(statement) or {}
        return facts[PROPERTIES[topic]]
    subject = subject_of(statement)
    if topic == "coverable":
        eps = words.pop(0)
        subject = replace(subject, eps=oracle.number(eps))
        # With any room to spare, short enough pitches make a cover, though perhaps of very many.
        return Fraction(eps) >= 0 and (is_within("hausdorff", 0, replace(subject, within="<"))
                                       or least_count("pitches", subject) < oracle.MANY)
    k = int(words.pop(0)) if topic in ("rock", "station", "covering") else 0
    holds, bound = RELATIONS[words.pop(0)], words.pop(0)
    if topic in ("pitches", "moves", "segments"):
        return bool(holds(least_count(topic, subject), float("inf") if bound == "none" else Fraction(bound)))
    at_most, below = (Fraction(bound) >= 0 and is_within(topic, k, replace(subject, eps=oracle.number(bound), within=within))
                      for within in ("<=", "<"))
    return bool(holds(-1 if below else 0 if at_most else 1, 0))


def follows(statements: list[Words], words: Words) -> bool:
    """Takes a conclusion from the front of the words. Its facts must be so, and its verdict must hold
    whatever the truth of its open steps."""
    facts_hold = True

    def read_fact() -> bool:
        nonlocal facts_hold
        truth = answer(statements[int(words.pop(0)) - 1], words)
        facts_hold &= truth == (words.pop(0) == "true")
        return truth

    del words[:7]
    for _ in range(int(words.pop(0))):
        words.pop(0)
        read_fact()
    steps: list[set[bool]] = []  # the truths that each may have
    for _ in range(shapes.read_heading(words)):
        kind = words.pop(0)
        if kind == "fact":
            steps.append({read_fact()})
        elif kind in ("assumed", "open"):
            steps.append({words.pop(0) == "true"} if kind == "assumed" else {True, False})
            words.pop(0)
        else:
            parts = [steps[int(words.pop(0)) - 1] for _ in range(1 if kind == "not" else int(words.pop(0)))]
            steps.append({all(truths) if kind == "and" else any(truths) == (kind == "or")
                          for truths in itertools.product(*parts)})
    return facts_hold and steps[-1] == {"proved": {True}, "refuted": {False}, "unknown": {True, False}}[words.pop(0)]


def all_true(certificate: Words, output: str) -> bool:
    """Of what the checker printed for a certificate that it accepted."""
    statements, rest = split(certificate)
    if rest and rest[0] == "conclusion":
        while rest[0] == "conclusion":
            if not follows(statements, rest):
                return False
        return True
    sentences = [line for line in output.splitlines() if line.startswith("verified: ")]
    return not statements or all(is_true(*pair) for pair in zip(statements, sentences, strict=True))
