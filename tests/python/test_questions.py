"""Distances, stations and their pictures."""
import operator
import pickle
import subprocess
import unittest
import warnings
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

import belay
from belay import Number, Undecided
from support import BENT, ENDLESS, LINE

BACK = [(0, 0), (3, 0), (1, 0), (4, 0)]
FAR = [(0, 9), (4, 9)]


class Distances(unittest.TestCase):
    def test_a_distance_is_its_value(self):
        d = belay.frechet(LINE, BENT)
        self.assertEqual((str(d), float(d), d * d, d.lower, d.upper, d.value), ("sqrt(3)", 3**0.5, 3, d, d, d))
        self.assertEqual(d.at, (Number("3/8"), 1))
        self.assertTrue(belay.frechet(LINE, BENT, eps=d))
        self.assertFalse(belay.frechet(LINE, BENT, eps=float(d)))

    def test_every_measure_agrees_with_the_command(self):
        Path("pair.belay").write_text(f"curve P = {belay.Curve(LINE)}; curve Q = {belay.Curve(BACK)};")
        for measure, k in [(belay.hausdorff, None), (belay.frechet, None), (belay.discrete_frechet, None),
                           (belay.weak_frechet, None), (belay.delta_rock, None), (belay.delta_rock, 2), (belay.delta_station, 2),
                           (belay.delta_cut, 1), (belay.delta_cover, 1)]:
            command = ["belay", "distance", measure.name, "pair.belay"] + (["-k", str(k)] if k else [])
            d = measure(LINE, BACK, k=k)
            self.assertEqual(d.text, subprocess.check_output(command, text=True).rstrip())
            self.assertIn(f"is {d}", d.text)
            self.assertTrue(belay.distance(measure.name, LINE, BACK, k=k, eps=d))

    def test_options(self):
        self.assertEqual([belay.hausdorff([(0, 0)], LINE, directed=directed) for directed in (True, False)], [0, 4])
        d = belay.frechet(LINE, BENT, witness=True, certificate=True, threads=2)
        self.assertIn("matching", d.witness)
        self.assertIn("Frechet distance of P and Q is exactly eps", belay.check_certificate(d.certificate))

    def test_mistakes(self):
        for words, options in [("takes no k", dict(k=1)), ("^eps cannot be negative", dict(eps=-1)), ("timeout", dict(timeout=0)),
                               ("timeout", dict(timeout=float("nan"))), ("threads", dict(threads=-1))]:
            self.assertRaisesRegex(belay.Error, words, belay.frechet, LINE, LINE, **options)
        self.assertRaisesRegex(belay.Error, "needs k", belay.delta_cut, LINE, LINE)
        self.assertRaisesRegex(belay.Error, "no measure", belay.distance, "dog", LINE, LINE)
        self.assertRaisesRegex(belay.Error, "whole", belay.stations, LINE, LINE, 1, k=2**64 + 5)

    def test_a_bracket_is_no_value(self):
        d = belay.delta_cut(LINE, BACK, k=5)
        self.assertTrue(d.lower < d.upper and not d.is_exact)
        self.assertEqual(str(d), f"between {d.lower} and {d.upper}")
        middle = (d.lower + d.upper) / 2
        for given in d, pickle.loads(pickle.dumps(d)):
            for use in (float, int, hash, Number, abs, lambda d: d.value, lambda d: d + 0, lambda d: d.to_sympy(),
                        lambda d: d.to_fraction(), lambda d: f"{d:.2f}", lambda d: d == d.upper, lambda d: d != d.lower,
                        lambda d: d < d.upper, lambda d: middle <= d, lambda d: d == d, lambda d: belay.stations(LINE, LINE, d)):
                self.assertRaises(Undecided, use, given)
        self.assertTrue(d.lower <= d <= d.upper and d != -1 and not d > d.upper)

    def test_unknown_is_no_truth_value(self):
        d = belay.delta_cut(LINE, BACK, k=5)
        decision = belay.delta_cut(LINE, BACK, k=5, eps=(d.lower + d.upper) / 2)
        self.assertEqual(decision.verdict, "unknown")
        for answer in decision, decision.verdict, pickle.loads(pickle.dumps(decision)):
            for use in bool, operator.not_, lambda a: a == operator.truth(1), lambda a: a != operator.truth(0):
                self.assertRaises(Undecided, use, answer)
        self.assertEqual([bool(belay.Verdict.YES), bool(belay.Verdict.NO), f"{belay.Verdict.NO}"], [True, False, "no"])


