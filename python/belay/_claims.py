"""Claims, and what a run of .belay source says of them."""
from __future__ import annotations

import html
import json
from dataclasses import dataclass, field
from typing import Any, Callable

from . import _c
from ._errors import Answer, Verdict
from ._session import VERDICTS, decode, maybe_decode
from ._workers import Job

WORDS = {Verdict.YES: "proved", Verdict.NO: "REFUTED", Verdict.UNKNOWN: "unknown"}
COLOURS = {Verdict.YES: "#067a3c", Verdict.NO: "#c00", Verdict.UNKNOWN: "#8a5a00"}
# A claim's drawing is made for the HTML report, which has rules like these.
STYLE = """<style>
.belay-drawing { background: #fff; color: #111; padding: .5em }
.belay-drawing svg { display: block; width: 100%; height: 22em }
.belay-drawing svg * { vector-effect: non-scaling-stroke }
.belay-drawing .pitches path { opacity: 0 }
.belay-drawing nav, .belay-drawing figcaption { display: none }
</style>"""


def preformatted(text: str) -> str:
    """Jupyter typesets what is between dollar signs, except in such a block."""
    return f'<pre style="white-space: pre-wrap; margin: 0">{html.escape(text)}</pre>'


@dataclass(frozen=True, eq=False, repr=False)
class Claim(Answer):
    """A claim, or an item that a `find` has found. It is true or false, or raises Undecided."""

    verdict: Verdict
    file: str
    line: int
    statement: str
    label: str | None
    loop: str | None  # the values of the loops around it, such as "i = 1, j = 2"
    reason: str
    uncertified: str | None  # the names of what the verdict needs and has no certificate for
    vacuous: bool  # a contract in it holds only because no cover is within its budget
    stations: dict[str, Any] | None  # its cover, as `belay check --cover --json` has it
    drawing: str | None  # a fragment of HTML

    @property
    def _title(self) -> str:
        remarks = [self.loop, self.uncertified and f"no certificate for {self.uncertified}", self.vacuous and "VACUOUS"]
        return " ".join([self.label or self.statement, *(f"[{remark}]" for remark in remarks if remark)])

    def __str__(self) -> str:
        heading = f"{self.file}:{self.line}: {WORDS[self.verdict]}: {self._title}"
        return "\n    ".join([heading, *self.reason.splitlines()])

    def __repr__(self) -> str:
        return f"<Claim {WORDS[self.verdict]}: {self._title}>"

    def _repr_html_(self) -> str:
        verdict = f'<b style="color: {COLOURS[self.verdict]}">{WORDS[self.verdict]}</b>'
        drawing = f'{STYLE}<div class="belay-drawing tex2jax_ignore mathjax_ignore">{self.drawing}</div>' if self.drawing else ""
        return f"<details><summary>{verdict} <code>{html.escape(self._title)}</code></summary>" \
            f"{preformatted(self.reason)}{drawing}</details>"


@dataclass(frozen=True, eq=False, repr=False)
class Report(Answer):
    """It is true if every claim holds and false if one is refuted, and otherwise raises Undecided.

    So it is true if there are no claims, as after a `find` that has found nothing.
    """

    verdict: Verdict
    claims: tuple[Claim, ...]
    printed: tuple[str, ...]  # the lines of the `print` statements
    stopped: str | None  # why the end was not reached, such as that a certificate was rejected
    certificate: str | None

    @property
    def _summary(self) -> str:
        proved = sum(1 for claim in self.claims if claim.verdict is Verdict.YES)
        return f"{self.verdict}: {proved} of {len(self.claims)} claim{'' if len(self.claims) == 1 else 's'} proved"

    def __str__(self) -> str:
        return "\n".join([*self.printed, *map(str, self.claims), *filter(None, [self.stopped]), self._summary])

    def __repr__(self) -> str:
        return f"<Report {self._summary}>"

    def _repr_html_(self) -> str:
        claims = "".join(claim._repr_html_() for claim in self.claims)
        ending = "\n".join(filter(None, [self.stopped, self._summary]))
        return "<div>" + preformatted("\n".join(self.printed)) + claims + preformatted(ending) + "</div>"


OnClaim = Callable[[Claim], object]


def published(claim: _c.Claim) -> Claim:
    return Claim(VERDICTS[claim.verdict], decode(claim.file), claim.line, decode(claim.statement), maybe_decode(claim.label),
                 maybe_decode(claim.loop), decode(claim.reason).rstrip(), maybe_decode(claim.uncertified), claim.vacuous,
                 json.loads(claim.stations) if claim.stations else None, maybe_decode(claim.drawing))


@dataclass
class Listener:
    """Gathers what the library's callbacks tell."""

    on_claim: OnClaim | None = None
    claims: list[Claim] = field(default_factory=list)
    printed: list[str] = field(default_factory=list)
    certificates: list[bytes] = field(default_factory=list)

    def hear_claim(self, job: Job, pointer: Any) -> None:
        claim = published(pointer.contents)
        self.claims.append(claim)
        if self.on_claim is not None:
            tell = self.on_claim
            job.post(lambda: tell(claim))

    def hear_print(self, job: Job, line: bytes) -> None:
        self.printed.append(decode(line))

    def hear_certificate(self, job: Job, certificate: bytes) -> None:
        self.certificates.append(certificate)

    def report(self, verdict: Verdict, stopped: str, certificate: str | None = None) -> Report:
        return Report(verdict, tuple(self.claims), tuple(self.printed), stopped or None, certificate)
