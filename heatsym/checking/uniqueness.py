"""An answer in closed form that meets the equation, the ends and the initial data is the solution.

That holds among functions that are smooth inside, bounded as t → 0, and on an unbounded rod no
larger than e^(cx²). So the answer must evidently be one: (x/t^(3/2))·e^(−x²/4t) also starts at 0.
"""

from __future__ import annotations

from dataclasses import replace

import sympy as sp
from sympy import Expr, Symbol

from .conditions import end_values, residual
from .exact.forms import (
    HALF,
    Form,
    Generator,
    Number,
    Unproven,
    by_factor,
    constant,
    minus,
    scaled,
    single,
    total,
)
from .exact.regions import Cut, Region
from .exact.translation import calculus, form_of
from .frame import Frame, smooth_parts

_ENTIRE = (sp.erf, sp.besselj, sp.besseli)


def meets_every_condition(frame: Frame, answer: Expr) -> bool:
    problem, region = frame.problem, replace(frame.region, undefined=[])
    try:
        form = form_of(region, answer)
        if not _is_regular(frame, form):
            return False
        gaps = [minus(residual(region, problem, form), form_of(region, problem.source))]
        for axis in problem.axes:
            data = {place: form_of(region, end.value) for place, end in axis.ends}
            for place, values in end_values(region, axis, lambda _: form):
                gaps += [minus(value, data.get(place, {})) for value in values]
        if not all(map(region.is_zero, gaps)):
            return False

        def starts_right(part: Region) -> bool:
            assert problem.time is not None
            start = _at_start(part, form, problem.time, problem.axes[0].variable)
            return part.is_zero(minus(start, form_of(part, problem.initial)))

        started = problem.time is None or all(ok for _, ok in smooth_parts(region, starts_right))
        return started and not region.undefined
    except (Unproven, Cut, ZeroDivisionError):
        return False


def _is_regular(frame: Frame, form: Form, inside: bool = False) -> bool:
    """Whether no part can be singular. Only an argument may hold 1/t."""
    return all(_is_smooth(frame, g, power, inside) for monomial in form for g, power in monomial)


def _is_smooth(frame: Frame, generator: Generator, power: Number, inside: bool) -> bool:
    problem, kind, key = frame.problem, generator.kind, generator.key
    if generator.symbols.isdisjoint(problem.variables):
        return True
    natural = power > 0 and power.denominator == 1
    if kind == "symbol" and key == problem.time:
        return power > 0 or (inside and not frame.axes)
    if kind == "symbol":
        axis = next(axis for axis in problem.axes if axis.variable == key)
        if not axis.bounded:
            return natural and (power <= 2 or not inside)
        return natural or frame.algebra.facts.proven_sign(axis.lower) == 1
    if kind == "sum":  # a constant term keeps it away from zero
        steady = any(all(g.symbols.isdisjoint(problem.variables) for g, _ in m) for m, _ in key)
        return generator.positive and steady and _is_regular(frame, dict(key), inside)
    if kind == "exp":
        return not inside and _is_regular(frame, {key: 1}, True)
    if kind != "call" or inside or not natural:
        return False
    hollow = all(frame.algebra.facts.proven_sign(axis.lower) == 1 for axis in problem.axes)
    lone = key[0] is sp.log and hollow and all(g.kind == "symbol" for m, _ in key[1] for g, _ in m)
    entire = key[0] in _ENTIRE or (
        lone and len(key[1]) == 1 and problem.time not in generator.symbols
    )
    return entire and _is_regular(frame, dict(key[-1]), True)


def _at_start(region: Region, form: Form, t: Symbol, x: Symbol) -> Form:
    """The limit as t → 0: erf(c/√t) tends to the sign of c, and e^(−(x − a)²/t) to 0."""
    ring, tools, time = region.ring, calculus(region), region.generator(t)
    parts = []
    for key, rest in by_factor(form, lambda generator: t in generator.symbols).items():
        exponent = {g.key: power for g, power in key if g.kind == "exp"}
        singular = {m: n for m, n in exponent.items() if dict(m).get(time, 0) < 0}
        if singular:
            _require_fading(region, tools.put(ring.times(singular, single(time)), t, {}), x)
            continue
        for generator, power in key:
            factor = single(generator, power)
            argument = dict(generator.key[-1]) if generator.kind == "call" else {}
            if any(dict(monomial).get(time, 0) < 0 for monomial in argument):
                sign = region.sign(tools.put(ring.times(argument, single(time, HALF)), t, {}))
                if generator.key[0] is not sp.erf or not sign:
                    raise Unproven("a limit is not known")
                factor = constant(sign ** int(power))
            rest = ring.times(rest, tools.put(factor, t, {}))
        parts.append(rest)
    return total(parts)


def _require_fading(region: Region, exponent: Form, x: Symbol) -> None:
    rows = region.powers(exponent, x) or {}
    a, b, c = (rows.get(power, {}) for power in (2, 1, 0))
    square = minus(region.ring.times(b, b), scaled(region.ring.times(a, c), 4))
    if region.sign(a) != -1 or not region.is_zero(square):
        raise Unproven("a limit is not known")
