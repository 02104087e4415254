"""Functions on the whole line that the heat kernel spreads in closed form."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cmp_to_key
from typing import NamedTuple

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from ...algebra.exppoly import ExpPoly, Wave, as_exppoly, exponential, gathered
from ...algebra.facts import Facts
from ...algebra.flat import flat
from ...algebra.pieces import Piece
from .rod import apparent_sign

FAR = S.NegativeInfinity


class Bell(NamedTuple):
    """The Gaussian e^(−sharpness·(y − centre)²)."""

    sharpness: Expr = S.Zero
    centre: Expr = S.Zero

    def exponent(self, y: Expr) -> Expr:
        return -self.sharpness * (y - self.centre) ** 2


LEVEL = Bell()


class Jump(NamedTuple):
    """bell·value to the right of `place`, and 0 to its left. The place may be −∞."""

    place: Expr
    bell: Bell
    value: ExpPoly

    def as_expr(self) -> Expr:
        y = self.value.variable
        return sp.exp(self.bell.exponent(y)) * self.value.as_expr()


@dataclass(frozen=True)
class Data:
    """A sum of jumps and point sources. Sums and images need no order among the places."""

    jumps: tuple[Jump, ...] = ()
    impulses: dict[Expr, Expr] = field(default_factory=dict)  # the weight at each place

    def __bool__(self) -> bool:
        return bool(self.jumps or self.impulses)

    def mapped(self, change: Callable[[ExpPoly], ExpPoly]) -> Data:
        """The jumps alone, each with its value changed."""
        return summed([Data(tuple(j._replace(value=change(j.value)) for j in self.jumps))])

    def scaled(self, factor: Expr) -> Data:
        weights = {place: factor * weight for place, weight in self.impulses.items()}
        return Data(self.mapped(lambda value: value.scaled(factor)).jumps, weights)

    def tilted(self, rate: Expr) -> Data:
        """e^(rate·y) times this."""
        if rate == 0:
            return self

        def tilt(value: ExpPoly) -> ExpPoly:
            waves = {w._replace(rate=w.rate + rate): row for w, row in value.waves.items()}
            return ExpPoly(value.variable, waves)

        weights = {a: w * exponential(flat(rate * a)) for a, w in self.impulses.items()}
        return Data(self.mapped(tilt).jumps, weights)

    def mirrored(self) -> Data:
        """This function of −y."""
        jumps = []
        for place, bell, value in self.jumps:
            y = value.variable
            image = as_exppoly(value.as_expr().xreplace({y: -y}), y)
            assert image is not None
            bell = bell._replace(centre=-bell.centre)
            jumps += between(FAR, -place, bell, image)
        return summed([Data(tuple(jumps), {-a: w for a, w in self.impulses.items()})])

    def lagged(self, rate: Expr, y: Symbol, facts: Facts) -> Data:
        """∫ e^(rate·(y − s))·f(s) ds up to y, for data that have no bell and begin somewhere."""

        def fall(place: Expr, height: Expr) -> ExpPoly:
            size = flat(height * exponential(flat(-rate * place)))
            return gathered(y, [(Wave(rate), 0, (size, S.Zero))])

        jumps = [Jump(place, LEVEL, fall(place, w)) for place, w in self.impulses.items()]
        for place, _, value in self.jumps:
            particular = value.particular((-rate, S.One), facts)
            jumps.append(Jump(place, LEVEL, particular + fall(place, -particular.at(place))))
        return summed([Data(tuple(jumps))])

    @property
    def places(self) -> list[Expr]:
        """The finite places at which the formula changes."""
        return list(dict.fromkeys(jump.place for jump in self.jumps if jump.place is not FAR))


def between(lower: Expr, upper: Expr, bell: Bell, value: ExpPoly) -> list[Jump]:
    """bell·value on an interval, and 0 outside it."""
    ending = [] if upper is S.Infinity else [Jump(upper, bell, value.scaled(S.NegativeOne))]
    return [Jump(lower, bell, value), *ending]


def summed(parts: Iterable[Data]) -> Data:
    values: dict[tuple[Expr, Bell], list[ExpPoly]] = {}
    weights: dict[Expr, Expr] = {}
    for part in parts:
        for place, bell, value in part.jumps:
            values.setdefault((place, bell), []).append(value)
        for place, weight in part.impulses.items():
            weights[place] = weights.get(place, S.Zero) + flat(weight)
    jumps = (
        Jump(*key, gathered(found[0].variable, (term for value in found for term in value)))
        for key, found in values.items()
    )
    return Data(tuple(j for j in jumps if j.value), {a: w for a, w in weights.items() if w != 0})


def in_order(places: Iterable[Expr], facts: Facts) -> list[Expr]:
    def compare(first: Expr, second: Expr) -> int:
        if FAR in (first, second):
            return -1 if first is FAR else 1
        return -facts.sign(second - first)

    return sorted(dict.fromkeys(places), key=cmp_to_key(compare))


def tiled(changes: Iterable[tuple[Expr, Expr]], start: Expr, facts: Facts) -> list[Piece]:
    """The pieces, from `start` on, of a function given by its change at each place."""
    steps: dict[Expr, Expr] = {}
    for place, change in changes:
        if place is FAR or (start is not FAR and facts.sign(place - start) <= 0):
            place = start
        steps[place] = steps.get(place, S.Zero) + flat(change)
    places = in_order([start, *(place for place in steps if steps[place] != 0)], facts)
    pieces, value = [], S.Zero
    for lower, upper in zip(places, [*places[1:], S.Infinity], strict=True):
        value += steps.get(lower, S.Zero)
        pieces.append(Piece(lower, upper, value))
    return pieces


def bells_of(expr: Expr, y: Symbol, facts: Facts) -> tuple[dict[Bell, ExpPoly], Expr]:
    """The terms of `expr` that are a Gaussian or 1 times an `ExpPoly`, and the rest."""
    if (whole := as_exppoly(expr, y)) is not None:
        return {LEVEL: whole}, S.Zero
    found: dict[Bell, ExpPoly] = {}
    rest = []
    for term in Add.make_args(flat(expr)):
        bell, cofactor = _bell_in(term, y, facts)
        if (value := as_exppoly(cofactor, y)) is None:
            rest.append(term)
        else:
            found[bell] = found[bell] + value if bell in found else value
    return found, Add(*rest) if found else expr


def _bell_in(term: Expr, y: Symbol, facts: Facts) -> tuple[Bell, Expr]:
    """Complete the square in the exponent of a product."""
    exponents, others = [], []
    for factor in Mul.make_args(term):
        base, power = factor.as_base_exp()
        if power.has(y) and not base.has(y) and base.is_positive:
            exponents.append(power * sp.log(base))
        else:
            others.append(factor)
    polynomial = flat(Add(*exponents)).as_poly(y)
    if polynomial is None or polynomial.degree() != 2:
        return LEVEL, term
    a, b, c = polynomial.all_coeffs()
    if apparent_sign(-a, facts) <= 0:
        return LEVEL, term
    centre = flat(sp.cancel(-b / (2 * a)))
    return Bell(-a, centre), exponential(flat(sp.cancel(c - a * centre**2))) * Mul(*others)
