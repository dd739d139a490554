"""Exact distances, covers and proofs for pairs of polygonal curves. python.md in belay's manual introduces it.

>>> import belay
>>> belay.frechet([(0, 0), (4, 0)], [(0, 1), ("3/2", "sqrt(3)"), (4, 1)])
<Distance: sqrt(3)>
"""
from . import _c
from ._claims import Claim, Report
from ._curve import Curve, CurveLike, Point, read_curve, read_curves
from ._distances import (Decision, Distance, Measure, delta_cover, delta_cut, delta_rock, delta_station, discrete_frechet,
                         distance, frechet, hausdorff, weak_frechet)
from ._drawing import Drawing, draw
from ._errors import Error, Note, Undecided, Verdict
from ._number import Number, NumberLike
from ._program import Program, check, check_certificate, verify
from ._reduction import Fixture, Reduction, fixtures, reduce
from ._stations import Cover, Progress, Station, Stations, stations

__version__: str = _c.lib.belay_version().decode()

__all__ = [
    "Claim", "Cover", "Curve", "CurveLike", "Decision", "Distance", "Drawing", "Error", "Fixture", "Measure", "Note", "Number",
    "NumberLike", "Point", "Program", "Progress", "Reduction", "Report", "Station", "Stations", "Undecided", "Verdict", "check",
    "check_certificate", "delta_cover", "delta_cut", "delta_rock", "delta_station", "discrete_frechet", "distance", "draw",
    "fixtures", "frechet", "hausdorff", "read_curve", "read_curves", "reduce", "stations", "verify", "weak_frechet",
]
