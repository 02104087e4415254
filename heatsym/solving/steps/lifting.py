"""The steady state or lift, and the problem that it leaves for the series."""

from __future__ import annotations

from dataclasses import dataclass, replace

import sympy as sp
from sympy import Add, Expr, Mul, S

from ...algebra.content import pulled
from ...algebra.flat import flat
from ...algebra.indices import unfolded
from ...algebra.pieces import SWITCHES
from ...algebra.tidy import collected
from ...axes import Axis, End
from ...bases.bessel import MODIFIED, ORDINARY
from ...bases.segment import gauge_of
from ...problem import Problem, altered, statements
from ...steps import Block, Chain, Formulas, Sentence, Step, say
from ..loads import Load, Wall, profile_of, without_windows
from ..modes import Bases, mode_of, resonances
from ..profile import operator_for
from ..work import StageWork
from .notation import (
    end_conditions,
    equal,
    in_full,
    joined,
    multiplied,
    primed,
    spatial,
    summed,
    terms_of,
)
from .telling import Telling


@dataclass(frozen=True)
class Split:
    """unknown = lift + transient, for one stage. Without a lift, the transient is the unknown."""

    problem: Problem  # the stage's own, with time counted from its onset
    lift: str
    transient: str
    series: tuple[Expr, ...] = ()  # the parts of the lift that are series, such as v_1(x,y)


def stage_problem(problem: Problem, load: Load, unknown: str) -> Problem:
    def data(wall: tuple[int, int] | None) -> Expr:
        pairs = ((f.time, shape) for f in load.forcings for shape in f.shapes if shape.wall == wall)
        return without_windows(Add(*[time * shape.as_expr() for time, shape in pairs]))

    axes = (with_data(axis, data((i, 0)), data((i, 1))) for i, axis in enumerate(problem.axes))
    initial = without_windows(load.initial)
    return altered(problem, axes=tuple(axes), source=data(None), initial=initial, unknown=unknown)


def with_data(axis: Axis, left: Expr = S.Zero, right: Expr = S.Zero) -> Axis:
    ends = [end and End(end.a, end.b, g) for end, g in ((axis.left, left), (axis.right, right))]
    return replace(axis, left=ends[0], right=ends[1])


def posed(problem: Problem) -> list[sp.Basic]:
    """The equation and the conditions, without the ranges, which do not change."""
    return [s for s in statements(altered(problem, assumptions=())) if isinstance(s, sp.Eq)]


def has_steady_data(work: StageWork, t: sp.Symbol | None) -> bool:
    parts = (e for f in work.load.forcings for e in (f.time, *(s.joint for s in f.shapes)))
    return t is None or not any(part.has(t) for part in parts)


def is_forced(work: StageWork) -> bool:
    return any(found.family.role == "forced" for found in work.families)


def lift_call(split: Split, work: StageWork) -> Expr:
    """v(x), or v(x,t)."""
    problem = split.problem
    moving = (
        work.lift.has(problem.time) or not has_steady_data(work, problem.time)
        if problem.time
        else False
    )
    return sp.Function(split.lift)(*[v for v in problem.variables if moving or v != problem.time])


def lift_step(telling: Telling, work: StageWork, split: Split) -> Step:
    problem, t = split.problem, split.problem.time
    call = lift_call(split, work)
    formula = Chain((call, summed([*terms_of(work.lift), *split.series])))
    exact, steady = not work.sources and not is_forced(work), has_steady_data(work, t)
    boundary = "end" if len(problem.axes) == 1 and not problem.axes[0].curvature else "boundary"
    still = [
        c
        for bases in telling.setting.products()
        for c in resonances(bases, problem.loss, telling.facts)
    ]
    blocks: list[Block]
    if steady and exact and call.has(t):
        title, blocks = "The part that grows", _growth(telling, work, split, call)
    elif steady and exact:
        title = "A steady solution" if still else "The steady state"
        blocks = [
            say("Separation of variables needs a homogeneous problem."),
            say(
                f"So first find a function {{}} that does not change with time, and meets the equation and the {boundary} conditions.",
                call,
            ),
            *steady_blocks(telling, work, split, bool(still)),
        ]
    elif exact:
        title = "A particular solution"
        words = (
            "The data change with time, so look for a solution {} that changes in the same way, "
            "with functions of position in place of constants. Putting such a trial function into "
            f"the equation and the {boundary} conditions, and comparing like terms in {{}}, gives"
        )
        blocks = [say(words, call, t), formula]
    else:
        title = "Removing the boundary data"
        words = f"A series of eigenfunctions meets only homogeneous {boundary} conditions. So first take a function that meets the given ones:"
        if not any(shape.wall for forcing in work.load.forcings for shape in forcing.shapes):
            title, words = (
                "A particular solution",
                "Part of the source has a response that can be written down at once:",
            )
        blocks = [say(words), formula]
    if split.series == (call,) and not (steady and exact):
        blocks = [
            say(
                f"A series of eigenfunctions meets only homogeneous {boundary} conditions. So first take a function {{}} that meets the given ones; it is found below.",
                call,
            )
        ]
    elif split.series and (call.has(t) or not exact):
        blocks.append(Sentence(("with the series ", *joined(split.series), " found below.")))
    return Step(title, tuple(blocks + _remainder(telling, work, split, call, exact)))


