"""Runs belay on a source text, for the tests of claims."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Entry:
    """What belay says of one claim."""

    claim: str
    verdict: str
    uncertified: bool
    reason: str


@dataclass(frozen=True)
class Outcome:
    status: int
    entries: tuple[Entry, ...]
    errors: str


def run(*arguments: str | Path) -> Outcome:
    done = subprocess.run(["belay", *arguments, "--json"], text=True, capture_output=True, check=False)
    listed = json.loads(done.stdout) if done.stdout.startswith("[") else []
    entries = tuple(Entry(e["claim"], e["verdict"], bool(e["uncertified"]), e["reason"] or "") for e in listed)
    return Outcome(done.returncode, entries, done.stderr)


def check_and_verify(name: str, source: str, *options: str) -> tuple[Outcome, Outcome]:
    """Leaves NAME.belay and NAME.cert behind."""
    file, certificate = Path(f"{name}.belay"), Path(f"{name}.cert")
    file.write_text(source)
    return run("check", file, "--cert", certificate, *options), run("verify", file, certificate)


def disagreements(checked: Outcome, verified: Outcome) -> list[str]:
    """verify must reach each verdict that has its certificates, and no other verdict."""
    if not checked.entries or len(checked.entries) != len(verified.entries):
        return [f"exit {checked.status}, then {verified.status}: {checked.errors}{verified.errors}"]
    faults = []
    for found, confirmed in zip(checked.entries, verified.entries):
        if found.verdict == "unknown":
            continue
        if confirmed.verdict != found.verdict and not (found.uncertified and confirmed.verdict == "unknown"):
            faults.append(f"{found.claim}: check says {found.verdict}, and verify {confirmed.verdict}")
    return faults


def conclude(faults: list[str], summary: str) -> int:
    for fault in faults:
        print(fault)
    print(f"{summary}; {len(faults)} faults")
    return 1 if faults else 0
