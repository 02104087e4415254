"""The printed series at one point, to any number of digits."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from .. import limits
from ..algebra.flat import flat
from ..errors import EvaluationError
from ..problem import Problem, expressions
from .arithmetic import Array, Digits
from .trees import Walk, precise

Limits = Sequence[tuple[Symbol, Expr, Expr]]
_INTEGRAL_COST = 400  # terms in closed form that take as long as one with an integral
_WAVES = (sp.sin, sp.cos, sp.besselj, sp.bessely)
_EXTRAPOLATED = 24  # smoothed sums in one extrapolation, at most


def sum_at(formula: Expr, problem: Problem, point: Mapping[Symbol, Expr], digits: int) -> Any:
    """A formula with sums at an exact point."""
    formula = _begun(formula, point)
    terms = Add.make_args(formula)
    closed = Add(*[term for term in terms if not term.has(sp.Sum)])
    sums = [term for term in terms if term.has(sp.Sum)]
    if not sums:
        return precise(closed, point, digits).item()
    at_centre = {a.variable for a in problem.axes if a.curvature == 2 and point[a.variable] == 0}
    spare, busiest = 3, _busiest(closed, problem, point)
    while True:
        job = _Job(
            {**point, **dict.fromkeys(at_centre, S(10) ** -(digits + spare + 20))},
            digits + spare,
            problem,
            busiest,
        )
        parts = [precise(closed, point, job.digits).item()]
        parts += [job.product(term) for term in sums]
        m = Digits(job.digits + 5)
        value, gross = m.context.fsum(parts), m.context.fsum(parts, absolute=True) + job.gross
        if abs(value) * 10 ** (spare - 1) >= gross:
            return value
        lost = int(m.context.log10(gross / abs(value))) + 2 if value else job.digits
        if lost < job.digits - 2:
            spare = lost + 2
        elif spare < 2 * digits + 40:
            spare = 2 * digits + 40
        else:  # nothing is left but the rounding of the parts
            return m.context.zero


def _busiest(lift: Expr, problem: Problem, point: Mapping[Symbol, Expr]) -> int:
    """An index past every wave in the data. The terms before it tell nothing of the tail."""
    nodes = set().union(*(e.atoms(*_WAVES) for e in (lift, *expressions(problem))))
    shares = np.linspace(0, 1, 33)
    turns = [0.0]
    for axis in problem.axes:
        turns.append(math.sqrt(max(0, -float(problem.loss * axis.length**2 / axis.diffusivity))))
        along = {**point, axis.variable: float(axis.lower) + float(axis.length) * shares}
        for node in (node for node in nodes if node.has(axis.variable)):
            steps = abs(np.diff(Walk(along)(node.args[-1])[0]))
            turns.append(32 * steps.max(where=np.isfinite(steps), initial=0))
    return int(2 * max(turns))


def _begun(formula: Expr, point: Mapping[Symbol, Expr]) -> Expr:
    """The formula with each later stage put in or left out."""
    terms = []
    for term in Add.make_args(formula):
        if isinstance(term, sp.Piecewise) and term.has(sp.Sum):
            term = next(value for value, holds in term.args if holds.xreplace(point))
        terms.append(term)
    return Add(*terms)


@dataclass
class _Job:
    """Sums to `digits` of the size of their terms; `gross` adds up those sizes."""

    point: Mapping[Symbol, Expr]
    digits: int
    problem: Problem
    busiest: int
    gross: Any = 0

    def product(self, term: Expr) -> Any:
        """A multiple of a sum. A double sum whose terms separate is a product of single ones."""
        (node,) = term.atoms(sp.Sum)
        value, size = 1, 1
        for body, bounds in _separated(term / node * node.function, node.limits):
            own = self._sum(body, bounds)
            value, size = value * own[0], size * own[1]
        self.gross += size
        return value

    def _sum(self, body: Expr, bounds: Limits) -> tuple[Any, Any]:
        ends = [self._enough(body, bound, bounds) for bound in bounds]
        budget = limits.PRECISE_TERMS // (_INTEGRAL_COST if body.has(sp.Integral) else 1)
        # A sum that ends by itself is taken whole unless it is long.
        whole = [end is not None and end <= (1000 if len(bounds) == 1 else 100) for end in ends]
        count, terms = 2 * self.digits + self.busiest, None
        while True:
            counts = [
                end if end is not None and (plain or end <= count) else count
                for end, plain in zip(ends, whole, strict=True)
            ]
            if math.prod(counts) > budget:
                raise EvaluationError(
                    f"the series converges too slowly here to give that many digits within the "
                    f"limit of {limits.PRECISE_TERMS} terms; ask for fewer, or for a float"
                )
            m, terms = self._terms(body, bounds, counts, terms)
            size = np.sum(abs(terms))
            open_ = [own != end for own, end in zip(counts, ends, strict=True)]
            tolerance = size / 10**self.digits
            value = _limit(terms, open_, tolerance, self.digits, m)
            if value is None and len(bounds) == 1 and self._has_decayed(count // 3):
                value = _extrapolated(terms, tolerance, self.digits, m)
            if value is not None:
                return value, size
            count = count * 3 // 2

    def _has_decayed(self, index: int) -> bool:
        """Whether the modes from this one on have forgotten the start."""
        t = self.point.get(self.problem.time, S.Infinity)
        times = (t * axis.diffusivity / axis.length**2 for axis in self.problem.axes)
        return all(index**2 * s > self.digits for s in times)

    def _enough(self, body: Expr, bound: tuple[Symbol, Expr, Expr], bounds: Limits) -> int | None:
        """How many terms do, if the sum stops or decays like e^(−rate·t); else None.

        Such coefficients are bounded by ∫|f| times a power of the index, which the margin covers.
        """
        index, start, stop = bound
        if stop.is_finite:
            return int(stop - start) + 1
        t = self.problem.time
        decays = [f.exp for f in Mul.make_args(body) if isinstance(f, sp.exp) and t and f.has(t)]
        exponent = Add(*decays)
        if not exponent.has(index) or any(node.has(t) for node in body.atoms(sp.Integral)):
            return None
        timed = (f for f in Mul.make_args(body) if f.has(t) and f.has(index))
        if not all(isinstance(f, sp.exp | sp.sin | sp.cos) for f in timed):
            return None
        counts = np.unique(np.geomspace(1, limits.SERIES_TERMS, 400).astype(int))
        values = {**self.point, **{i: first for i, first, _ in bounds}}
        labels = int(start) + np.append(0, counts).astype(float)
        found = Walk(values | {index: labels})(exponent)[0]
        peclet = sum(abs(a.drift * a.length / a.diffusivity) for a in self.problem.axes)
        margin = self.digits * math.log(10) + 5 + 4 * np.log1p(counts) + float(peclet) / 2
        enough = counts[found[0] - found[1:] > margin]
        return int(enough[0]) if len(enough) else None

    def _terms(
        self, body: Expr, bounds: Limits, counts: Sequence[int], known: Array | None
    ) -> tuple[Digits, Array]:
        """The first terms along each index; those of a single sum that are known are kept."""
        skip = len(known) if known is not None and len(bounds) == 1 else 0
        ranges = [int(b[1]) + np.arange(skip, n) for b, n in zip(bounds, counts, strict=True)]
        values = {**self.point, **{b[0]: at for b, at in zip(bounds, np.ix_(*ranges), strict=True)}}
        extra = 8 + (_EXTRAPOLATED if len(bounds) == 1 else 0)
        m = Digits(self.digits + extra + 5)
        value, error = Walk(values, m)(body)
        size = np.max(abs(np.asarray(value)))
        if not np.all(np.asarray(error * 10 ** (self.digits + extra - 5) <= size, bool)):
            scale = np.max(np.where(np.asarray(error < abs(value), bool), abs(value), 0))
            value = precise(body, values, self.digits + extra, scale)
        terms = np.broadcast_to(m.array(value), tuple(map(len, ranges)))
        if not m.finite(terms).all():
            raise EvaluationError("a term of the series has no finite value here")
        return m, np.concatenate([known, terms]) if skip else terms


def _separated(body: Expr, bounds: Limits) -> Iterator[tuple[Expr, Limits]]:
    factors: list[Expr] = []
    for factor in Mul.make_args(body):
        split = isinstance(factor, sp.exp) and len(bounds) > 1
        factors += map(sp.exp, Add.make_args(flat(factor.exp))) if split else [factor]
    held = [[i for i, b in enumerate(bounds) if factor.has(b[0])] or [0] for factor in factors]
    if any(len(places) > 1 for places in held):
        yield body, bounds
        return
    for place, bound in enumerate(bounds):
        yield Mul(*[f for f, own in zip(factors, held, strict=True) if own == [place]]), [bound]


def _limit(terms: Array, open_: Sequence[bool], tolerance: Any, digits: int, m: Digits) -> Any:
    """The sum of a series from its first terms, or None if they do not settle it."""
    late = (np.array_split(terms, 4, axis)[-1] for axis, flag in enumerate(open_) if flag)
    if all(np.sum(abs(part)) <= tolerance / 1000 for part in late):
        return np.sum(terms)

    def smoothed(share: float, sharpness: int) -> Any:
        total = terms
        for flag in reversed(open_):
            count = total.shape[-1]
            total = (
                total @ _window(count, int(share * count), sharpness, m) if flag else total.sum(-1)
            )
        return total

    first, second = smoothed(1, digits + 1), smoothed(0.85, digits + 1)
    return first if abs(first - second) <= tolerance else None


def _window(count: int, used: int, digits: int, m: Digits) -> Array:
    """Weights that average the partial sums over a Gaussian, which falls to 10^−digits.

    Terms that go like e^(ikθ) times a smooth function then leave an error like e^(−cθ²·used²).
    """
    middle = m.fraction(used, 2)
    steps = (m.array(np.arange(1, used + 1)) / middle - 1) ** 2
    bell = m.function("exp")(steps * (-digits * m.context.ln10))
    tails = np.cumsum(bell[::-1])[::-1]
    return np.concatenate([tails / tails[0], np.zeros(count - used, object)])


def _extrapolated(terms: Array, tolerance: Any, digits: int, m: Digits) -> Any:
    """Where the terms do not oscillate, as at an end, the error is a series in 1/N or 1/√N."""
    order = min(_EXTRAPOLATED, digits)
    lengths = np.unique(np.geomspace(len(terms) / 3, len(terms), order).astype(int))
    sums = [terms @ _window(len(terms), int(n), digits + order, m) for n in lengths]
    for power in (1, 2):
        steps, table = [m.context.root(int(n), -power) for n in lengths], sums
        for gap in range(1, len(steps)):  # Neville's scheme, towards step 0
            last = table
            table = [
                b + (b - a) * steps[i + gap] / (steps[i] - steps[i + gap])
                for i, (a, b) in enumerate(zip(table, table[1:], strict=False))
            ]
            if gap > 3 and abs(table[-1] - last[-1]) + abs(last[-1] - last[-2]) <= tolerance:
                return table[-1]
    return None
