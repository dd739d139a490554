"""Numbers and curves, from the types of the standard library."""
import math
import operator
import pickle
import random
import unittest
from decimal import Decimal
from fractions import Fraction

import belay
from belay import Curve, Number

RELATIONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]
LINE = [(0, 0), (4, 0)]


class SageRational:
    def numerator(self):
        return 22

    def denominator(self):
        return 7


class Numbers(unittest.TestCase):
    def test_each_type_is_exact(self):
        for value in 0, 2**53 + 1, -10**5000 - 1, Fraction(1, 3**9001), Decimal("0.1"), Decimal("-1E+400"), 0.1, 5e-324, 1e308:
            self.assertTrue(Number(value).to_fraction() == Fraction(value))
            self.assertTrue(belay.frechet([(value, 0)], [(0, 0)]).to_fraction() == abs(Fraction(value)))
        self.assertEqual(Number("0.1"), Fraction(1, 10))
        self.assertNotEqual(Number("0.1"), 0.1)
        self.assertEqual(Number(SageRational()), Fraction(22, 7))

    def test_plain_strings_mean_what_the_library_reads(self):
        for text in "-0", "1e3", "-1.5e-3/7", "007/2", "1/10^9", "-3/10^20", "2^-3", "1/2/3", " 1 / 3 ", "1e1000":
            self.assertEqual(Number(text).to_fraction(), Number(f"({text})").to_fraction())

    def test_refusals(self):
        for value in math.nan, math.inf, Decimal("NaN"), Decimal("-Inf"), Decimal("1e999999999"), "", "1/0", "pi", "sqrt(-1)":
            self.assertRaises(belay.Error, Number, value)
            self.assertRaises(belay.Error, Curve, [(0.5, value)])
        for value in True, None, 1j, b"1", [1]:
            self.assertRaises(TypeError, Number, value)
            self.assertRaisesRegex(TypeError, r"Q\[1\]\.y", belay.frechet, LINE, [(0, 0), (0, value)])
        self.assertRaisesRegex(belay.Error, "more than 100000 characters", belay.frechet, [(10**100_001, 0)], LINE)

    def test_a_string_is_one_number(self):
        for text in "1); claim false; (", "1\0", "1\0 + 1", "P[1].x", "length(P)", "1, 2", "(1, 2)", "1) + (2", "eps":
            for call in (lambda: belay.stations(LINE, LINE, text), lambda: belay.stations(LINE, LINE, 1, k=text),
                         lambda: belay.frechet(LINE, [(text, 0)]), lambda: belay.frechet(LINE, LINE, eps=text),
                         lambda: belay.check("claim h > 0;", {"P": LINE, "eps": 1, "h": text}),
                         lambda: belay.draw(LINE, LINE, eps=text), lambda: belay.draw(LINE, crop=(0, 0, 1, text))):
                self.assertRaises(belay.Error, call)
        self.assertEqual(Number("1 + 1 # two") * Number("sqrt(2) # a root"), Number("sqrt(8)"))

    def test_comparisons_are_exact(self):
        root, tiny = Number("sqrt(3)"), Fraction(1, 10**400)
        rising = [-math.inf, -10**400, -root, 0, tiny, root * 2 * tiny, math.sqrt(3), root - tiny, root, root + tiny,
                  Decimal("1.7320508075688773"), 2, 10**400, root * 10**400, math.inf]
        for i, a in enumerate(rising[1:-1], 1):
            for j, b in enumerate(rising):
                for relation in RELATIONS:
                    self.assertIs(relation(Number(a), b), relation(i, j), (i, j, relation))
                    self.assertIs(relation(b, Number(a)), relation(j, i), (i, j, relation))
        self.assertEqual([relation(root, math.nan) for relation in RELATIONS], [False, False, False, True, False, False])
        self.assertNotEqual(root, None)
        self.assertNotEqual(root, "auto")
        self.assertRaises(TypeError, operator.eq, root, "sqrt(3)")
        self.assertRaises(TypeError, operator.lt, root, "2")

    def test_equal_numbers_hash_alike(self):
        for texts in (["sqrt(5 + 2*sqrt(6))", "sqrt(2) + sqrt(3)", "root(x^4 - 10*x^2 + 1, 4)"],
                      ["2*cos(20)", "root(x^3 - 3*x - 1, 3)"], ["sqrt(sqrt(2))", "root(x^4 - 2, 2)"]):
            self.assertEqual(len(set(map(Number, texts))), 1)
        for text in ("(sqrt(5 + 2*sqrt(6)) - sqrt(2))/sqrt(3)", "root(x^4 - 2, 2)^2/sqrt(2)", "(4*cos(36) - 1)/sqrt(5)",
                     "sqrt(2 + sqrt(2))/cos(22.5)/2", "sqrt(sqrt(2))/root(x^4 - 2, 2)"):
            self.assertEqual(len({Number(text) / 3, Number(f"({text})/3"), Fraction(1, 3)}), 1, text)
        self.assertEqual(len({Number("1/2"), 0.5, Decimal("0.5"), belay.frechet([(0, 0)], [(0.5, 0)])}), 1)

    def test_float_is_the_nearest(self):
        generator = random.Random(1)
        for _ in range(100):
            square = generator.uniform(0, 10) * 10.0**generator.randint(-300, 300)
            self.assertEqual(float(Number(square)**Fraction(1, 2)), math.sqrt(square))
        self.assertEqual(float(Number("sqrt(2)*2^-1074")), 5e-324)
        self.assertEqual(float(Number("(5/2 + sqrt(2)*10^-30)*2^-1074")), 1.5e-323)
        self.assertRaises(OverflowError, float, Number("sqrt(2)*10^400"))

    def test_arithmetic_and_conversions(self):
        root = Number("sqrt(2)")
        self.assertEqual([str(x) for x in (1 - root, root * root, 1 / root, abs(1 - root), (-root)**3, Number(-2)**2)],
                         ["1 - sqrt(2)", "2", "sqrt(2)/2", "sqrt(2) - 1", "-2*sqrt(2)", "4"])
        self.assertEqual([int(-root), math.floor(-root), math.ceil(root), int(Number("7/2"))], [-1, -2, 2, 3])
        self.assertEqual(f"{root} {root:.3f} {root:>8}", "sqrt(2) 1.414  sqrt(2)")
        self.assertEqual([bool(root), bool(root - root), root.is_rational], [True, False, False])
        self.assertRaises(ZeroDivisionError, operator.truediv, root, root - root)
        self.assertRaises(TypeError, operator.add, root, "1")
        self.assertRaises(belay.Error, root.to_fraction)

    def test_pickles(self):
        for value in Number("sqrt(2)"), Number(10**5000), Curve(LINE), Curve([("sqrt(2)", 0.1)]):
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                self.assertTrue(pickle.loads(pickle.dumps(value, protocol)) == value)


