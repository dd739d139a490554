"""Exact numbers, and quantities that may be known only between bounds."""
from __future__ import annotations

import abc
import functools
import math
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable, SupportsFloat, SupportsIndex, Union

from . import _c, _rational, _session, _sympy
from ._errors import Error, Undecided

Operand = Union["Quantity", SupportsFloat, SupportsIndex]
NumberLike = Union[Operand, str]
Bound = Union["Number", float]  # the float is infinite

ARITHMETIC: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Quantity(abc.ABC):
    """It acts as a number, and raises Undecided wherever its bounds are not enough for that."""

    __slots__ = ()

    @abc.abstractmethod
    def _bounds(self) -> tuple[Bound, Bound]:
        """Both are included. They are one object if the value is known."""

    def _exact(self) -> Number:
        lower, upper = self._bounds()
        if lower is not upper:
            raise Undecided(f"the exact value is not known: {self}")
        if isinstance(lower, float):
            raise Error(f"there is no value: {self}")
        return lower

    @property
    def is_exact(self) -> bool:
        """Whether the bounds meet."""
        lower, upper = self._bounds()
        return lower is upper

    @property
    def is_rational(self) -> bool:
        return self._exact()._rational is not None

    def to_fraction(self) -> Fraction:
        value = self._exact()._rational
        if value is None:
            raise Error(f"{self} is not rational")
        return value

    def to_sympy(self) -> Any:
        return _sympy.export(self._exact()._text)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def __float__(self) -> float:
        """The nearest double."""
        nearest = self._exact()._nearest
        if math.isinf(nearest):
            raise OverflowError("the number is too large for a float")
        return nearest

    def __format__(self, form: str) -> str:
        """With a precision or a type, as in f"{d:.3f}", it is the nearest double that is formatted."""
        is_for_float = "." in form or form.endswith(tuple("eEfFgG%"))
        return format(float(self) if is_for_float else str(self), form)

    def __floor__(self) -> int:
        value = self._exact()
        rational = value._rational
        return math.floor(evaluate(f"floor({value._text})").to_fraction() if rational is None else rational)

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __int__(self) -> int:
        return math.floor(self) if self >= 0 else math.ceil(self)

    def __bool__(self) -> bool:
        return self != 0

    def __hash__(self) -> int:
        value = self._exact()
        return hash(value._nearest if value._rational is None else value._rational)

    def _compare(self, relation: Callable[[Any, Any], bool], other: object) -> Any:
        bounds = bounds_of(other)
        if bounds is None:
            return NotImplemented
        if isinstance(bounds[0], float) and math.isnan(bounds[0]):
            return relation(0, math.nan)
        lower, upper = self._bounds()
        least = order(lower, bounds[1])
        greatest = least if lower is upper and bounds[0] is bounds[1] else order(upper, bounds[0])
        outcomes = {relation(sign, 0) for sign in range(least, greatest + 1)}
        if len(outcomes) > 1:
            raise Undecided(f"the bounds do not settle the comparison of {self!r} with {other!r}")
        return outcomes.pop()

    def __eq__(self, other: object) -> Any:
        if isinstance(other, str) and is_number(other):  # True would break hashing, and False would mislead
            raise TypeError(f"a number is not compared with a string; write belay.Number({other!r})")
        return self._compare(operator.eq, other)

    def __lt__(self, other: Operand) -> Any:
        return self._compare(operator.lt, other)

    def __le__(self, other: Operand) -> Any:
        return self._compare(operator.le, other)

    def __gt__(self, other: Operand) -> Any:
        return self._compare(operator.gt, other)

    def __ge__(self, other: Operand) -> Any:
        return self._compare(operator.ge, other)

    def __neg__(self) -> Number:
        return combine(0, "-", self)

    def __abs__(self) -> Number:
        return -self if self < 0 else self._exact()

    def __add__(self, other: Operand) -> Number:
        return combine(self, "+", other)

    def __radd__(self, other: Operand) -> Number:
        return combine(other, "+", self)

    def __sub__(self, other: Operand) -> Number:
        return combine(self, "-", other)

    def __rsub__(self, other: Operand) -> Number:
        return combine(other, "-", self)

    def __mul__(self, other: Operand) -> Number:
        return combine(self, "*", other)

    def __rmul__(self, other: Operand) -> Number:
        return combine(other, "*", self)

    def __truediv__(self, other: Operand) -> Number:
        return combine(self, "/", other)

    def __rtruediv__(self, other: Operand) -> Number:
        return combine(other, "/", self)

    def __pow__(self, other: Operand) -> Number:
        """The exponent is whole, or has a power of 2 as its denominator."""
        return combine(self, "^", other)


