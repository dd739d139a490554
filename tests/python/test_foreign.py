"""NumPy, Shapely and SymPy."""
import random
import unittest
from fractions import Fraction

import numpy
import sympy
from shapely import geometry

import belay
from belay import Curve, Number

x = sympy.Symbol("x")


class NumPy(unittest.TestCase):
    def test_scalars_are_exact(self):
        third = numpy.longdouble(1) / 3
        self.assertEqual(Number(numpy.float32(0.1)), Fraction(13421773, 2**27))
        self.assertEqual(Number(numpy.float16(0.1)), Fraction(819, 2**13))
        self.assertEqual(Number(third), Fraction(*third.as_integer_ratio()))
        self.assertEqual(Number(numpy.uint64(2**64 - 1)), 2**64 - 1)
        self.assertEqual(Number(numpy.array(third)), third)
        self.assertEqual(Curve(numpy.array([[third, 0]]))[0].x, third)
        self.assertTrue(numpy.sqrt(3) < Number("sqrt(3)") > numpy.sqrt(3))

    def test_any_type_and_strides(self):
        whole = numpy.arange(24).reshape(4, 6)
        for kind in "int8", ">i4", "uint16", "float32", ">f8", "longdouble", object, str:
            for view in lambda a: a[::-1, 1::3], lambda a: a.T[:, :2], lambda a: numpy.broadcast_to(a[0, :2], (3, 2)):
                self.assertEqual(Curve(view(whole.astype(kind))), Curve(view(whole).tolist()))
        self.assertEqual(Curve(list(whole[:, :2])), Curve(whole[:, :2]))

    def test_large_integers_stay_exact(self):
        self.assertEqual(belay.frechet(numpy.array([[2**62 + 1, 0]]), numpy.array([[2**62, 0]])), 1)
        given = {"h": numpy.int64(2**62 + 1), "P": numpy.array([[2, 3]])}
        self.assertTrue(belay.check("claim h == 2^62 + 1 and P[0].y == 3;", given))

    def test_refusals(self):
        for shape in (4,), (2, 5), (3, 2, 1), (), (0, 2):
            self.assertRaises(belay.Error, Curve, numpy.zeros(shape))
        self.assertRaisesRegex(belay.Error, "drop z", Curve, numpy.zeros((4, 3)))
        self.assertRaisesRegex(belay.Error, r"\[1\]\.x: nan", Curve, numpy.array([[0, 0], [numpy.nan, 0]], "float32"))
        for kind in bool, complex, "datetime64[ns]":
            self.assertRaises(TypeError, Curve, numpy.zeros((2, 2), kind))
            self.assertRaises(TypeError, Number, numpy.zeros(1, kind)[0])
        self.assertRaises(TypeError, Curve, numpy.ma.masked_equal([[0, 1]], 1))
        self.assertRaises(TypeError, Number, numpy.array([1]))


class Shapely(unittest.TestCase):
    def test_lines(self):
        vertices = [(0.1, 0), (4, 0), (4, 3)]
        line = geometry.LineString(vertices)
        for given in line, line.coords, [geometry.Point(vertex) for vertex in vertices]:
            self.assertEqual(Curve(given), Curve(vertices))
        self.assertEqual(Curve(geometry.Polygon(vertices).exterior), Curve(vertices + vertices[:1]))
        self.assertEqual(belay.hausdorff(line, geometry.Point(0, 0)), 5)
        self.assertTrue(belay.check("claim P[2] == (4, 3);", {"P": line}))

    def test_refusals(self):
        self.assertRaisesRegex(belay.Error, "drop z", Curve, geometry.LineString([(0, 0, 1), (1, 1, 1)]))
        for shape in geometry.LineString(), geometry.box(0, 0, 1, 1), geometry.MultiLineString([[(0, 0), (1, 1)]]):
            self.assertRaises(belay.Error, Curve, shape)


def random_number(generator, leaves, depth):
    """The same number twice: for belay, and as SymPy makes it."""
    if depth == 0:
        scale = sympy.Rational(generator.randint(-9, 9), generator.choice([1, 2, 7, 10**9]))
        text, value = generator.choice(leaves)
        return f"({scale}*{text})", scale * value
    (a, u), (b, v) = (random_number(generator, leaves, depth - 1) for _ in range(2))
    return generator.choice([(f"({a} + {b})", u + v), (f"({a} - {b})", u - v), (f"({a}*{b} + 1)", u * v + 1),
                             (f"({b} - sqrt(1 + {a}^2))", v - sympy.sqrt(1 + u**2))])


class SymPy(unittest.TestCase):
    def test_forms(self):
        for text, value in [("0", 0), ("-3/10^9", sympy.Rational(-3, 10**9)), ("-sqrt(8)/3", -sympy.sqrt(8) / 3),
                            ("2*cos(20)", 2 * sympy.cos(sympy.pi / 9)), ("cos(180/7)", sympy.cos(sympy.pi / 7)),
                            ("-root(x^3 - 2, 1)^2", -sympy.CRootOf(x**3 - 2, 0)**2), ("10^5000", sympy.Integer(10)**5000),
                            ("root(x^5 - 4*x + 1, 2)", sympy.CRootOf(x**5 - 4 * x + 1, 1))]:
            self.assertTrue(Number(text).to_sympy() == value, text)
            self.assertTrue(Number(value) == Number(text), text)
        self.assertEqual(sympy.sympify(belay.frechet([(0, 0)], [(1, 1)])), sympy.sqrt(2))

    def test_random_numbers_go_there_and_back(self):
        generator = random.Random(1)
        plain = [("1", 1), ("sqrt(2)", sympy.sqrt(2)), ("sqrt(3/5)", sympy.sqrt(sympy.Rational(3, 5)))]
        fields = [[], [("cos(20)", sympy.cos(sympy.pi / 9))], [("sin(180/7)", sympy.sin(sympy.pi / 7))],
                  [("root(3*x^3 - 7*x + 1, 2)", sympy.CRootOf(3 * x**3 - 7 * x + 1, 1))],
                  [("root(x^3 + 2, 1)", -sympy.cbrt(2))]]
        for case in range(60):
            text, value = random_number(generator, plain + 3 * fields[case % len(fields)], case % 3)
            number = Number(text)
            exported = number.to_sympy()
            self.assertFalse(exported.atoms(sympy.Float), text)
            self.assertLess(abs(exported.evalf(40) - sympy.N(value, 40)), 1e-32, text)
            self.assertEqual(Number(exported), number, text)
            self.assertEqual(Number(value), number, text)

    def test_other_algebraic_numbers(self):
        self.assertEqual(Number(sympy.GoldenRatio), Number("(1 + sqrt(5))/2"))
        self.assertEqual(Number(sympy.AlgebraicNumber(sympy.sqrt(2), [3, 1])), Number("3*sqrt(2) + 1"))
        self.assertEqual(Number(sympy.Float(0.1)), 0.1)
        self.assertEqual(Curve(sympy.Matrix([[sympy.sqrt(2), 1]])), Curve([sympy.Point(sympy.sqrt(2), 1)]))

    def test_refusals(self):
        for value in sympy.pi, x, sympy.I, sympy.oo, sympy.nan, sympy.cos(1), sympy.cbrt(-2), sympy.CRootOf(x**3 - 2, 1):
            self.assertRaises(belay.Error, Number, value)
        self.assertRaises(TypeError, Number, sympy.true)
        self.assertRaises(belay.Error, lambda: Number(3) < sympy.pi)