class Stations(unittest.TestCase):
    def test_least_cover(self):
        s = pickle.loads(pickle.dumps(belay.stations(LINE, LINE, eps=1, certificate=True)))
        self.assertEqual((s.lower, s.upper, s.value, int(s), s, hash(s), bool(s)), (5, 5, 5, 5, 5, 5, True))
        self.assertEqual(len(s.cover.P) + len(s.cover.Q) - 2, 5)
        self.assertTrue(all(station.point == (4 * station.at, 0) for station in s.cover.P + s.cover.Q))
        self.assertIn("of P and Q is 5", belay.check_certificate(s.certificate))
        self.assertEqual([belay.stations(LINE, LINE, 1, k=k).verdict for k in (0, 4, 5)], ["no", "no", "yes"])

    def test_no_cover(self):
        s = belay.stations(LINE, FAR, 1)
        self.assertEqual((s.lower, s.upper, s.cover, bool(s), str(s)), (None, None, None, False, "no cover"))
        self.assertTrue(s > 10**400 and s != 5 and not s <= 5)
        self.assertRaisesRegex(belay.Error, "no cover", int, s)

    def test_bounds(self):
        for s in belay.stations(**ENDLESS, timeout=0.05), belay.stations(**ENDLESS, approx=True):
            self.assertFalse(s.is_exact)
            self.assertTrue(s >= s.lower)
            for use in int, lambda s: s.value, lambda s: s == s.lower:
                self.assertRaises(Undecided, use, s)


class Files(unittest.TestCase):
    def test_reading(self):
        Path("a.csv").write_text("t;b;a\n7;0,1;2\n8;3;4\n")
        curve = belay.read_curve(Path("a.csv"), columns="a,b", delimiter=";", decimal=",")
        self.assertEqual(curve, belay.Curve([(2, "1/10"), (4, 3)]))
        Path("b.wkt").write_text("MULTILINESTRING((0 0, 1 1), (2 2, 3 3))")
        self.assertEqual((belay.read_curve("b.wkt", curve=2)[0], len(belay.read_curve("b.wkt", join=True))), ((2, 2), 4))
        for path in "b.wkt", "missing.txt", "a.csv\0":
            self.assertRaises(belay.Error, belay.read_curve, path)

    def test_notes_are_warnings(self):
        Path("a.json").write_text('{"type": "LineString", "coordinates": [[7, 46], [7.001, 46]]}')
        with self.assertWarnsRegex(belay.Note, "longitudes") as caught:
            belay.read_curve("a.json")
        self.assertEqual(caught.filename, __file__)
        with self.assertWarns(belay.Note):
            P, Q = belay.read_curves("a.json", "a.json", project=True)
        self.assertTrue(P == Q and 77 < belay.frechet(P[:1], P[1:]) < 78)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertRaises(belay.Note, belay.read_curve, "a.json")


class Pictures(unittest.TestCase):
    def test_results_draw_themselves(self):
        for result in (belay.frechet(LINE, BENT), belay.frechet(LINE, BENT, eps=1), belay.delta_cut(LINE, BACK, k=5),
                       belay.stations(LINE, BENT, 2), belay.stations(LINE, FAR, 1), belay.stations(LINE, LINE, 1, k=4),
                       belay.stations([(0, 0)], [(0, 0)], 0), belay.Curve(BENT)):
            page = ElementTree.fromstring(pickle.loads(pickle.dumps(result))._repr_html_())
            self.assertIsNotNone(page.find(".//{http://www.w3.org/2000/svg}svg"), result)

    def test_drawing_is_lazy_and_does_not_search(self):
        with mock.patch.object(belay._c.lib, "belay_draw", None):
            s = belay.stations(**ENDLESS, approx=True)
        self.assertGreater(len(s._repr_html_()), len(belay.draw(s.P, s.Q).document))

    def test_formats(self):
        s = belay.stations(LINE, BENT, 2)
        self.assertGreater(s.draw(disks=True).document.count("<circle"), s.draw().document.count("<circle"))
        s.draw(format="tikz", width="8cm").save("figure.tex")
        self.assertIn("tikzpicture", Path("figure.tex").read_text())
        self.assertIsNone(s.draw(format="ipe")._repr_svg_())
        self.assertEqual(belay.draw(LINE, FAR, eps=1, cover=True).verdict, "no")
        self.assertRaises(belay.Error, s.draw().save, "figure.tex")
        self.assertRaises(belay.Error, s.draw, format="png")
        self.assertRaises(TypeError, s.draw, colour="green")
