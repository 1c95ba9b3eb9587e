"""Triangular and trapezoidal fuzzy numbers."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from numbers import Real
from typing import Any

from .errors import ProblemError
from .number import Number, exact, plain, show, tidy


class Fuzzy:
    """A triangle (lower, middle, upper) or a trapezoid (a, b, c, d).

    Membership rises from 0 at the first point to 1 at the second, and falls from 1 at the
    last but one to 0 at the last. Sums, differences and products act on the α-cuts at 0 and 1.
    Two fuzzy numbers are equal when they have the same shape; compare sizes by `rank`.
    """

    __slots__ = ("_points", "exact_points")

    def __init__(self, *points: Any) -> None:
        if len(points) not in (3, 4):
            raise ProblemError(f"A fuzzy number has 3 or 4 points, not {len(points)}.")
        self._points = points
        self.exact_points = tuple(exact(point, "A point of a fuzzy number") for point in points)
        if not self.is_ordered:
            raise ProblemError(f"{self} is not a fuzzy number: its points must not decrease.")

    @classmethod
    def unchecked(cls, points: Iterable[Number]) -> Fuzzy:
        """A computed result, whose order is not checked."""
        result = object.__new__(cls)
        result.exact_points = tuple(tidy(point) for point in points)
        result._points = tuple(plain(point) for point in result.exact_points)
        return result

    @property
    def points(self) -> tuple[Any, ...]:
        """The points as given."""
        return self._points

    @property
    def rank(self) -> float:
        """Half the integral of both ends of the α-cut: (a + b + c + d) / 4, or (l + 2m + u) / 4."""
        return plain(rank(self))

    @property
    def is_ordered(self) -> bool:
        """False only for a shipment from `fully_fuzzy(..., repair=False)` that is no fuzzy number."""
        return all(a <= b for a, b in pairwise(self.exact_points))

    def cut(self, alpha: float) -> tuple[float, float]:
        """The α-cut: the interval of values whose membership is at least `alpha`."""
        level = exact(alpha, "alpha")
        if not 0 <= level <= 1:
            raise ProblemError(f"alpha must lie between 0 and 1, not {show(level)}.")
        a, b, c, d = corners(self)
        return plain(a + level * (b - a)), plain(d - level * (d - c))

    def membership(self, value: float) -> float:
        """How far `value` belongs, from 0 to 1."""
        x = exact(value)
        a, b, c, d = corners(self)
        if b <= x <= c:
            return 1
        if not a < x < d:
            return 0
        return plain(Fraction(x - a, b - a) if x < b else Fraction(d - x, d - c))

    def precedes(self, other: Fuzzy) -> bool:
        """The fully fuzzy paper's order on triangles: less middle, then more spread, then less ends."""
        (a, b, c), (e, f, g) = triangle(self), triangle(other)
        return (b, a - c, a + c) < (f, e - g, e + g)

    def _like(self, other: object, points: list[Number]) -> Fuzzy:
        """The result of arithmetic: a triangle unless a trapezoid took part."""
        if len(self.exact_points) == 3 and (not isinstance(other, Fuzzy) or len(other.exact_points) == 3):
            del points[2]
        return from_points(points)

    def __add__(self, other: Any) -> Fuzzy:
        if not isinstance(other, Fuzzy | Real):
            return NotImplemented
        return self._like(other, [p + q for p, q in zip(corners(self), corners(other))])

    def __mul__(self, other: Any) -> Fuzzy:
        if not isinstance(other, Fuzzy | Real):
            return NotImplemented
        (a, b, c, d), (e, f, g, h) = corners(self), corners(other)
        base, top = (a * e, a * h, d * e, d * h), (b * f, b * g, c * f, c * g)
        return self._like(other, [min(base), min(top), max(top), max(base)])

    def __truediv__(self, other: Any) -> Fuzzy:
        """Only by a crisp number: the quotient of two fuzzy ones has curved sides."""
        if not isinstance(other, Real):
            return NotImplemented
        return self * (1 / Fraction(exact(other, "The divisor")))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Fuzzy:
        return from_points(-point for point in reversed(self.exact_points))

    def __sub__(self, other: Any) -> Fuzzy:
        return self + -other

    def __rsub__(self, other: Any) -> Fuzzy:
        return -self + other

    def __eq__(self, other: object) -> bool:
        return corners(self) == corners(other) if isinstance(other, Fuzzy) else NotImplemented

    def __hash__(self) -> int:
        return hash(corners(self))

    def __str__(self) -> str:
        return show(self.exact_points)

    def __repr__(self) -> str:
        return f"Fuzzy({', '.join(str(plain(point)) for point in self.exact_points)})"


Value = Number | Fuzzy
POINT_NAMES = {3: ("lower", "middle", "upper"), 4: ("first", "second", "third", "fourth")}


from_points = Fuzzy.unchecked


def points_of(value: Value) -> tuple[Number, ...]:
    """The exact points; a crisp number has one."""
    return value.exact_points if isinstance(value, Fuzzy) else (value,)


def corners(value: Any) -> tuple[Number, ...]:
    """Any number as the four exact points of a trapezoid."""
    if not isinstance(value, Fuzzy):
        return (exact(value),) * 4
    points = value.exact_points
    return points[0], points[1], points[-2], points[-1]


def is_triangle(value: Value) -> bool:
    """Whether it has a single peak, as a crisp number has too."""
    return corners(value)[1] == corners(value)[2]


def spread_to(value: Value, count: int) -> tuple[Number, ...]:
    """A number as 1, 3 or 4 points, where it has no more than that."""
    a, b, c, d = corners(value)
    return {1: (a,), 3: (a, b, d), 4: (a, b, c, d)}[count]


def triangle(value: Value) -> tuple[Number, Number, Number]:
    """Lower, middle and upper point."""
    a, b, c, d = corners(value)
    if b != c:
        raise ProblemError(f"{value} is a trapezoid, and a triangle is needed.")
    return a, b, d


def rank(value: Value) -> Number:
    """The exact rank; a crisp number is its own."""
    return tidy(Fraction(sum(corners(value)), 4)) if isinstance(value, Fuzzy) else value
