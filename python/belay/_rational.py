"""Rational numbers, from Python's types and to and from text.

Text goes by way of Decimal, since int refuses to read or write more than 4,300 digits.
"""
from __future__ import annotations

import operator
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import Error

# Decimals, and the forms in which the library writes a rational. Longer exponents are left to it.
PLAIN = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,3})?)(?:/([1-9][0-9]*))?")
OVER_POWER_OF_TEN = re.compile(r"(-?[0-9]+)/10\^([0-9]+)")
# A short Decimal can stand for more digits than memory holds.
MAX_EXPONENT = 1_000_000


def integer(digits: str) -> int:
    return int(Decimal(digits))


def write(value: Fraction) -> str:
    top = str(Decimal(value.numerator))
    return top if value.denominator == 1 else f"{top}/{Decimal(value.denominator)}"


def read_plain(text: str) -> Fraction | None:
    match = PLAIN.fullmatch(text)
    if not match:
        return None
    top, bottom = Decimal(match[1]).as_integer_ratio()
    return Fraction(top, bottom * integer(match[2] or "1"))


def read_printed(text: str) -> Fraction | None:
    match = OVER_POWER_OF_TEN.fullmatch(text)
    return Fraction(integer(match[1]), 10**int(match[2])) if match else read_plain(text)


def of_binary(value: Any) -> Fraction:
    """For the floats of mpmath and SymPy."""
    is_negative, mantissa, exponent, _ = value._mpf_
    if (mantissa == 0 and exponent != 0) or abs(exponent) > 4 * MAX_EXPONENT:
        raise Error(f"{value} is not a finite number in belay's range")
    size = int(mantissa) * Fraction(2)**int(exponent)
    return -size if is_negative else size


def of_ratio(value: Any) -> Fraction:
    if isinstance(value, Decimal) and value.is_finite() and value != 0 and abs(value.adjusted()) > MAX_EXPONENT:
        raise Error(f"{value} has too many digits")
    try:
        top, bottom = value.as_integer_ratio()
    except (ValueError, OverflowError):
        raise Error(f"{value} is not a finite number") from None
    return Fraction(int(top), int(bottom))


def convert(value: Any) -> Fraction | None:
    """The exact value of anything that has one of Python's protocols for it; or else None."""
    if type(value).__name__ in ("bool", "bool_") or getattr(value, "ndim", 0) != 0:
        return None
    if hasattr(value, "as_integer_ratio"):
        return of_ratio(value)
    if hasattr(value, "ndim") and hasattr(value, "item"):  # NumPy's integers, and its arrays of no dimensions
        return convert(value.item()) if getattr(value.dtype, "kind", "") in ("i", "u", "f") else None
    if hasattr(value, "__index__"):
        return Fraction(operator.index(value))
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        top, bottom = (part() if callable(part) else part for part in (value.numerator, value.denominator))  # Sage has methods
        return Fraction(operator.index(top), operator.index(bottom))
    return None
