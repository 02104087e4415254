"""A heat problem as frozen, validated data: axes, end conditions, equation, initial data.

The equation is  u_t = Σ_axes (k u_xx + c u_x) − h u + q,  with k(u_rr + d u_r / r) on a radial
axis. A steady problem has no time, and 0 on the left.

Symbols are used as they come, with or without SymPy assumptions. What is known of their signs
comes from `known_positive`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from .errors import InputError

CURVATURE = {"cartesian": 0, "cylinder": 1, "sphere": 2}


def exact(value: Any) -> Expr:
    """A number or SymPy expression, with its decimals made exact. Text is never evaluated."""
    try:
        expr = sp.sympify(value, strict=True)
    except sp.SympifyError:
        raise InputError(f"{value!r} is not a number or a SymPy expression") from None
    if isinstance(value, float) and expr.is_finite:
        return sp.Rational(repr(float(value)))
    return expr.xreplace({f: sp.Rational(str(f)) for f in expr.atoms(sp.Float)})


@dataclass(frozen=True, init=False)
class End:
    """The condition a·u + b·u_x = value at one end of an axis; u_x is along +x at both ends."""

    a: Expr
    b: Expr
    value: Expr

    def __init__(self, a: Any, b: Any, value: Any = 0) -> None:
        for name, given in (("a", a), ("b", b), ("value", value)):
            object.__setattr__(self, name, exact(given))


class Dirichlet(End):
    """A fixed temperature: u = value."""

    def __init__(self, value: Any = 0) -> None:
        super().__init__(1, 0, value)


class Neumann(End):
    """A fixed flux: u_x = value."""

    def __init__(self, value: Any = 0) -> None:
        super().__init__(0, 1, value)


class Robin(End):
    """A convective end: a·u + b·u_x = value."""


def end_condition(a: Expr, b: Expr, value: Expr) -> End:
    """The condition a·u + b·u_x = value as the simplest kind that states it."""
    if a == 0 and b == 0:
        raise InputError("an end condition must hold u or its derivative; here both vanish")
    if b == 0:
        return Dirichlet(value / a)
    if a == 0:
        return Neumann(value / b)
    return Robin(a, b, value)


@dataclass(frozen=True)
class Axis:
    """One space variable with its range, its ends and its part of the equation.

    An end is None where no condition applies: at infinity, at r = 0, and on a ring.
    """

    variable: Symbol
    lower: Expr
    upper: Expr
    left: End | None
    right: End | None
    diffusivity: Expr = S.One
    drift: Expr = S.Zero
    curvature: int = 0  # d in u_rr + d u_r / r
    periodic: bool = False

    @property
    def length(self) -> Expr:
        return self.upper - self.lower

    @property
    def bounded(self) -> bool:
        return self.lower != S.NegativeInfinity and self.upper != S.Infinity

    @property
    def ends(self) -> tuple[tuple[Expr, End], ...]:
        """The place and the condition of each end that has one."""
        pairs = ((self.lower, self.left), (self.upper, self.right))
        return tuple((place, end) for place, end in pairs if end is not None)

    def mapped(self, change: Callable[[Expr], Expr]) -> Axis:
        """This axis with `change` applied to each expression in it."""
        left, right = (
            end and end_condition(change(end.a), change(end.b), change(end.value))
            for end in (self.left, self.right)
        )
        return replace(
            self,
            lower=change(self.lower),
            upper=change(self.upper),
            left=left,
            right=right,
            diffusivity=change(self.diffusivity),
            drift=change(self.drift),
        )


@dataclass(frozen=True, init=False)
class Problem:
    """A heat problem built from SymPy objects; `heatsym.parse` builds one from text.

        Problem(domain={x: (0, 2)}, ends={x: (Dirichlet(0), Dirichlet(8))},
                diffusivity=9, initial=2*x**2)

    `ends` maps each variable to a pair of conditions, or to "periodic". `diffusivity` and `drift`
    may map variables to values. `geometry` makes the first variable a radius. With `steady=True`
    there is no time and no initial data.
    """

    axes: tuple[Axis, ...]
    initial: Expr | None
    source: Expr
    loss: Expr
    time: Symbol | None
    unknown: str
    assumptions: tuple[sp.Rel, ...]  # inequalities between parameters, as the user stated them

    def __init__(
        self,
        *,
        domain: Mapping[Symbol, tuple[Any, Any]],
        ends: Mapping[Symbol, tuple[End | None, End | None] | Literal["periodic"]] | None = None,
        initial: Any = None,
        diffusivity: Any = 1,
        source: Any = 0,
        loss: Any = 0,
        drift: Any = 0,
        geometry: Literal["cartesian", "cylinder", "sphere"] = "cartesian",
        steady: bool = False,
        time: Symbol | None = None,
        unknown: str = "u",
        assumptions: Iterable[sp.Rel] = (),
    ) -> None:
        axes = []
        for position, (variable, (lower, upper)) in enumerate(domain.items()):
            pair = (ends or {}).get(variable, (None, None))
            left, right = (None, None) if isinstance(pair, str) else pair
            axis = Axis(
                variable,
                lower,
                upper,
                left,
                right,
                diffusivity[variable] if isinstance(diffusivity, Mapping) else diffusivity,
                drift.get(variable, 0) if isinstance(drift, Mapping) else drift,
                CURVATURE[geometry] if position == 0 else 0,
                pair == "periodic",
            )
            axes.append(axis.mapped(exact))
        _fill(
            self,
            axes=tuple(axes),
            initial=None if initial is None else exact(initial),
            source=exact(source),
            loss=exact(loss),
            time=None if steady else time or Symbol("t"),
            unknown=unknown,
            assumptions=tuple(assumptions),
        )

    @property
    def variables(self) -> tuple[Symbol, ...]:
        """The space variables, then time if there is one."""
        space = tuple(axis.variable for axis in self.axes)
        return space if self.time is None else (*space, self.time)

    @property
    def parameters(self) -> tuple[Symbol, ...]:
        """Every other symbol, by name."""
        found = set().union(*(expr.free_symbols for expr in expressions(self)))
        return tuple(sorted(found - set(self.variables), key=str))


def _fill(problem: Problem, **fields: Any) -> Problem:
    for name, value in fields.items():
        object.__setattr__(problem, name, value)
    return problem


def altered(problem: Problem, **changes: Any) -> Problem:
    """A copy with some fields changed, not validated: for problems that heatsym derives itself."""
    return _fill(object.__new__(Problem), **(vars(problem) | changes))


def expressions(problem: Problem) -> list[Expr]:
    """Every expression that the problem holds."""
    found = [problem.source, problem.loss]
    if problem.initial is not None:
        found.append(problem.initial)
    for axis in problem.axes:
        found += [axis.lower, axis.upper, axis.diffusivity, axis.drift]
        found += [part for _, end in axis.ends for part in (end.a, end.b, end.value)]
    return found


def general_functions(problem: Problem) -> set[AppliedUndef]:
    """The f(x), g(t), … that the problem leaves open."""
    return set().union(*(expr.atoms(AppliedUndef) for expr in expressions(problem)))


def known_positive(problem: Problem) -> tuple[Expr, ...]:
    """Expressions that are positive: lengths, diffusivities, and what the user stated."""
    found: list[Expr] = []
    for axis in problem.axes:
        found.append(axis.diffusivity)
        if not (axis.diffusivity.is_Add or axis.diffusivity.could_extract_minus_sign()):
            found += sorted(axis.diffusivity.free_symbols, key=str)
        if axis.bounded:
            found.append(axis.length)
        if axis.curvature and axis.lower != 0:
            found.append(axis.lower)
    found += [r.gts - r.lts for r in problem.assumptions if r.rel_op in ("<", ">")]
    return tuple(dict.fromkeys(expr for expr in found if expr.free_symbols))
