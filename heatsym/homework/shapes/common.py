"""The numbers that a teacher would choose, and a rod to build problems on."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import sympy as sp
from sympy import Expr, Rational, S, Symbol, pi

from ...problem import Dirichlet, End, Neumann, Problem
from ..dice import Dice

Shape = Callable[[Dice], Problem]
Shapes = dict[int, tuple[Shape, ...]]  # by difficulty
Ends = tuple[type[Dirichlet | Neumann], type[Dirichlet | Neumann]]

x, y, r, t = sp.symbols("x y r t")

HELD: Ends = (Dirichlet, Dirichlet)
INSULATED: Ends = (Neumann, Neumann)
HELD_LEFT: Ends = (Dirichlet, Neumann)
HELD_RIGHT: Ends = (Neumann, Dirichlet)
MIXED_ENDS = (HELD_LEFT, HELD_LEFT, HELD_RIGHT)  # books mostly hold the left end

LENGTHS = (1, 1, 2, 2, 3, 4, pi, pi)
WHOLE_LENGTHS = (1, 1, 2, 2, 3, 4)
DIFFUSIVITIES = (1, 1, 2, 3, 4, 5, 9, S.Half, Rational(1, 4))


_F = TypeVar("_F", bound=Callable[..., object])
_MATCHING: set[object] = set()


def matching(shape: _F) -> _F:
    """Marks a shape that is solved by matching modes, with no integral."""
    _MATCHING.add(shape)
    return shape


def idea_of(shape: Shape) -> object:
    """What a sheet should not repeat: the same data between other ends, or matching modes."""
    data = shape.args[0] if isinstance(shape, partial) else shape
    return matching if data in _MATCHING else data


def diffusivity(dice: Dice) -> Expr:
    return S(dice.pick(*DIFFUSIVITIES))


def small(dice: Dice) -> Expr:
    """A factor in front of a function."""
    return S(dice.pick(1, 1, 2, 2, 3, 4, 5, 6))


def signed(dice: Dice) -> Expr:
    return small(dice) * dice.pick(1, 1, -1)


def temperature(dice: Dice) -> Expr:
    return S(dice.pick(1, 2, 3, 4, 5, 6, 8, 10, 20, 30, 50, 100))


def temperatures(dice: Dice, count: int) -> list[Expr]:
    """Different temperatures on one scale, of which one may be 0."""
    unit = dice.pick(1, 1, 2, 5, 10, 10)
    return [S(unit * step) for step in dice.shuffled(range(6))[:count]]


def pieces(variable: Symbol, before: Expr | int, place: Expr | int, after: Expr | int) -> Expr:
    return sp.Piecewise((before, variable < place), (after, True))


def pulse(height: Expr, lower: Expr | int, upper: Expr | int) -> Expr:
    return sp.Piecewise((height, (x > lower) & (x < upper)), (0, True))


def combination(dice: Dice, modes: Sequence[Expr]) -> Expr:
    """Small multiples of the modes, the first of them positive."""
    first, *rest = modes
    return small(dice) * first + sum(signed(dice) * mode for mode in rest)


@dataclass(frozen=True)
class Rod:
    """0 < x < length, each end at a given temperature or with a given slope."""

    ends: Ends
    length: Expr
    diffusivity: Expr
    variable: Symbol = x

    def angle(self, index: int) -> Expr:
        waves = index if self.ends[0] is self.ends[1] else index - S.Half
        return waves * pi / self.length * self.variable

    def mode(self, index: int) -> Expr:
        return (sp.sin if self.ends[0] is Dirichlet else sp.cos)(self.angle(index))

    def other_wave(self, index: int) -> Expr:
        """The cosine where the mode is a sine, and the reverse: it clashes with the ends."""
        return (sp.cos if self.ends[0] is Dirichlet else sp.sin)(self.angle(index))

    def rate(self, index: int) -> Expr:
        return self.diffusivity * (self.angle(index) / self.variable) ** 2

    def conditions(self, left: Expr | int = 0, right: Expr | int = 0) -> tuple[End, End]:
        return self.ends[0](left), self.ends[1](right)

    def conditions_of(self, lift: Expr) -> tuple[Expr, Expr]:
        """The end values that this function of x has."""
        left, right = (
            (lift if kind is Dirichlet else lift.diff(x)).xreplace({x: place})
            for kind, place in zip(self.ends, (S.Zero, self.length), strict=True)
        )
        return left, right

    def problem(
        self, initial: Expr | int, left: Expr | int = 0, right: Expr | int = 0, source: Expr = 0
    ) -> Problem:
        return Problem(
            domain={x: (0, self.length)},
            ends={x: self.conditions(left, right)},
            diffusivity=self.diffusivity,
            initial=initial,
            source=source,
        )


def rod_with(dice: Dice, *ends: Ends, lengths: Sequence[Expr | int] = LENGTHS) -> Rod:
    return Rod(dice.pick(*ends), S(dice.pick(*lengths)), diffusivity(dice))
