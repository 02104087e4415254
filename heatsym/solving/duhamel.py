"""How one mode answers to a source: the solution of a′ + rate·a = T(t) that starts at zero."""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, S

from ..algebra.content import pulled
from ..algebra.exppoly import exppoly_part
from ..algebra.flat import flat, times
from ..algebra.kept import kept_integral
from ..algebra.tidy import compact
from ..errors import UnsupportedError
from .modes import Bases, Setting, decay, resonances


def resonant_modes(time: Expr, bases: Bases, setting: Setting) -> list[tuple[int, ...]]:
    """The modes that decay exactly as a term of T does, and so answer with t·e^(−rate·t)."""
    waves = exppoly_part(time, setting.time)[0].waves
    found = []
    for wave in waves:
        setting.facts.nonzero(wave.frequency if wave.frequency != 0 else S.One)
        if wave.frequency == 0:
            found += resonances(bases, setting.problem.loss + wave.rate, setting.facts)
    return found


def response(time: Expr, rate: Expr, setting: Setting) -> Expr:
    """∫₀ᵗ e^(−rate·(t − τ))·T(τ) dτ: in closed form for the terms that allow it."""
    t, indices = setting.time, tuple(letters.index for letters in setting.names.axes)
    rate = flat(rate + setting.problem.loss)
    exact, rest = exppoly_part(time, t)
    general = rate.has(*indices)
    # Powers of the rate read best with a rate of several terms left whole.
    whole = general and rate.is_Add and any(w.frequency != 0 or power for w, power, _ in exact)
    symbol = sp.Dummy(positive=True) if whole else rate
    particular = exact.particular((symbol, S.One), setting.facts, general)
    closed = compact(particular.as_expr() - times(particular.at(S.Zero), decay(symbol, t)), (t,))
    closed = closed.xreplace({symbol: pulled(rate)}) if whole else closed
    return closed + _kept(rest, rate, S.One, setting)


def turning_response(time: Expr, rate: Expr, turning: Expr, setting: Setting) -> tuple[Expr, Expr]:
    """The same integral with cos and with sin of turning·(t − τ), for drift round a ring."""
    t, facts = setting.time, setting.facts
    general = rate.has(*(letters.index for letters in setting.names.axes))
    rate = flat(rate + setting.problem.loss)
    exact, rest = exppoly_part(time, t)
    for wave in exact.waves:
        shift = setting.problem.loss + wave.rate
        if wave.frequency != 0 and any(
            any(cell) for b in setting.products() for cell in resonances(b, shift, facts)
        ):
            raise UnsupportedError(
                "a source that decays like a mode and oscillates is not supported with drift "
                "round a ring"
            )
    # The sine integral solves ((D + rate)² + turning²)·a = turning·T from rest.
    sine = exact.scaled(turning).particular((rate**2 + turning**2, 2 * rate, S.One), facts, general)
    cosine = (sine.derivative() + sine.scaled(rate)).scaled(1 / turning)
    c, s = cosine.at(S.Zero), sine.at(S.Zero)
    cos, sin, fading = sp.cos(turning * t), sp.sin(turning * t), decay(rate, t)
    closed = (
        cosine.as_expr() - fading * (c * cos - s * sin),
        sine.as_expr() - fading * (c * sin + s * cos),
    )
    first, second = (
        Add(compact(part, (t,)), _kept(rest, rate, wave, setting))
        for part, wave in zip(closed, (cos, sin), strict=True)
    )
    return first, second


def _kept(time: Expr, rate: Expr, kernel: Expr, setting: Setting) -> Expr:
    if time == 0:
        return S.Zero
    t = setting.time
    tau = setting.names.dummies[t]
    integrand = decay(rate, t - tau) * kernel.xreplace({t: t - tau}) * time.xreplace({t: tau})
    return kept_integral(integrand, (tau, 0, t))
