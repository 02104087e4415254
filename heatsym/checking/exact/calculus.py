"""Integrals of forms, by parts. What has no closed form stays a generator, under one name.

An answer's own integrals are of any shape, and so this works on forms, and not on a basis.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy as sp
from sympy import Expr, Symbol

from ...algebra.special import struveh
from .forms import (
    HALF,
    ONE,
    Form,
    Generator,
    Monomial,
    Number,
    Unproven,
    by_factor,
    constant,
    frozen,
    minus,
    rational,
    scaled,
    single,
    symbols_of,
    total,
)
from .functions import CYLINDER, applied, cylinder
from .regions import Bound, Cut, Region
from .values import General, inner_generators, written

Translate = Callable[[Region, Expr], Form]


def dummy(depth: int, positive: bool, bound: bool = False) -> Symbol:
    """A variable of integration that no text can name."""
    return Symbol(f"{'ζ' if bound else 'σ'}{'′' * (depth + 1)}", positive=positive or None)


class Calculus:
    """Substitution, derivatives and integrals in one region."""

    def __init__(self, region: Region, translate: Translate) -> None:
        self.region, self.ring, self.translate = region, region.ring, translate

    def _again(self, expr: Expr, values: dict[Symbol, Form]) -> Form:
        """The form of an expression that was written from a form."""
        region = self.region
        plain = Region(region.algebra, region.ranges, region.classes, values, {}, region.special)
        form = self.translate(plain, expr)
        if plain.undefined:
            raise ZeroDivisionError
        return form

    def put(self, form: Form, symbol: Symbol, value: Form) -> Form:
        ring, parts = self.ring, []
        for key, rest in by_factor(form, lambda generator: symbol in generator.symbols).items():
            factors = [self._put(generator, power, symbol, value) for generator, power in key]
            parts.append(ring.times(rest, ring.times(ONE, *factors)))
        return total(parts)

    def _put(self, generator: Generator, power: Number, symbol: Symbol, value: Form) -> Form:
        ring, kind, key = self.ring, generator.kind, generator.key
        if kind == "exp":
            return ring.exp(self.put({key: power}, symbol, value))
        if kind == "sum":
            value = self.put(dict(key), symbol, value)
        elif kind == "call" and key[0] not in (sp.Abs, sp.sign):
            value = applied(ring, key[0], *(self.put(dict(p), symbol, value) for p in key[1:]))
        elif kind != "symbol":
            value = self._again(written(generator), {symbol: value})
        return ring.power(value, power)

    def slope(self, form: Form, symbol: Symbol) -> Form:
        """The derivative."""
        ring, parts = self.ring, []
        for key, rest in by_factor(form, lambda generator: symbol in generator.symbols).items():
            for generator, power in key:
                lowered = ring.term(
                    dict(key) | {generator: power - (generator.kind != "exp")}, power
                )
                parts.append(ring.times(rest, ring.times(lowered, self._inner(generator, symbol))))
        return total(parts)

    def _inner(self, generator: Generator, symbol: Symbol) -> Form:
        kind, key = generator.kind, generator.key
        if kind in ("exp", "sum"):
            return self.slope({key: 1} if kind == "exp" else dict(key), symbol)
        return ONE if kind == "symbol" else self._again(written(generator).diff(symbol), {})

    def integral(
        self, integrand: Callable[[Region], Form], variable: Symbol, lower: Bound, upper: Bound
    ) -> Form:
        """∫ from lower to a larger upper, cut wherever the integrand changes."""
        inside = self.region.within(variable, lower, upper)
        try:
            form = integrand(inside)
        except Cut as cut:
            if cut.variable != variable:
                raise
            halves = ((lower, cut.point), (cut.point, upper))
            return total(self.integral(integrand, variable, *half) for half in halves)
        try:
            return _Integral(Calculus(inside, self.translate), variable).of(form)
        except ZeroDivisionError:
            raise Unproven("an integrand is singular at an end of its range") from None


class _Integral:
    def __init__(self, calculus: Calculus, variable: Symbol) -> None:
        self.calculus, self.region, self.ring = calculus, calculus.region, calculus.ring
        self.variable, self.s = variable, calculus.region.generator(variable)
        self.lower, self.upper = calculus.region.ranges[variable]

    def of(self, form: Form) -> Form:
        groups = by_factor(form, lambda generator: self.variable in generator.symbols)
        return total(self.ring.times(rest, self._monomial(key)) for key, rest in groups.items())

    def _monomial(self, monomial: Monomial) -> Form:
        powers = dict(monomial)
        degree = powers.pop(self.s, 0)
        waves = {g: p for g, p in powers.items() if g.kind == "exp"}
        others = {g: p for g, p in powers.items() if g.kind != "exp"}
        rows = self.region.powers({g.key: p for g, p in waves.items()}, self.variable)
        whole = degree >= 0 and degree.denominator == 1
        if not others and rows is not None and whole and rows.keys() <= {1, 2}:
            rule = self._gaussian if 2 in rows else self._exponential
            found = rule(int(degree), self.ring.term(waves), rows)
            if found is not None:
                return self._between(found)
        if not others and not waves:
            return self._between(self._power(degree))
        for generator, power in others.items():
            if generator.kind == "call" and power == 1:
                rest: Form = {monomial - {(generator, power)}: 1}
                if (found := self._with_call(generator, rest, degree)) is not None:
                    return found
        calls = [g for g, power in others.items() if g.kind == "call" and power in (1, 2)]
        pair = [g for g in calls if g.key[0] in CYLINDER for _ in range(int(others[g]))]
        two = degree == 1 and len(pair) == sum(powers.values()) == 2 and not waves
        found = self._lommel(*pair) if two and set(pair) == set(others) else None
        return self._kept({monomial: 1}) if found is None else self._between(found)

    def _power(self, degree: Number) -> Form:
        if degree == -1:
            return self.ring.log(single(self.s))
        return self.ring.term({self.s: degree + 1}, 1 / Fraction(degree + 1))

    def _exponential(self, degree: int, wave: Form, rows: dict) -> Form:
        rate = rows.get(1, {})
        if self.region.vanishes(rate, surely=True):
            return self._power(degree)
        term, terms = self.region.over(wave, rate), []
        inverse = self.region.over(ONE, rate)
        for power in range(degree, -1, -1):
            terms.append(self.ring.times(term, self.ring.term({self.s: power})))
            term = self.ring.times(term, scaled(inverse, -power))
        return total(terms)

    def _gaussian(self, degree: int, wave: Form, rows: dict) -> Form | None:
        """∫ sᵐ·e^(bs − as²): complete the square; each power follows from the two before."""
        ring, a, b = self.ring, scaled(rows[2], -1), rows.get(1, {})
        if self.region.sign(a) != 1:
            return None
        half, root = self.region.over(constant(HALF), a), ring.power(a, HALF)
        centre = ring.times(b, half)
        error = applied(ring, sp.erf, ring.times(root, minus(single(self.s), centre)))
        height = ring.exp(scaled(ring.times(b, centre), HALF))
        before: Form = {}
        last = ring.times(ring.term({ring.pi: HALF}, HALF), ring.power(a, -HALF), height, error)
        for m in range(1, degree + 1):
            edge = ring.times(wave, ring.term({self.s: m - 1}))
            step = ring.times(half, minus(scaled(before, m - 1), edge))
            before, last = last, total((step, ring.times(centre, last)))
        return last

    def _with_call(self, call: Generator, rest: Form, degree: Number) -> Form | None:
        """∫ rest·call, where one step by parts makes it simpler."""
        function, *arguments = call.key
        line = self.region.line(dict(arguments[-1]), self.variable)
        if line is None:
            return None
        if function is sp.DiracDelta and len(arguments) == 1:
            return self._impulse(rest, *line)
        others = {g for monomial in rest for g, _ in monomial} - {self.s}
        if isinstance(function, General) and any(function.orders):
            return self._unprimed(call, rest) if all(g.kind == "exp" for g in others) else None
        if line[1]:
            return None
        if function is sp.log and not others and degree != -1:
            power = self._power(degree)
            return self._by_parts(single(call), power)
        logarithmic = all(g.kind == "call" and g.key[0] is sp.log for g in others)
        if function in CYLINDER and logarithmic and degree >= 0 and degree.denominator == 1:
            return self._bessel(function, rational(dict(arguments[0])), line[0], rest, degree)
        return None

    def _by_parts(self, u: Form, v: Form) -> Form:
        """∫ u dv."""
        rest = self.ring.times(self.calculus.slope(u, self.variable), v)
        return minus(self._between(self.ring.times(u, v)), self.of(rest))

    def _impulse(self, rest: Form, slope: Form, offset: Form) -> Form:
        point = scaled(self.region.over(offset, slope), -1)
        sides = (self.region.order(self.lower, point), self.region.order(point, self.upper))
        if 0 in sides:
            raise Unproven("a point source lies where a formula changes")
        value = self.calculus.put(rest, self.variable, point) if sides == (-1, -1) else {}
        return scaled(self.region.over(value, slope), self.region.sign(slope))

    def _unprimed(self, call: Generator, rest: Form) -> Form | None:
        """∫ g′·rest by ∫ g·rest′, so that Duhamel's integral has one form whatever the lift."""
        function, arguments = call.key[0], [dict(part) for part in call.key[1:]]
        moving = [i for i, part in enumerate(arguments) if self.variable in symbols_of(part)]
        if len(moving) > 1 or arguments[moving[0]] != single(self.s):
            return None
        orders = tuple(n - (i == moving[0]) for i, n in enumerate(function.orders))
        if min(orders) < 0:
            return None
        return self._by_parts(rest, self.ring.call(General(function.name, orders), *arguments))

    def _bessel(
        self, function: Any, order: Any, rate: Form, rest: Form, degree: Number
    ) -> Form | None:
        ring, (p, q) = self.ring, CYLINDER[function]
        z = ring.times(rate, single(self.s))
        z0, z1 = (cylinder(ring, function, n, z) for n in (0, 1))
        if order == 1:
            return self._by_parts(rest, self.region.over(z0, scaled(rate, p)))
        if order == 0 and degree:
            v = self.region.over(ring.times(single(self.s), z1), scaled(rate, q))
            return self._by_parts(ring.times(rest, single(self.s, -1)), v)
        if order != 0 or rest != ONE or p == q:
            return None
        h0, h1 = (applied(ring, struveh, constant(n), z) for n in (0, 1))
        cross = ring.times(minus(ring.times(z1, h0), ring.times(z0, h1)), single(ring.pi))
        return self._between(ring.times(single(self.s), total((z0, scaled(cross, HALF)))))

    def _lommel(self, *calls: Generator) -> Form | None:
        """∫ s·U·V for two Bessel functions of order zero."""
        ring, curves = self.ring, []
        for call in calls:
            function, order, z = call.key[0], dict(call.key[1]), dict(call.key[2])
            line, (p, q) = self.region.line(z, self.variable), CYLINDER[function]
            if order or line is None or line[1]:
                return None
            slope = ring.times(scaled(line[0], p), cylinder(ring, function, 1, z))
            curves.append((single(call), slope, scaled(ring.power(line[0], 2), -p * q)))
        (u, du, first), (v, dv, second) = curves
        if self.region.vanishes(minus(second, first), surely=True):
            inside = total((ring.times(u, v), self.region.over(ring.times(du, dv), first)))
            return ring.times(inside, ring.term({self.s: 2}, HALF))
        cross = ring.times(single(self.s), minus(ring.times(du, v), ring.times(u, dv)))
        return self.region.over(cross, minus(second, first))

    def _between(self, form: Form) -> Form:
        return minus(self._at(form, self.upper), self._at(form, self.lower))

    def _at(self, form: Form, end: Bound) -> Form:
        if isinstance(end, Expr):
            groups = by_factor(form, lambda generator: self.variable in generator.symbols)
            return total(scaled(rest, self._far(key, end)) for key, rest in groups.items())
        if not end:  # a power beats a logarithm
            form = {m: number for m, number in form.items() if not self._fades(m)}
        return self.calculus.put(form, self.variable, end)

    def _fades(self, monomial: Monomial) -> bool:
        powers = {g: p for g, p in monomial if self.variable in g.symbols}
        tame = (sp.log, sp.besselj, sp.besseli)
        degree = powers.pop(self.s, 0)
        return degree > 0 and all(
            g.kind == "call" and g.key[0] in tame and p > 0 for g, p in powers.items()
        )

    def _far(self, monomial: Monomial, end: Expr) -> int:
        """The limit at ±∞ of an error function, or of a power times a decaying exponential."""
        side, powers = int(sp.sign(end)), dict(monomial)
        first = next(iter(powers))
        if len(powers) == 1 and first.kind == "call" and first.key[0] is sp.erf:
            line = self.region.line(dict(first.key[1]), self.variable)
            assert line is not None
            return side * self.region.sign(line[0])
        real = {g.key: p for g, p in powers.items() if g.kind == "exp" and g.positive}
        rows = self.region.powers(real, self.variable)
        plain = all(g.kind == "exp" or g is self.s for g in powers)
        if plain and rows and self.region.sign(rows[max(rows)]) * side ** int(max(rows)) < 0:
            return 0
        raise Unproven("an integral to infinity is not seen to converge")

    def _kept(self, form: Form) -> Form:
        depth = len({g.key[0] for g in inner_generators(form) if g.kind == "integral"})
        name = dummy(depth, self.s.positive, bound=True)
        inside = Calculus(self.region.within(name, self.lower, self.upper), self.calculus.translate)
        renamed = inside.put(form, self.variable, single(self.region.generator(name)))
        ends = [end if isinstance(end, Expr) else frozen(end) for end in (self.lower, self.upper)]
        finite = [m for end in (self.lower, self.upper) if not isinstance(end, Expr) for m in end]
        symbols = symbols_of([*renamed, *finite]) - {name}
        return single(self.ring.generator("integral", (name, frozen(renamed), *ends), symbols))
