"""The indices at which a form vanishes: where a general formula would divide by zero."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product
from typing import Any

import sympy as sp
from sympy import Symbol

from .forms import HALF, Form, Generator, by_factor, evident_sign, generators, rational, symbols_of
from .identities import Algebra, Classes, Finer
from .values import as_rational

_SCANNED = 12  # indices tried along each axis where the zeros cannot be solved for


def candidate_zeros(
    form: Form, algebra: Algebra, classes: Classes
) -> tuple[list[tuple[Symbol, int]], bool]:
    """Indices that include the form's zeros, and whether they surely include them all.

    Only a zero that is there for all values of the parameters, place and time counts.
    """
    indices = sorted(symbols_of(form) & classes.keys(), key=str)
    if not indices or _never_zero(form, algebra):
        return [], True
    for monomial in form:
        for generator, power in monomial:
            if found := algebra.turning(generator, classes):  # periodic: decide it class by class
                raise Finer(found[0].index, math.lcm(found[0].step, 2 * power.denominator))
    form = algebra.ring.content(form)[2]
    moving = [g for g in generators(form) if not g.symbols.isdisjoint(indices)]
    if not moving:
        return [], True
    if len(moving) == len(indices) == 1 and moving[0].kind in ("symbol", "root"):
        zeros = _polynomial_zeros(form, moving[0], algebra, classes)
        if zeros is not None:
            return [(indices[0], zero) for zero in zeros], True
    if any(generator.kind not in ("symbol", "exp") for generator in moving):
        return [], False
    return list(_scanned(form, indices, algebra, classes)), False


def _never_zero(form: Form, algebra: Algebra) -> bool:
    """Whether the real or the imaginary part is evidently of one sign."""
    phase = algebra.ring.phase
    parts = by_factor(form, lambda generator: generator is phase)
    real = all(g.positive or g.kind == "symbol" or g is phase for g in generators(form))
    plain = real and all(dict(key).get(phase, 0) in (0, HALF) for key in parts)
    return plain and any(map(evident_sign, parts.values()))


def _polynomial_zeros(
    form: Form, unknown: Generator, algebra: Algebra, classes: Classes
) -> list[int] | None:
    rows = {dict(k).get(unknown, 0): v for k, v in by_factor(form, lambda g: g is unknown).items()}
    if any(power.denominator != 1 for power in rows):
        return None
    row = [rows.get(power, {}) for power in range(int(max(rows)), -1, -1)]
    exact = [number for number in map(rational, row) if number is not None]
    if unknown.kind == "symbol" and len(exact) == len(row) > 3:
        roots = sp.Poly(map(as_rational, exact), sp.Dummy()).ground_roots()
        return [int(root) for root in roots if root.is_Integer]
    point = algebra.any_point(form)
    context = algebra.numbers.context
    values = [algebra.numbers.value(part, point, 60) for part in row]
    if not values[0]:
        return None
    zeros = [context.re(z) for z in _roots(values, context) if abs(context.im(z)) <= abs(z) / 10**9]
    if unknown.kind == "symbol":
        return [int(context.nint(z)) for z in zeros if abs(z - context.nint(z)) < 1e-6]
    root, index = unknown.key[0].xreplace(point), dict(unknown.key[1])
    offset = index.pop(frozenset(), 0)
    if len(index) != 1 or not hasattr(root, "nearest"):
        return None
    labels = (root.nearest(sp.Float._new(z._mpf_, 200)) for z in zeros if z > 0)
    return [math.floor(Fraction(label - offset) / sum(index.values())) for label in labels]


def _roots(values: list[Any], context: Any) -> list[Any]:
    if len(values) == 2:
        return [-values[1] / values[0]]
    if len(values) == 3:
        a, b, c = values
        return [(sign * context.sqrt(b * b - 4 * a * c) - b) / (2 * a) for sign in (1, -1)]
    companion = context.matrix(len(values) - 1)
    for column, value in enumerate(values[1:]):
        companion[0, column] = -value / values[0]
        if column:
            companion[column, column - 1] = 1
    return context.eig(companion, right=False)


def _scanned(
    form: Form, indices: list[Symbol], algebra: Algebra, classes: Classes
) -> Iterator[tuple[Symbol, int]]:
    spans = [classes[index] for index in indices]
    point = algebra.any_point(form)
    for labels in product(*(islice(range(s.start, 10**9, s.step), _SCANNED) for s in spans)):
        if not algebra.numbers.value(form, point | dict(zip(indices, labels, strict=True)), 20):
            yield indices[0], labels[0]