class Number(Quantity):
    """An exact real algebraic number.

    It is made from an int, Fraction, Decimal, SymPy number or result; from a float, which stands for exactly itself; or from
    a string with one expression of belay's language, such as "sqrt(3)/2" or "0.1".
    """

    __slots__ = ("_text", "_nearest", "_fraction")
    _text: str  # as the library writes numbers, so never the user's own words
    _nearest: float
    _fraction: Fraction | None

    def __new__(cls, value: NumberLike) -> Number:
        number = parse(value) if isinstance(value, str) else convert(value)
        if number is None:
            raise TypeError(f"expected a number, not {type(value).__name__}")
        return number

    @property
    def _rational(self) -> Fraction | None:
        if self._fraction is None and "(" not in self._text:
            self._fraction = _rational.read_printed(self._text)
        return self._fraction

    def _bounds(self) -> tuple[Bound, Bound]:
        return self, self

    def __reduce__(self) -> tuple[Any, ...]:
        return printed, (self._text, self._nearest)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Number({self._text!r})"


def printed(text: str, nearest: float) -> Number:
    number = object.__new__(Number)
    number._text, number._nearest, number._fraction = text, nearest, None
    return number


def of_fraction(value: Fraction) -> Number:
    try:
        nearest = float(value)
    except OverflowError:
        nearest = math.inf if value > 0 else -math.inf
    number = printed(_rational.write(value), nearest)
    number._fraction = value
    return number


def published(number: _c.Number) -> Number:
    return printed(_session.decode(number.exact), number.nearest)


def maybe_published(number: _c.Number) -> Number | None:
    return published(number) if number.exact else None


@functools.lru_cache(maxsize=1024)
def evaluate(expression: str) -> Number:
    """The Belay is empty, so the expression can name no curve or parameter."""
    return printed(*_session.run(lambda session: session.evaluate(expression)))


def parse(text: str) -> Number:
    plain = _rational.read_plain(text)
    return evaluate(text) if plain is None else of_fraction(plain)


def is_number(text: str) -> bool:
    try:
        parse(text)
    except Error:
        return False
    return True


def convert(value: object) -> Number | None:
    if isinstance(value, Quantity):
        return value._exact()
    if _sympy.is_expression(value):
        return evaluate(_sympy.write(value))
    rational = _rational.of_binary(value) if hasattr(value, "_mpf_") else _rational.convert(value)
    return None if rational is None else of_fraction(rational)


def bounds_of(value: Any) -> tuple[Bound, Bound] | None:
    """Infinities and NaN are no numbers to belay, but they can be compared with."""
    if isinstance(value, Quantity):
        return value._bounds()
    try:
        number: Bound | None = convert(value)
    except Error:
        if _sympy.is_expression(value) and value.is_finite is not False:
            raise
        if math.isfinite(value) or (isinstance(value, Decimal) and value.is_finite()):
            raise
        number = float(value)
    return None if number is None else (number, number)


def order(a: Bound, b: Bound) -> int:
    """The sign of a - b."""
    if isinstance(a, float) or isinstance(b, float):
        return sign_between(a if isinstance(a, float) else 0, b if isinstance(b, float) else 0)
    # Rounding keeps the order. The margin allows for the coarse doubles near 0.
    if not math.isclose(a._nearest, b._nearest, abs_tol=1e-300):
        return sign_between(a._nearest, b._nearest)
    if a._text == b._text:
        return 0
    if a._rational is not None and b._rational is not None:
        return sign_between(a._rational, b._rational)
    return int(evaluate(f"if {a._text} < {b._text} then -1 else if {a._text} > {b._text} then 1 else 0")._nearest)


def sign_between(a: float | Fraction, b: float | Fraction) -> int:
    if a == b:
        return 0
    return -1 if a < b else 1


def combine(left: object, sign: str, right: object) -> Number:
    a, b = convert(left), convert(right)
    if a is None or b is None:
        return NotImplemented
    if sign == "/" and b == 0:
        raise ZeroDivisionError("division by zero")
    if sign in ARITHMETIC and a._rational is not None and b._rational is not None:
        return of_fraction(ARITHMETIC[sign](a._rational, b._rational))
    return evaluate(f"({a._text}) {sign} ({b._text})")


def named(name: str, value: NumberLike) -> Number:
    """An argument, whose name goes into any message."""
    try:
        return Number(value)
    except (Error, TypeError) as error:
        raise type(error)(f"{name}: {str(error).removeprefix('the expression:').lstrip()}") from None


def field(name: str, value: NumberLike | None) -> bytes | None:
    """An argument for a query."""
    return None if value is None else named(name, value)._text.encode()