def steady_blocks(telling: Telling, work: StageWork, split: Split, still: bool) -> list[Block]:
    """How the steady solution is found; `still` if some mode does not decay."""
    problem = split.problem
    call = lift_call(split, work)
    formula = Chain((call, summed([*terms_of(work.lift), *split.series])))
    if len(problem.axes) == 1 and not split.series:
        blocks = _two_point_problem(telling, problem, split.lift, S.Zero, work.lift)
        if still and problem.time is not None:
            words = "The conditions leave a multiple of one eigenfunction free. Any choice will do, as the series makes up for it; take"
            return [*blocks, say(words), formula]
        return [*blocks, say("Hence"), formula]
    if not split.series:
        return [
            say("A polynomial with unknown coefficients does this; comparing coefficients gives"),
            formula,
        ]
    if split.series == (call,):
        return [say("It is a series, which is found below.")]
    parts = len(split.series) + (work.lift != telling.work.free)
    words = "By linearity, the data can be taken a part at a time:" if parts > 1 else "Write"
    blocks = [say(words), formula]
    if work.lift != telling.work.free:
        blocks.append(say("The terms in closed form take over part of the data."))
    verb = "is" if len(split.series) == 1 else "are"
    return [*blocks, Sentence(("The series ", *joined(split.series), f" {verb} found below."))]


def _two_point_problem(
    telling: Telling, problem: Problem, name: str, growth: Expr, result: Expr
) -> list[Block]:
    """k·φ″ + c·φ′ − h·φ + q = growth, its general solution, and the equations for the constants."""
    (axis,), facts = problem.axes, telling.facts
    x = axis.variable
    terms = [
        *spatial(axis, name),
        multiplied(-problem.loss, primed(name)),
        *terms_of(problem.source),
    ]
    blocks: list[Block] = [
        say("It must satisfy"),
        Formulas((equal(summed(terms), growth), *end_conditions(axis, name))),
    ]
    profile = profile_of(problem.source, axis, facts)
    if len(profile.pieces) > 1 or profile.impulses:
        jump = ", except that the slope jumps at a point source" * bool(profile.impulses)
        return [
            *blocks,
            say(
                f"Solve this on each piece, and join the pieces so that value and slope are continuous{jump}."
            ),
        ]
    operator, gauge = operator_for(axis, flat(problem.loss), facts), gauge_of(axis)[0]
    source = profile.pieces[0].value - growth
    particular = operator.particular(source) if source != 0 else S.Zero
    if particular is None:
        return blocks
    z = operator.root * x
    if axis.curvature == 1:
        functions = MODIFIED if operator.sign > 0 else ORDINARY
        pair = [f(0, z) for f in functions] if operator.sign else [S.One, sp.log(x)]
    elif operator.sign > 0 and axis.drift != 0:
        pair = [sp.exp(pulled(flat(sp.log(gauge).expand(force=True) + s * z))) for s in (1, -1)]
    else:
        waves = (sp.cosh, sp.sinh) if operator.sign > 0 else (sp.cos, sp.sin)
        pair = [gauge * f(z) for f in waves] if operator.sign else [gauge, gauge * x]
    particular, constants = collected(gauge * particular, (x,)), telling.constants()
    general = summed([*terms_of(particular), *map(multiplied, constants, pair)])
    twice = operator.sign == 0 and not axis.curvature and axis.drift == 0
    more: list[Block] = [
        say("Integrating twice," if twice else "The general solution is"),
        Chain((sp.Function(name)(x), general)),
    ]
    if axis.left is not None:
        equations = []
        for point, end in axis.ends:
            own, *weights = (
                flat((end.a * f + end.b * f.diff(x)).xreplace({x: point}))
                for f in (particular, *pair)
            )
            equations.append(
                equal(summed([*map(_weighted, weights, constants), *terms_of(own)]), end.value)
            )
        if not any(equation.has(S.NaN, S.ComplexInfinity) for equation in equations):
            more += [say("and the conditions become"), Formulas(tuple(equations))]
    elif not axis.periodic:
        more.append(
            say(
                "It must be finite at the centre, and meet the condition at {}.",
                equal(x, axis.upper),
            )
        )
    return blocks + in_full(*more)


def _weighted(weight: Expr, constant: Expr) -> Expr:
    number, rest = weight.as_independent(sp.Function, as_Add=False)
    return multiplied(number, constant, rest) if not rest.is_Add else multiplied(weight, constant)


def inflow(telling: Telling, load: Load, bases: Bases, cell: tuple[int, ...]) -> Expr:
    """What the source and the boundary data feed into one mode."""
    terms = []
    for shape in (shape for forcing in load.forcings for shape in forcing.shapes):
        scale, inside, bounds = S.One, [shape.constant, shape.joint], []
        for basis, label, factor in zip(bases, cell, shape.factors, strict=True):
            if isinstance(factor, Wall):
                scale = unfolded(basis.wall(label, factor.side))
            else:
                inside += [without_windows(factor), basis.weight * mode_of((basis,), (label,))]
                bounds.append((basis.axis.variable, basis.axis.lower, basis.axis.upper))
        terms.append(
            multiplied(scale, sp.Integral(Mul(*inside), *bounds) if bounds else Mul(*inside))
        )
    return summed(terms)


