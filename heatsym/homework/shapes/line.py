"""The line and the half line. Steps need only erf; difficulty 3 completes a square."""

from __future__ import annotations

import sympy as sp
from sympy import Expr, oo

from ...problem import Dirichlet, End, Neumann, Problem
from ..dice import Dice
from .common import Shapes, diffusivity, pieces, pulse, small, temperature, temperatures, x


def _unbounded(dice: Dice, initial: Expr, end: End | None = None) -> Problem:
    """The half line x > 0 if it has an end, else the whole line."""
    return Problem(
        domain={x: (0 if end else -oo, oo)},
        ends={x: (end, None)},
        diffusivity=diffusivity(dice),
        initial=initial,
    )


def _either_end(dice: Dice) -> End:
    return dice.pick(Dirichlet, Neumann)()


def _two_rods(dice: Dice) -> Problem:
    left, right = temperatures(dice, 2)
    return _unbounded(dice, pieces(x, left, dice.pick(0, 0, 0, 1, 2), right))


def _hot_stretch(dice: Dice) -> Problem:
    end = dice.pick(1, 2, 3, 4)
    return _unbounded(dice, pulse(temperature(dice), dice.pick(-end, -end, 0), end))


def _held_end(dice: Dice) -> Problem:
    end, start = temperatures(dice, 2)
    return _unbounded(dice, start, Dirichlet(end))


def _step_near_the_end(dice: Dice) -> Problem:
    near, far = dice.shuffled([temperature(dice), 0])
    return _unbounded(dice, pieces(x, near, dice.pick(1, 2, 3), far), _either_end(dice))


def _bell(dice: Dice) -> Expr:
    return small(dice) * sp.exp(-dice.pick(1, 1, 2, 3, sp.S.Half, sp.S.Half**2) * x**2)


def _gaussian(dice: Dice) -> Problem:
    return _unbounded(dice, _bell(dice) + dice.pick(0, 0, 0, 1, 10))


def _gaussian_at_the_end(dice: Dice) -> Problem:
    """Odd at a held end and even at an insulated one, so that reflection keeps the formula."""
    end = _either_end(dice)
    return _unbounded(dice, _bell(dice) * (x if isinstance(end, Dirichlet) else 1), end)


def _decay(dice: Dice, distance: Expr) -> Expr:
    return small(dice) * sp.exp(-dice.pick(1, 1, 2, 3) * distance)


def _exponential_tail(dice: Dice) -> Problem:
    return _unbounded(dice, dice.pick(pieces(x, 0, 0, _decay(dice, x)), _decay(dice, abs(x))))


def _exponential_at_the_end(dice: Dice) -> Problem:
    return _unbounded(dice, _decay(dice, x), _either_end(dice))


def _heated_end(dice: Dice) -> Problem:
    return _unbounded(dice, dice.pick(0, 0, 5, 10, 20), Neumann(-small(dice)))


LINE: Shapes = {
    2: (_two_rods, _hot_stretch, _held_end, _step_near_the_end),
    3: (_gaussian, _gaussian_at_the_end, _exponential_tail, _exponential_at_the_end, _heated_end),
}
