"""Numbers to and from SymPy, which is imported only here and on demand. No text is evaluated."""
from __future__ import annotations

import importlib
import re
import sys
from fractions import Fraction
from typing import Any

from . import _rational
from ._errors import Error


class Reader:
    """Reads what src/number/format.c writes: sums of products of integers, sqrt, cos and root."""

    def __init__(self, text: str) -> None:
        self.sympy: Any = importlib.import_module("sympy")
        self.tokens = re.findall(r"[0-9]+|[a-z]+|\S", text)[::-1]

    def takes(self, token: str) -> bool:
        if self.tokens[-1:] != [token]:
            return False
        self.tokens.pop()
        return True

    def needs(self, token: str) -> None:
        if not self.takes(token):
            raise Error(f"expected '{token}' in a number that belay wrote")

    def sum(self) -> Any:
        terms = [-self.product() if self.takes("-") else self.product()]
        while self.tokens[-1:] in (["+"], ["-"]):
            terms.append(self.product() if self.tokens.pop() == "+" else -self.product())
        return self.sympy.Add(*terms)

    def product(self) -> Any:
        factors = [self.power()]
        while self.tokens[-1:] in (["*"], ["/"]):
            factors.append(self.power() if self.tokens.pop() == "*" else 1 / self.power())
        return self.sympy.Mul(*factors)

    def power(self) -> Any:
        base = self.atom()
        return base**int(self.tokens.pop()) if self.takes("^") else base

    def atom(self) -> Any:
        word = self.tokens.pop()
        if word.isdigit():
            return self.sympy.Integer(_rational.integer(word))
        if word == "x":
            return self.sympy.Symbol("x")
        self.needs("(")
        value = self.function(word, self.sum())
        self.needs(")")
        return value

    def function(self, name: str, argument: Any) -> Any:
        if name == "sqrt":
            return self.sympy.sqrt(argument)
        if name == "cos":
            return self.sympy.cos(argument * self.sympy.pi / 180)
        if name != "root":
            raise Error(f"'{name}' is unknown in a number that belay wrote")
        self.needs(",")
        # The polynomial is irreducible. Both count its real roots from the least, but SymPy from 0.
        return self.sympy.CRootOf(argument, int(self.tokens.pop()) - 1)


def export(text: str) -> Any:
    reader = Reader(text + ";")
    value = reader.sum()
    reader.needs(";")
    return value


def is_expression(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Expr)


def write_rational(value: Any) -> str:
    return f"({_rational.write(Fraction(int(value.p), int(value.q)))})"


def write_root(value: Any, sympy: Any) -> str:
    """Any real algebraic number, as a root of its minimal polynomial."""
    if not (value.is_number and value.is_real and value.is_algebraic is not False):
        raise Error(f"{value} is not known to be a real algebraic number")
    try:
        polynomial = sympy.minimal_polynomial(value, sympy.Dummy(), polys=True)
    except (sympy.polys.polyerrors.BasePolynomialError, NotImplementedError):
        raise Error(f"{value} is not known to be an algebraic number") from None
    terms = " + ".join(f"{write_rational(factor)}*x^{power}" for (power,), factor in polynomial.terms())
    if polynomial.degree() == 1:
        return f"root({terms}, 1)"
    # The root is irrational, so it is at no end of the intervals that keep the roots apart.
    index = sum(1 for (low, _), _ in polynomial.intervals() if low < value)
    return f"root({terms}, {index})"


def write(value: Any) -> str:
    """An expression of belay's language that needs no brackets around it."""
    sympy = sys.modules["sympy"]
    if value.is_Rational:
        return write_rational(value)
    if value.is_Float:
        return f"({_rational.write(_rational.of_binary(value))})"
    if value.is_Add or value.is_Mul:
        return "(" + ("+" if value.is_Add else "*").join(map(write, value.args)) + ")"
    if value.is_Pow and value.exp.is_Rational and value.exp.q & (value.exp.q - 1) == 0:
        return f"({write(value.base)}^{write_rational(value.exp)})"
    if isinstance(value, (sympy.cos, sympy.sin, sympy.tan)) and (value.args[0] / sympy.pi).is_Rational:
        return type(value).__name__ + write_rational(180 * value.args[0] / sympy.pi)
    if isinstance(value, sympy.AlgebraicNumber):
        return write(value.as_expr())
    return write_root(value, sympy)