def _growth(telling: Telling, work: StageWork, split: Split, call: Expr) -> list[Block]:
    problem, t = split.problem, split.problem.time
    formula = Chain((call, summed([*terms_of(work.lift), *split.series])))
    rate = work.lift.diff(t)
    bases = next(telling.setting.products())
    cell = tuple(0 for _ in bases)
    uniform = problem.loss == 0 and all(
        0 in b.lowest and b.function(0) == 1 and b.rate(0) == 0 for b in bases
    )
    if not uniform or rate.has(*problem.variables):
        words = (
            "The data feed a mode that does not decay, so there is no steady state. That mode's "
            "share grows in proportion to {}, and the rest of the data has a steady response:"
        )
        return [say(words, t), formula]
    volume = Mul(*[basis.lowest[0].norm_squared for basis in bases])
    blocks: list[Block] = [
        say(
            "The heat that enters, from the source and through the boundary, does not add up to zero, so there is no steady state."
        ),
        say(
            "Integrate the equation over the region: the mean of {} changes at the rate",
            sp.Symbol(problem.unknown),
        ),
        Chain((multiplied(1 / volume, inflow(telling, work.load, bases, cell)), rate)),
    ]
    name = telling.letter("profile of the lift", "phi psi Phi g")
    shape = sp.Function(name)(*problem.variables[:-1])
    blocks.append(say("So look for a solution {}.", equal(call, summed([rate * t, shape]))))
    if len(problem.axes) == 1 and not split.series:
        found = _two_point_problem(telling, problem, name, rate, work.lift)
        blocks += [say("Then {} must satisfy", shape), *found[1:]]
    return [
        *blocks,
        say("A constant can be added freely, as the series makes up for it; take"),
        formula,
    ]


def start_of(telling: Telling, work: StageWork, split: Split) -> Expr:
    """The transient at t = 0."""
    problem, t = split.problem, split.problem.time
    assert problem.initial is not None
    if not split.series and not any(part.power for part in work.start):
        return tidied(telling, work.initial)
    lifted = [
        *terms_of(work.lift.xreplace({t: S.Zero})),
        *(s.xreplace({t: S.Zero}) for s in split.series),
    ]
    return summed([*terms_of(problem.initial), *(-term for term in lifted)])


def tidied(telling: Telling, data: Expr) -> Expr:
    """A function of one variable with its cases outermost."""
    axes = telling.problem.axes
    if len(axes) == 1 and data.has(sp.Piecewise) and not isinstance(data, sp.Piecewise):
        return profile_of(data, axes[0], telling.facts).as_expr()
    return without_windows(data)


def _remainder(
    telling: Telling, work: StageWork, split: Split, call: Expr, exact: bool
) -> list[Block]:
    problem, t = split.problem, split.problem.time
    unknown, transient = (
        sp.Function(name)(*problem.variables) for name in (problem.unknown, split.transient)
    )
    if exact and all(found.family.role == "steady" for found in work.families):
        words = "At {} this equals the initial data as well. So it is the solution, and nothing is left for a transient."
        return [say(words, equal(t, 0))]
    source = S.Zero if exact else _source_left(work, split)
    name = sp.Function(telling.letter("source", "Q F S G Psi"))(*problem.variables)
    left = altered(
        problem,
        axes=tuple(map(with_data, problem.axes)),
        unknown=split.transient,
        source=source if exact else name,
        initial=start_of(telling, work, split),
    )
    blocks: list[Block] = [
        say(
            "Now put {}. Subtracting the two problems leaves",
            equal(unknown, summed([call, transient])),
        ),
        Formulas(tuple(posed(left))),
    ]
    if not exact:
        equation = statements(altered(problem, unknown=split.lift))[0]
        missing = summed([equation.rhs, -equation.lhs])
        blocks += [say("with the source"), Chain((name, missing, *[source] * (source is not None)))]
    return blocks


def _source_left(work: StageWork, split: Split) -> Expr | None:
    """What the lift fails to meet of the equation; None where that has no closed form."""
    problem, lift = split.problem, work.lift
    if split.series or lift.has(sp.Integral):
        return None
    if lift.has(*SWITCHES) or problem.source.has(*SWITCHES):
        parts = [(time, part) for time, own in work.sources.items() for part in own]
        whole = all(not p.power for _, p in parts) and not any(
            p.history for f in work.families for p in f.parts
        )
        return (
            without_windows(Add(*[time * p.shape.as_expr() for time, p in parts]))
            if whole
            else None
        )
    total = problem.source - problem.loss * lift - lift.diff(problem.time)
    for axis in problem.axes:
        x = axis.variable
        slope = lift.diff(x)
        total += (
            axis.diffusivity * (slope.diff(x) + axis.curvature * slope / x) + axis.drift * slope
        )
    return collected(total, problem.variables)
