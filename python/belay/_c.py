"""belay.h, for ctypes. tests/python/test_header.py holds each struct and prototype to the header."""
from __future__ import annotations

import ctypes
from ctypes import CFUNCTYPE, POINTER, Structure, c_bool, c_char, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any

# The library, belay-check and the gadgets lie in the package. In a build they are links.
HOME = Path(__file__).absolute().parent

YES, NO, ERROR, UNKNOWN = range(4)
NONE = c_size_t(-1).value


def fields(**types: Any) -> list[tuple[str, Any]]:
    return list(types.items())


class Claim(Structure):
    _fields_ = fields(file=c_char_p, line=c_size_t, column=c_size_t, statement=c_char_p, label=c_char_p, verdict=c_int,
                      reason=c_char_p, certificates=POINTER(c_char_p), certificate_count=c_size_t, drawing=c_char_p,
                      uncertified=c_char_p, vacuous=c_bool, loop=c_char_p, stations=c_char_p, counterexample=c_bool)


class Progress(Structure):
    _fields_ = fields(lower=c_size_t, upper=c_size_t, breakpoints=c_size_t, stage=c_char_p)


OnText = CFUNCTYPE(None, c_void_p, c_char_p)


class Options(Structure):
    _fields_ = fields(library=c_char_p, timeout=c_double, interrupted=POINTER(c_int), certificates=c_bool, drawings=c_bool,
                      context=c_void_p, on_claim=CFUNCTYPE(c_bool, c_void_p, POINTER(Claim)), on_print=OnText,
                      on_progress=CFUNCTYPE(None, c_void_p, c_size_t, c_size_t, c_char_p),
                      before_task=CFUNCTYPE(c_bool, c_void_p, c_uint64), after_task=CFUNCTYPE(None, c_void_p),
                      threads=c_size_t, on_certificate=OnText, most_pitches=c_size_t, leeways=c_bool,
                      on_choice=CFUNCTYPE(None, c_void_p, c_size_t, c_size_t, c_size_t), on_note=OnText,
                      on_search=CFUNCTYPE(None, c_void_p, POINTER(Progress)), checker=c_char_p, no_memory_guard=c_bool,
                      reserved=c_void_p * 8)


class Number(Structure):
    _fields_ = fields(exact=c_char_p, nearest=c_double)


class Point(Structure):
    _fields_ = fields(x=Number, y=Number)


class CurveFile(Structure):
    _fields_ = fields(name=c_char_p, path=c_char_p, contents=c_char_p, columns=c_char_p, split=c_char_p, lines=c_char_p,
                      delimiter=c_char, decimal=c_char, rows=c_bool, curve=c_size_t, join=c_bool, every=c_bool,
                      columns_if_table=c_bool, curve_if_several=c_bool, reserved=c_void_p * 4)


class Report(Structure):
    _fields_ = fields(text=c_char_p, json=c_char_p, certificate=c_char_p)


class DistanceQuery(Structure):
    _fields_ = fields(measure=c_char_p, p=c_char_p, q=c_char_p, k=c_char_p, eps=c_char_p, width=c_char_p, directed=c_bool,
                      witness=c_bool, certificate=c_bool, reserved=c_void_p * 4)


class Distance(Structure):
    _fields_ = fields(report=Report, lower=Number, upper=Number, value=Number, at=Number * 2, witness=c_char_p)


class StationsQuery(Structure):
    _fields_ = fields(p=c_char_p, q=c_char_p, eps=c_char_p, k=c_char_p, approx=c_bool, cover=c_bool, leeways=c_bool,
                      certificate=c_bool, reserved=c_void_p * 4)


class Station(Structure):
    _fields_ = fields(at=Number, point=Point)


class Stations(Structure):
    _fields_ = fields(report=Report, lower=c_size_t, upper=c_size_t, stopped=c_char_p, stations=POINTER(Station) * 2,
                      station_counts=c_size_t * 2, cover=c_char_p)


class Input(Structure):
    _fields_ = fields(path=c_char_p, text=c_char_p)


class VerifyQuery(Structure):
    _fields_ = fields(file=Input, certificates=POINTER(Input), certificate_count=c_size_t, colour=c_bool, reserved=c_void_p * 4)


class Verification(Structure):
    _fields_ = fields(report=Report, claims=c_size_t, verified=c_size_t, refuted=c_size_t, uncertified=c_size_t,
                      passed_over=c_size_t, stopped=c_bool, printed=c_char_p)


class Formula(Structure):
    _fields_ = fields(path=c_char_p, text=c_char_p, recount=c_bool, literals=POINTER(c_int), literal_count=c_size_t,
                      variables=c_size_t, reserved=c_void_p * 2)


class ReduceQuery(Structure):
    _fields_ = fields(formula=Formula, layout=Input, gadgets=c_char_p, assign=c_char_p, crossings=c_bool, unchecked=c_bool,
                      certificate=c_bool, decide=c_bool, cover=c_bool, draw=c_bool, format=c_int, instance_name=c_char_p,
                      certificate_name=c_char_p, reserved=c_void_p * 4)


