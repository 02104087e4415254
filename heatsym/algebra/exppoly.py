"""Sums of xᵐ·e^(ax)·cos(bx + φ) and sin(bx + φ): the data that heatsym integrates exactly.

They are closed under products, derivatives, and solving a linear ODE with constant coefficients.
All arithmetic is real. A pair (c, s) stands for c·cos θ + s·sin θ, that is for the real part of
(c − is)·e^(iθ), and d/dx multiplies it by z = a + ib.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from .. import limits
from ..errors import LimitError
from .content import reciprocal
from .facts import Facts
from .flat import added, flat, is_negated, minus, times, too_many_terms
from .zeros import linear_parts

Pair = tuple[Expr, Expr]
_ZERO: Pair = (S.Zero, S.Zero)
_ONE: Pair = (S.One, S.Zero)


class Wave(NamedTuple):
    """e^(rate·x) times the cosine and sine of frequency·x + phase."""

    rate: Expr = S.Zero
    frequency: Expr = S.Zero
    phase: Expr = S.Zero


PLAIN = Wave()


def exponential(exponent: Expr) -> Expr:
    """e to a flat sum, as a product, so that equal factors meet and cancel."""
    return Mul(*map(sp.exp, Add.make_args(exponent)))


@dataclass(frozen=True)
class ExpPoly:
    """For each wave, the pair that multiplies each power of the variable."""

    variable: Symbol
    waves: dict[Wave, dict[int, Pair]]

    def __bool__(self) -> bool:
        return bool(self.waves)

    def __iter__(self) -> Iterator[tuple[Wave, int, Pair]]:
        return ((w, m, pair) for w, row in self.waves.items() for m, pair in row.items())

    def __add__(self, other: ExpPoly) -> ExpPoly:
        return gathered(self.variable, [*self, *other])

    def __mul__(self, other: ExpPoly) -> ExpPoly:
        if (
            sum(map(len, self.waves.values())) * sum(map(len, other.waves.values()))
            > 20 * limits.EXPANDED_TERMS
        ):
            raise too_many_terms()
        terms = (term for left in self for right in other for term in _product(left, right))
        return gathered(self.variable, terms)

    def scaled(self, factor: Expr) -> ExpPoly:
        factor = flat(factor)
        return gathered(self.variable, ((w, m, _scale(pair, factor)) for w, m, pair in self))

    def only(self, waves: Iterable[Wave]) -> ExpPoly:
        return ExpPoly(self.variable, {wave: self.waves[wave] for wave in waves})

    def derivative(self) -> ExpPoly:
        inner = [(w, m, _rotate(p, (w.rate, w.frequency))) for w, m, p in self if w != PLAIN]
        outer = [(w, m - 1, _scale(pair, S(m))) for w, m, pair in self if m]
        return gathered(self.variable, inner + outer)

    def at(self, point: Expr) -> Expr:
        """The value at a point, as a flat sum."""
        point, terms = flat(point), []
        for wave, row in self.waves.items():
            parts = [S.One]
            for _ in range(max(row)):
                parts.append(times(parts[-1], point))
            c, s = (added(*[times(p[i], parts[m]) for m, p in row.items()]) for i in (0, 1))
            if wave.frequency != 0:
                angle = added(times(wave.frequency, point), wave.phase)
                pairs = ((c, sp.cos), (s, sp.sin))
                c = added(*[times(v, flat(f(angle))) for v, f in pairs if v != 0])
            terms.append(times(c, exponential(times(wave.rate, point))) if wave.rate != 0 else c)
        return added(*terms)

    def as_expr(self) -> Expr:
        return self.at(self.variable)

    def particular(self, operator: Sequence[Expr], facts: Facts, general: bool = False) -> ExpPoly:
        """A solution F of Σ operator[j]·F^(j) = self. On a resonant wave the degree rises.

        The values of parameters that would be resonant are ruled out on record. An operator that
        is `general` holds an index; its resonances are the caller's to find.
        """
        terms = []
        for wave, row in self.waves.items():
            shifted = shifted_operator(operator, wave)
            order = next(j for j, value in enumerate(shifted) if not all(map(facts.is_zero, value)))
            inverse = _inverse(shifted[order])
            if not general and not any(facts.proven_sign(part) for part in shifted[order]):
                facts.nonzero(shifted[order][shifted[order][1] != 0])
            found: dict[int, Pair] = {}
            for m in range(max(row), -1, -1):
                rest = row.get(m, _ZERO)
                for j, value in enumerate(shifted[order + 1 :], start=1):
                    if m + j in found:
                        term = _scale(_rotate(found[m + j], value), S(-math.perm(m + j, j)))
                        rest = (added(rest[0], term[0]), added(rest[1], term[1]))
                found[m] = _rotate(rest, inverse)
                lifted = _scale(found[m], sp.Rational(1, math.perm(m + order, order)))
                terms.append((wave, m + order, lifted))
        return gathered(self.variable, terms)

    def diffused(self, diffusivity: Expr, drift: Expr, time: Symbol) -> Expr:
        """The solution of u_t = k·u_xx + c·u_x on the whole line that starts as this function."""
        parts = []
        for wave, row in self.waves.items():
            growth, *rest = shifted_operator((S.Zero, drift, diffusivity), wave)
            moved = Wave(wave.rate, wave.frequency, wave.phase + times(growth[1], time))
            # What is left of the operator lowers the degree, so its exponential is a finite sum.
            term = total = ExpPoly(self.variable, {moved: row})
            for order in range(1, max(row) + 1):
                lowered = (
                    (w, m - j, _scale(_rotate(pair, value), math.perm(m, j) * time / order))
                    for w, m, pair in term
                    for j, value in enumerate(rest, start=1)
                    if m >= j
                )
                term = gathered(self.variable, lowered)
                total += term
            parts.append(times(exponential(times(growth[0], time)), total.as_expr()))
        return Add(*parts)


def shifted_operator(operator: Sequence[Expr], wave: Wave) -> list[Pair]:
    """Real and imaginary parts of the coefficients of P(D + z), for P(D) = Σ operator[j]·Dʲ."""
    values = [(flat(c), S.Zero) for c in operator]
    if wave != PLAIN:
        for low in range(len(values) - 1):
            for j in range(len(values) - 2, low - 1, -1):
                re, im = _rotate(values[j + 1], (wave.rate, -wave.frequency))
                values[j] = (added(values[j][0], re), added(values[j][1], im))
    return values


def _scale(pair: Pair, factor: Expr) -> Pair:
    return times(pair[0], factor), times(pair[1], factor)


def _rotate(pair: Pair, z: Pair) -> Pair:
    """(c − is)·(a + ib), again as a pair."""
    (c, s), (a, b) = pair, z
    if b == 0:
        return _scale(pair, a)
    return added(times(c, a), times(s, b)), minus(times(s, a), times(c, b))


def _inverse(z: Pair) -> Pair:
    a, b = z
    if b == 0:
        return reciprocal(a), S.Zero
    if a == 0:
        return S.Zero, -reciprocal(b)
    return _scale((a, -b), reciprocal(times(a, a) + times(b, b)))


def _normal(wave: Wave, pair: Pair) -> tuple[Wave, Pair]:
    """The same term with a frequency that has no minus sign, and a phase in [0, π/2)."""
    rate, frequency, phase = wave
    if frequency.could_extract_minus_sign() if frequency.is_Add else is_negated(frequency):
        frequency, phase, pair = -frequency, -phase, (pair[0], -pair[1])
    if phase == 0:
        return Wave(rate, frequency), pair if frequency != 0 else (pair[0], S.Zero)
    turns = Add(*[term / S.Pi for term in Add.make_args(phase) if (term / S.Pi).is_Rational])
    taken = phase if frequency == 0 else sp.floor(2 * turns) * S.Pi / 2
    c, s = _rotate(pair, (flat(sp.cos(taken)), flat(sp.sin(taken))))
    return Wave(rate, frequency, phase - taken), (c, s if frequency != 0 else S.Zero)


def _product(
    left: tuple[Wave, int, Pair], right: tuple[Wave, int, Pair]
) -> Iterator[tuple[Wave, int, Pair]]:
    (one, m, first), (two, n, second) = left, right
    if m + n > 2 * limits.DEGREE:
        raise LimitError(f"the data pass the limit of degree {limits.DEGREE}")
    rate = one.rate + two.rate
    if one.frequency == 0 or two.frequency == 0:
        wave, pair, factor = (two, second, first) if one.frequency == 0 else (one, first, second)
        yield wave._replace(rate=rate), m + n, _scale(pair, factor[0])
        return
    for sign in (1, -1):
        wave = Wave(rate, one.frequency + sign * two.frequency, one.phase + sign * two.phase)
        wave, pair = _normal(wave, _rotate(first, (second[0] / 2, -sign * second[1] / 2)))
        yield wave, m + n, pair


def gathered(variable: Symbol, terms: Iterable[tuple[Wave, int, Pair]]) -> ExpPoly:
    """The sum of (wave, power, pair) terms."""
    rows: dict[tuple[Wave, int], list[Pair]] = {}
    for wave, power, pair in terms:
        rows.setdefault((wave, power), []).append(pair)
    if len(rows) > limits.EXPANDED_TERMS:
        raise too_many_terms()
    waves: dict[Wave, dict[int, Pair]] = {}
    for (wave, power), pairs in rows.items():
        total = (
            pairs[0]
            if len(pairs) == 1
            else (added(*[p[0] for p in pairs]), added(*[p[1] for p in pairs]))
        )
        if total != _ZERO:
            waves.setdefault(wave, {})[power] = total
    return ExpPoly(variable, waves)


def as_exppoly(expr: Expr, x: Symbol) -> ExpPoly | None:
    """`expr` in this form, or None if it is of another kind."""
    if not expr.has(x):
        return gathered(x, [(PLAIN, 0, (flat(expr), S.Zero))])
    if expr == x:
        return ExpPoly(x, {PLAIN: {1: _ONE}})
    if expr.is_Add or expr.is_Mul:
        parts = [part for arg in expr.args if (part := as_exppoly(arg, x)) is not None]
        if len(parts) < len(expr.args):
            return None
        if expr.is_Add:
            return gathered(x, (term for part in parts for term in part))
        return math.prod(parts[1:], start=parts[0])
    base, power = expr.as_base_exp()
    if power.is_Integer and power > 1:
        if power > limits.DEGREE:
            raise LimitError(f"the power in {expr} passes the limit of degree {limits.DEGREE}")
        part = as_exppoly(base, x)
        return None if part is None else math.prod([part] * (int(power) - 1), start=part)
    if isinstance(base, sp.exp):
        base, power = S.Exp1, base.args[0] * power
    if not base.has(x) and (base.is_positive or base.is_Symbol):
        return _elementary(sp.exp, power * sp.log(base), x)
    if isinstance(expr, sp.sin | sp.cos | sp.sinh | sp.cosh):
        return _elementary(expr.func, expr.args[0], x)
    return None


def _elementary(function: type, argument: Expr, x: Symbol) -> ExpPoly | None:
    line = linear_parts(argument, x)
    if line is None:
        return None
    slope, offset = line
    if function in (sp.sin, sp.cos):
        wave, pair = _normal(
            Wave(S.Zero, slope, offset), _ONE if function is sp.cos else _ONE[::-1]
        )
        return gathered(x, [(wave, 0, pair)])
    weights = {
        sp.exp: {1: S.One},
        sp.cosh: {1: S.Half, -1: S.Half},
        sp.sinh: {1: S.Half, -1: -S.Half},
    }
    terms = (
        (Wave(sign * slope), 0, (weight * exponential(sign * offset), S.Zero))
        for sign, weight in weights[function].items()
    )
    return gathered(x, terms)


def exppoly_part(expr: Expr, x: Symbol) -> tuple[ExpPoly, Expr]:
    """The terms of `expr` that have this form, and the rest."""
    whole = as_exppoly(expr, x)
    if whole is not None:
        return whole, S.Zero
    parts = {term: as_exppoly(term, x) for term in Add.make_args(flat(expr))}
    if all(part is None for part in parts.values()):
        return ExpPoly(x, {}), expr
    exact = gathered(x, (term for part in parts.values() if part for term in part))
    return exact, Add(*[term for term, part in parts.items() if part is None])
