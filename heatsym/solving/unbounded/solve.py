"""The one calculation for an unbounded rod: the data, their images, and the heat kernel."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp
from sympy import Add, Expr, Mul, S
from sympy.core.function import AppliedUndef

from ...algebra.exppoly import ExpPoly
from ...algebra.flat import flat
from ...algebra.pieces import SWITCHES, Piece, Profile
from ...errors import InputError, UnsupportedError
from ...printing.plain import plain
from ...problem import Problem
from ...series import Series, Stage, Style
from ..loads import Load, Shape, loads_of, profile_of, without_windows
from ..work import Work, needed_conditions
from .data import FAR, LEVEL, Bell, Data, bells_of, between, summed, tiled
from .forms import written
from .growth import check_growth
from .images import end_image, extended, through_end
from .kernel import Swell, diffusion_length, kernel_exponent, merged, plain_swells, spread
from .outlook import outlook
from .record import Epoch, History, Kernel, Release, Source
from .rod import Rod, moved, rod_of
from .sources import Changes, particular_solution


def solve_unbounded(problem: Problem, style: Style) -> Work:
    rod = rod_of(problem, style)
    if rod.transfer is not None and rod.end is not None:
        rod.facts.nonzero(rod.end.b)
    epochs = tuple(_epoch(load, rod) for load in loads_of(problem, rod.facts))
    green = spread(extended(Data(impulses={rod.xi: S.One}), rod), rod)
    kernel = Kernel(rod, tuple(green), epochs)
    stages = tuple(
        Stage(e.onset, moved(written(e, kernel), {rod.y: rod.depth, rod.t: rod.t - e.onset}))
        for e in epochs
    )
    conditions = needed_conditions(rod.facts, problem)
    series = Series(problem, style, stages, conditions=conditions, notes=_notes(stages))
    return Work(series, kernel=kernel, outlook=outlook(kernel))


def _notes(stages: tuple[Stage, ...]) -> tuple[str, ...]:
    integrals = (node for stage in stages for node in stage.lift.atoms(sp.Integral))
    if all(node.has(AppliedUndef) for node in integrals):
        return ()
    return ("An integral is kept, as no real closed form was found; numbers come from quadrature.",)


def _epoch(load: Load, rod: Rod) -> Epoch:
    initial = _release(load.initial, rod)
    drives = [(forcing.time, shape) for forcing in load.forcings for shape in forcing.shapes]
    end_value = Add(*[time * shape.as_expr() for time, shape in drives if shape.wall])
    image, unmet = end_image(end_value, rod) if end_value != 0 else (Data(), S.Zero)
    histories = [_end_history(unmet, rod)] if unmet != 0 else []
    sources: list[Source] = []
    changes: Changes = []
    for time, shape in (drive for drive in drives if not drive[1].wall):
        release = _release(shape.as_expr(), rod) if shape.joint == 1 else _moving(shape, rod)
        closable = shape.joint == 1 and release.data
        if found := closable and particular_solution(release.data, time, rod):
            value = time * (release.profile.as_expr() - _kept_expr(release, rod))
            sources.append(Source(value, tuple(tiled(found[0], rod.start, rod.facts)), found[1]))
            changes += found[0]
        swells = () if found else tuple(spread(release.data, rod))
        if swells or release.kept:
            histories.append(History(time.xreplace({rod.t: rod.tau}), swells, release.kept))
    data = summed([initial.data, image, *(s.start.scaled(S.NegativeOne) for s in sources)])
    cases = tiled(changes, rod.start, rod.facts)
    smooth = plain_swells(cases.pop().value, rod) if len(cases) == 1 else []
    return Epoch(
        load.onset,
        initial,
        flat(end_value) - flat(unmet),
        image,
        tuple(sources),
        tuple(histories),
        data,
        tuple(merged([*smooth, *spread(data, rod)])),
        tuple(cases),
    )


def _kept_expr(release: Release, rod: Rod) -> Expr:
    kept = {piece.lower: piece.value for piece in release.kept}
    pieces = (replace(p, value=kept.get(p.lower, S.Zero)) for p in release.profile.pieces)
    return Profile(rod.y, tuple(pieces)).as_expr() if kept else S.Zero


def _end_history(value: Expr, rod: Rod) -> History:
    """The response to an impulse in the end data has the image 2k·δ′."""
    assert rod.end is not None
    time, transfer = value.xreplace({rod.t: rod.tau}), rod.transfer
    if transfer is None:
        height = rod.y / (2 * sp.sqrt(S.Pi) * rod.t * diffusion_length(rod))
        return History(time, (Swell(kernel_exponent(S.Zero, rod), height),), at_end=True)
    # σ/(σ + H) = 1 − H/(σ + H)
    point = Data(impulses={S.Zero: 2 * rod.k})
    image = summed([point.scaled(-1 / rod.end.b), through_end(point, rod).scaled(-transfer)])
    return History(time, tuple(spread(image, rod)), at_end=True)


def _in_depth(expr: Expr, rod: Rod) -> Profile:
    """A function of x, cut into pieces and turned into a function of y."""
    profile = profile_of(expr, rod.problem.axes[0], rod.facts)
    for piece in profile.pieces:
        if piece.value.has(S.NaN):
            raise InputError(
                f"the data are not defined for {plain(piece.lower)} < {rod.x} < "
                f"{plain(piece.upper)}; add a case that covers this gap"
            )

    def depth(place: Expr) -> Expr:
        return rod.direction * (place if place.is_infinite else flat(place - rod.origin))

    pieces = (
        Piece(*map(depth, (p.lower, p.upper)[:: rod.direction]), _of_depth(p.value, rod))
        for p in profile.pieces[:: rod.direction]
    )
    return Profile(rod.y, tuple(pieces), tuple((depth(a), w) for a, w in profile.impulses))


def _of_depth(expr: Expr, rod: Rod) -> Expr:
    return without_windows(expr).xreplace({rod.x: rod.origin + rod.direction * rod.y})


def _release(expr: Expr, rod: Rod) -> Release:
    """A wave spreads in real closed form only if, with its image, it runs along the whole line."""
    profile = _in_depth(expr, rod)
    reflects_bells = rod.transfer is None or rod.transfer == 0
    groups: dict[tuple[Bell, Expr], list[tuple[Piece, ExpPoly]]] = {}
    kept: dict[Piece, Expr] = {}
    for piece in profile.pieces:
        bells, kept[piece] = bells_of(piece.value, rod.y, rod.facts)
        for bell, value in bells.items():
            for wave in value.waves:
                groups.setdefault((bell, wave.frequency), []).append((piece, value.only([wave])))
    closed = [extended(summed(Data(impulses={a: w}) for a, w in profile.impulses), rod)]
    used = set()
    for (bell, frequency), parts in groups.items():
        jumps = (j for p, value in parts for j in between(p.lower, p.upper, bell, value))
        data = summed([Data(tuple(jumps))])
        if bell == LEVEL or reflects_bells:
            data = extended(data, rod)
            cut = (w for j in data.jumps if j.place is not FAR for w in j.value.waves)
            if frequency == 0 or all(wave.frequency == 0 for wave in cut):
                closed.append(data)
                used |= {piece for piece, _ in parts}
                continue
        for piece, value in parts:
            kept[piece] += sp.exp(bell.exponent(rod.y)) * value.as_expr()
    left = (replace(p, value=kept[p]) if p in used else p for p in kept if kept[p] != 0)
    return Release(profile, summed(closed), _integrable(tuple(left), rod))


def _integrable(pieces: tuple[Piece, ...], rod: Rod) -> tuple[Piece, ...]:
    for piece in pieces:
        for side, end in ((-1, piece.lower), (1, piece.upper)):
            if end.is_infinite:
                check_growth(piece.value, side, rod)
    return pieces


def _moving(shape: Shape, rod: Rod) -> Release:
    """A source that is no product of a function of x and one of t, at the time τ."""
    expr = shape.as_expr().xreplace({rod.t: rod.tau})
    switches = (node for node in expr.atoms(*SWITCHES) if node.has(rod.tau))
    if next(switches, None) is None:
        trial = rod.on_trial()
        trial.facts.learn(rod.tau)
        release = _release(expr, trial)
        if not any(condition.has(rod.tau) for condition in trial.facts.assumed):
            return _release(expr, rod) if trial.facts.assumed else release
    if deltas := expr.atoms(sp.DiracDelta):
        shown = plain(Mul(*deltas).xreplace({rod.tau: rod.t}))
        raise UnsupportedError(
            f"the moving point source {shown} is supported only while it is known to stay inside "
            "the rod"
        )
    whole = Piece(rod.start, S.Infinity, _of_depth(expr, rod))
    return Release(Profile(rod.y, (whole,)), Data(), _integrable((whole,), rod))