class Reduction(Structure):
    _fields_ = fields(report=Report, source=c_char_p, k=c_size_t, eps=Number, equivalent=c_bool, verdict=c_int, stopped=c_char_p,
                      fault=c_char_p, place=c_int, picture=c_char_p)


class Suite(Structure):
    _fields_ = fields(seed=c_char_p, gadgets=c_char_p, variables=c_char_p, clauses=c_char_p, crossings=c_bool,
                      reserved=c_void_p * 4)


class FixtureAnswer(Structure):
    _fields_ = fields(eps=c_char_p, answer=c_int, lower=c_size_t, upper=c_size_t, certificate=c_char_p)


class Fixture(Structure):
    _fields_ = fields(name=c_char_p, kind=c_char_p, k=c_size_t, source=c_char_p, rounded_curves=c_char_p * 2, exact=FixtureAnswer,
                      rounded=FixtureAnswer, formula=c_char_p, json=c_char_p, files=POINTER(Input), file_count=c_size_t)


class DrawQuery(Structure):
    _fields_ = fields(format=c_int, p=c_char_p, q=c_char_p, alone=c_bool, show=c_char_p, claim=c_char_p, file=Input,
                      eps=c_char_p, cover=c_bool, disks=c_bool, phases=c_bool, zone=c_bool, diagram=c_bool,
                      stairs=c_bool, leash=c_char_p * 2, apart=c_char_p, crop=c_char_p, width=c_char_p, marks=c_char_p,
                      legend=c_bool, tex=c_bool, stations=c_char_p, reserved=c_void_p * 3)


class Drawing(Structure):
    _fields_ = fields(document=c_char_p, text=c_char_p)


class ExplainQuery(Structure):
    _fields_ = fields(file=Input, claim=c_char_p, tex=c_bool, figure=c_bool, certificate=c_bool, format=c_int,
                      reserved=c_void_p * 4)


class Explanation(Structure):
    _fields_ = fields(text=c_char_p, figure=c_char_p, certificate=c_char_p)


Belay = c_void_p

# The result, and then the arguments.
PROTOTYPES: dict[str, list[Any]] = {
    "belay_version": [c_char_p],
    "belay_new": [Belay, POINTER(Options)],
    "belay_free": [None, Belay],
    "belay_error": [c_char_p, Belay],
    "belay_is_out_of_memory": [c_bool, Belay],
    "belay_check_file": [c_int, Belay, c_char_p],
    "belay_check_text": [c_int, Belay, c_char_p, c_char_p],
    "belay_load_file": [c_int, Belay, c_char_p],
    "belay_load_text": [c_int, Belay, c_char_p, c_char_p],
    "belay_number": [c_char_p, Belay, c_char_p, POINTER(c_double)],
    "belay_set_number": [c_bool, Belay, c_char_p, c_char_p],
    "belay_set_curve": [c_bool, Belay, c_char_p, POINTER(c_double), c_size_t],
    "belay_set_exact_curve": [c_bool, Belay, c_char_p, POINTER(c_char_p), c_size_t],
    "belay_curve": [POINTER(Point), Belay, c_char_p, POINTER(c_size_t)],
    "belay_read_curves": [c_bool, Belay, POINTER(CurveFile), c_size_t, c_bool, POINTER(c_size_t)],
    "belay_distance": [c_int, Belay, POINTER(DistanceQuery), POINTER(POINTER(Distance))],
    "belay_stations": [c_int, Belay, POINTER(StationsQuery), POINTER(POINTER(Stations))],
    "belay_check_certificate": [c_int, Belay, POINTER(Input), c_bool, POINTER(c_char_p)],
    "belay_join_certificates": [c_char_p, Belay, POINTER(c_char_p), c_size_t],
    "belay_verify": [c_int, Belay, POINTER(VerifyQuery), POINTER(POINTER(Verification))],
    "belay_reduce": [c_int, Belay, POINTER(ReduceQuery), POINTER(POINTER(Reduction))],
    "belay_fixture": [c_int, Belay, POINTER(Suite), c_size_t, POINTER(POINTER(Fixture))],
    "belay_draw": [c_int, Belay, POINTER(DrawQuery), POINTER(POINTER(Drawing))],
    "belay_explain": [c_int, Belay, POINTER(ExplainQuery), POINTER(POINTER(Explanation))],
}


def load() -> ctypes.CDLL:
    paths = [path for name in ("libbelay.so", "libbelay.dylib") if (path := HOME / "lib" / name).exists()]
    if not paths:
        raise ImportError(f"{HOME} has no libbelay. Install belay with pip, or build it and put build/python on PYTHONPATH")
    try:
        library = ctypes.CDLL(str(paths[0]))
    except OSError as error:
        raise ImportError(f"libbelay cannot be loaded: {error}. If a library that it uses has changed, build it again") from None
    for name, (result, *arguments) in PROTOTYPES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


lib = load()