class Curves(unittest.TestCase):
    def test_a_curve_is_a_sequence(self):
        curve = Curve(zip([0, "1/3", 2.5], iter([1, 2, "sqrt(2)"])))
        self.assertEqual((len(curve), curve[1].x, curve[-1], curve[:1]), (3, Fraction(1, 3), (2.5, Number("sqrt(2)")), [(0, 1)]))
        self.assertEqual(curve.to_floats(), [(0, 1), (1 / 3, 2), (2.5, math.sqrt(2))])
        self.assertEqual(len({Curve(LINE), Curve([("0", "0"), ("2*2", 0)])}), 1)
        self.assertEqual(belay.Program(f"curve P = {curve};").curve("P"), curve)

    def test_refusals(self):
        for vertices in [], [(1,)], [(1, 2, 3)]:
            self.assertRaises(belay.Error, Curve, vertices)
        for vertices in None, 3, "12", ["12"], [1, 2], {(0, 0), (1, 1)}, [{0, 1}], [{0: 1, 1: 2}], [b"12"]:
            self.assertRaises(TypeError, Curve, vertices)

    def test_many_doubles_go_over_as_doubles(self):
        generator = random.Random(1)
        vertices = [(i + generator.random(), 0) for i in range(100_000)]
        curve = Curve(vertices)
        self.assertEqual(curve._coordinates.typecode, "d")
        self.assertEqual(belay.hausdorff(curve, [(0, 0)]), vertices[-1][0])
