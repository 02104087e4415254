"""The likely slip, read off the first modes of an incorrect answer; and what is right in it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from .decay import decay_slips, same_rates
from .exact.forms import Form
from .exact.translation import calculus
from .profiles import Amplitude, Pair, Profiles
from .report import Remark
from .witnesses import mode_numbers
from .wording import decimal, formula

_NO_MEAN = Remark("missing-mode", "The mode with eigenvalue 0 is left out.")


class Slips:
    def __init__(self, profiles: Profiles, pairs: list[Pair] | None = None) -> None:
        self.profiles, self.frame = profiles, profiles.frame
        self.pairs, self.close = pairs or profiles.first(), profiles.close
        self.waves = [pair for pair in self.pairs if not pair.is_mean]
        self.both = [pair for pair in self.waves if pair.own.start and pair.true.start]
        self.wrong = [pair for pair in self.both if not self.close(pair.own.start, pair.true.start)]
        self.extra = [pair for pair in self.waves if pair.own.start and not pair.true.start]
        self.lacking = [pair for pair in self.waves if pair.true.start and not pair.own.start]
        self.steady_right = all(self.close(p.own.steady, p.true.steady) for p in self.pairs)

    def remarks(self, other_basis: bool) -> list[Remark]:
        if self._forgot_time():
            message = "The series has no time factor: multiply each mode by its own e^(−kλt)."
            right = all(self.close(p.own.steady, (p.true.steady, p.true.start)) for p in self.pairs)
            return [
                Remark("decay", message),
                *[Remark("right", "The coefficients are right.")] * right,
            ]
        slips = [*self._steady(), *self._mean()]
        if not other_basis and (unsubtracted := list(self._unsubtracted())):
            scaled = [remark for remark in self._values() if remark.kind == "sign"]
            decay = list(decay_slips(self.profiles, self.waves))
            return [*slips, *unsubtracted, *scaled, *decay, *self._right(slips + decay, False)]
        if not other_basis and (renumbered := list(self._renumbered())):
            return [*slips, *renumbered, *list(self._absent())[:1]]
        if not other_basis:
            slips += [*self._by_family(), *decay_slips(self.profiles, self.waves)]
        return [*slips, *self._right(slips, other_basis)]

    def _by_family(self) -> Iterator[Remark]:
        """On a ring, the cosines and the sines are worked out apart, and go wrong apart."""
        whole = self._coefficients()
        kinds = dict.fromkeys(pair.bases[0].kind for pair in self.waves)
        if len(kinds) < 2 or not any(r.kind in ("coefficient", "extra-mode") for r in whole):
            yield from whole
            return
        own, true = (
            {(p.labels, p.bases[0].kind == kind): getattr(p, side).start for p in self.waves}
            for side, kind in (("own", "sin"), ("true", "cos"))
        )
        if len(self.frame.axes) == 1 and all(self.close(own[k], true.get(k, 0)) for k in own):
            yield Remark("basis", "Sines and cosines have changed places: even data need cosines.")
            return
        for kind in kinds:
            family = Slips(self.profiles, [p for p in self.waves if p.bases[0].kind == kind])
            for remark in family._coefficients():
                yield replace(remark, message=f"In the {kind} terms: {remark.message}")

    def _coefficients(self) -> list[Remark]:
        if self._exchanged():
            return [
                Remark("parity", "The formulas for odd n and for even n have changed places."),
                Remark("sign", "Look for (−1)ⁿ in place of (−1)ⁿ⁺¹, or a lost minus before it."),
            ]
        return [*self._values(), *self._absent(), *self._present()]

    def _exchanged(self) -> bool:
        """Whether, up to a power of n, each mode has the value that the other parity should."""
        pairs = [p for p in self.waves if len(p.labels) == 1 and p.labels[0] > 0][:7]
        if len({p.labels for p in pairs}) < 6 or len(self.wrong) + len(self.extra) < 3:
            return False
        for power in range(1, 6):
            own, true = (
                [getattr(p, side).start * p.labels[0] ** power for p in pairs]
                for side in ("own", "true")
            )
            neighbours = zip((*own[:-1], *own[1:]), (*true[1:], *true[:-1]), strict=True)
            if all(self.close(*values) for values in neighbours):
                return not self.close(true[0], -true[1])
        return False

    def _forgot_time(self) -> bool:
        if self.profiles.static or not self.lacking or any(p.own.rates for p in self.pairs):
            return False
        summed = any(piece.sign > 0 and piece.level for piece in self.profiles.comparison.pieces)
        frozen = all(self.close(p.own.steady, (p.true.steady, p.true.start)) for p in self.pairs)
        return frozen or (summed and not self.steady_right)

    def _renumbered(self) -> Iterator[Remark]:
        """The right coefficients in the right order, but on other modes."""
        own, true = ([p for p in self.waves if getattr(p, s).start] for s in ("own", "true"))
        rows = list(zip(own, true, strict=False))[:3]
        if len(self.frame.axes) > 1 or not rows or not (self.extra or self.lacking):
            return
        if len(rows) < 2 and (self.profiles.static or len(own) != len(true)):
            return
        if not all(self.close(a.own.start, b.true.start) and a.labels[0] > 0 for a, b in rows):
            return
        if all(a.labels == b.labels for a, b in rows[:2]):
            return
        if self.profiles.static:
            message = (
                "The values are right, but they belong to other modes: b_n goes with the n-th "
                'eigenfunction. Say "for odd n", or write b_{2n-1} = ….'
            )
            yield Remark("parity", message)
            return
        message = (
            "The coefficients are right, but they multiply the wrong eigenfunctions: check the "
            "frequency, with the length in it."
        )
        yield Remark("basis", message)
        if [a.labels[0] for a, _ in rows] == [1, 2, 3] and true[1].labels[0] - true[0].labels[
            0
        ] == 2:
            message = (
                "Where n becomes 2n − 1 or 2n, it does so in the mode and the time factor too."
            )
            yield Remark("parity", message)

    def _steady(self) -> Iterator[Remark]:
        if all(self.close(p.own.steady, p.true.steady) for p in self.waves):
            return
        if not any(pair.own.steady for pair in self.pairs):
            message = "The steady state is missing: u is the steady state plus the series."
        elif not any(pair.true.steady for pair in self.pairs):
            message = "Your answer has a part that never decays, but this solution has none."
        elif all(self.close(p.own.steady, -p.true.steady) for p in self.pairs):
            message = "The steady state has the wrong sign: it is added to the series."
        else:
            message = (
                "The part that does not change with time is wrong. It must solve the equation "
                "with u_t = 0 and meet the end conditions."
            )
        yield Remark("steady-state", message)

    def _mean(self) -> Iterator[Remark]:
        if not all(self.close(p.own.steady, p.true.steady) for p in self.waves):
            return
        for pair in (pair for pair in self.pairs if pair.is_mean):
            own, true = (side.steady + side.start for side in (pair.own, pair.true))
            if self.close((pair.own.steady, pair.own.start), (pair.true.steady, pair.true.start)):
                if not self.close(
                    (pair.own.steady, pair.own.later), (pair.true.steady, pair.true.later)
                ):
                    message = (
                        "The mean temperature changes with time at the wrong rate. That rate comes "
                        "from the net heat through the ends, the source and the loss."
                    )
                    yield Remark("steady-state", message)
                    if not pair.own.form:
                        yield _NO_MEAN
                    elif not same_rates(self.profiles, pair):
                        yield Remark("decay", "The constant term has λ = 0: check its time factor.")
                continue
            if self.close(own, 2 * true):
                message = (
                    "The constant term is twice too large: the series begins with a₀/2, not a₀."
                )
            elif self.close(2 * own, true):
                message = "The constant term is half of what it should be: it was halved twice."
            else:
                fault = "wrong" if own else "missing"
                message = (
                    f"The constant term is {fault}: it is the mean of the initial data, less any"
                    " lift."
                )
            yield Remark("steady-state", message)
            if not own:
                yield _NO_MEAN

    def _values(self) -> Iterator[Remark]:
        """The slips in coefficients that are there, and should be."""
        found: list[Remark] = []
        ratios = [pair.own.start / pair.true.start for pair in self.both]
        if self.wrong and self._alike(self.both):
            found += self._scaled(self.both[0], "Every coefficient")
        elif len(self.wrong) == len(self.both) - 1 > 1 and self._alike(self.wrong):
            (special,) = (pair for pair in self.both if pair not in self.wrong)
            found += self._scaled(
                self.wrong[0], f"But for {mode_numbers([special])}, every coefficient"
            )
        elif self.wrong and all(self.close(abs(ratio), 1) for ratio in ratios):
            message = (
                f"The sign is wrong in {mode_numbers(self.wrong)}: look again at (−1)ⁿ and cos nπ."
            )
            found += [Remark("sign", message), *self._one_parity()]
        elif self.wrong:
            found = [*self._shifted(), *self._power(), *self._edges(), *self._norm()]
            found += self._one_parity()
            everywhere = len(self.wrong) > 2
            advice = (
                "work out the integral again"
                if everywhere
                else "it may need an integral of its own"
            )
            found = found or [
                Remark(
                    "coefficient",
                    f"The coefficient is wrong in {mode_numbers(self.wrong)}: {advice}.",
                )
            ]
        yield from found

    def _unsubtracted(self) -> Iterator[Remark]:
        if not any(pair.lifted for pair in self.waves) or not (self.both or self.extra):
            return
        for times, slip in ((1, "of f itself"), (2, "of f plus the steady state")):
            if all(self.close(p.own.start, (p.true.start, times * p.lifted)) for p in self.waves):
                message = (
                    f"These are the coefficients {slip}. Subtract the steady state from f, and "
                    "expand what is left."
                )
                yield Remark("steady-state", message)

    def _alike(self, pairs: Sequence[Pair]) -> bool:
        ratios = [pair.own.start / pair.true.start for pair in pairs]
        return all(self.close(ratio, ratios[0]) for ratio in ratios)

    def _scaled(self, pair: Pair, subject: str) -> Iterator[Remark]:
        ratio = pair.own.start / pair.true.start
        if ratio.real < 0:
            message = (
                f"{subject} has the wrong sign: look for a lost minus, or (−1)ⁿ in place"
                " of (−1)ⁿ⁺¹."
            )
            yield Remark("sign", message)
        if self.close(abs(ratio), 1):
            return
        own, true = (self._at_start(side) for side in (pair.own, pair.true))
        exact = (
            formula(self.frame.ring.divided_out(self.frame.region.over(own, true)))
            if len(true) < 9
            else None
        )
        exact = exact if exact and len(exact) < 16 else decimal(ratio)
        message = (
            f"{subject} is off by one constant factor. Check the factor in front of the "
            "integral: it is 1/∫X² dx, such as 2/L."
        )
        yield Remark("factor", message, f"Yours are {exact} times the right ones.")

    def _at_start(self, amplitude: Amplitude) -> Form:
        t = self.frame.time
        tools = calculus(self.frame.region)
        return amplitude.changing if t is None else tools.put(amplitude.changing, t, {})

    def _shifted(self) -> Iterator[Remark]:
        own, true = (
            {(p.labels, p.bases[0].kind): getattr(p, side).start for p in self.waves}
            for side in ("own", "true")
        )
        for shift, word in ((1, "next"), (-1, "previous")):
            moved = {((k[0] + shift, *k[1:]), kind): value for (k, kind), value in own.items()}
            shared = moved.keys() & true.keys()
            if len(shared) > 3 and all(self.close(moved[key], true[key]) for key in shared):
                message = (
                    f"Each coefficient belongs to the {word} mode. Use one numbering in the "
                    "coefficient and in the mode, and say where the index starts (n ≥ 0 or n ≥ 1)."
                )
                yield Remark("index", message)

    def _power(self) -> Iterator[Remark]:
        """A power of the index, lost or gained in integrating by parts."""
        pairs = [pair for pair in self.both if len(pair.labels) == 1 and pair.labels[0] > 0]
        number = self.frame.algebra.numbers.context.mpf
        for measure in (lambda k: k, lambda k: 2 * k - 1):
            for power in (1, -1, 2, -2) if len(pairs) > 2 else ():
                ratios = [
                    p.own.start / p.true.start * number(measure(p.labels[0])) ** power
                    for p in pairs
                ]
                if all(self.close(ratio, ratios[0]) for ratio in ratios):
                    message = (
                        "The coefficients are off by a power of the index. Each integration by "
                        "parts divides by the mode's frequency once."
                    )
                    yield Remark("factor", message)

    def _norm(self) -> Iterator[Remark]:
        """The factor 2/L, used where the norms differ from mode to mode."""
        ratios = []
        for pair in self.both if len(self.frame.axes) == 1 and self.frame.work.series.roots else ():
            region = self.profiles.region.on(self.profiles.comparison.cell_of(pair.labels))
            if mode := self.frame.mode(region, pair.bases[0], pair.labels[0]):
                norm = self.profiles.value(mode[1])  # first: it sets the precision
                ratios.append(pair.own.start / pair.true.start / norm)
        if len(ratios) > 2 and all(self.close(ratio, ratios[0]) for ratio in ratios):
            message = "Divide each integral by its own mode's norm ∫X² dx: here that is not L/2."
            yield Remark("factor", message)

    def _edges(self) -> Iterator[Remark]:
        if all(0 in pair.labels for pair in self.wrong) and len(self.wrong) > 1:
            message = (
                "The modes with an index 0 have a norm of their own: 1/L in place of 2/L on "
                "that axis."
            )
            yield Remark("factor", message)
        elif len(self.wrong) == 1 < len(self.both):
            own, true = self.wrong[0].own.start, self.wrong[0].true.start
            if self.close(own, 2 * true) or self.close(2 * own, true):
                where = mode_numbers(self.wrong)
                yield Remark("factor", f"The coefficient of {where} is off by a constant factor.")

    def _parity(
        self, pairs: Sequence[Pair], every: Callable[[Pair], bool], spare: int = 0
    ) -> str | None:
        """The modes' one parity, if `every` holds on all of it but for `spare` resonant modes."""
        for place in range(len(self.frame.axes)) if len({p.labels for p in pairs}) > 1 else ():
            for rest in (0, 1):
                alike = [
                    p for p in self.waves if p.labels[place] % 2 == rest and p.labels[place] > 0
                ]
                exceptions = sum(not every(p) for p in alike)
                if all(p.labels[place] % 2 == rest for p in pairs) and exceptions <= spare:
                    along = f" along {self.frame.problem.axes[place].variable}" * (
                        len(self.frame.axes) > 1
                    )
                    return f"{'odd' if rest else 'even'} modes{along}"
        return None

    def _one_parity(self) -> Iterator[Remark]:
        if len(self.wrong) == len(self.both):
            return
        if modes := self._parity(self.wrong, lambda p: p in self.wrong or not p.true.start):
            message = f"Only the {modes} are wrong: work out (−1)ⁿ for odd and for even n apart."
            yield Remark("parity", message)

    def _present(self) -> Iterator[Remark]:
        if modes := self._parity(self.extra, lambda pair: not pair.true.start, spare=1):
            message = (
                f"The {modes} should not be there. Work out (−1)ⁿ for odd and for even n apart, "
                "and say which n the formula is for."
            )
            yield Remark("parity", message)
        elif self.extra:
            yield Remark(
                "extra-mode",
                f"The solution has nothing in {mode_numbers(self.extra)}, but your answer has.",
            )

    def _absent(self) -> Iterator[Remark]:
        if not self.lacking:
            return
        comparison, first = self.profiles.comparison, self.lacking[0]
        spans = [
            span for piece in comparison.pieces if piece.sign > 0 for span in piece.spans if span
        ]
        endless = any(
            span.stop is None for p in comparison.pieces if p.sign < 0 for span in p.spans if span
        )
        if endless and all(span.stop is not None for span in spans):
            advice = "The series goes on for ever: give its general term, and sum it to ∞."
        elif min(first.labels) <= 0:
            advice = "Look again at the cases λ = 0 and λ < 0."
        else:
            advice = (
                "Check where the sum starts, and whether this mode needs an integral of its own."
            )
        yield Remark("missing-mode", f"Your answer lacks {mode_numbers(self.lacking)}. {advice}")
        if modes := self._parity(self.lacking, lambda pair: not pair.own.start):
            yield Remark(
                "parity", f"The {modes} do not vanish here: work out (−1)ⁿ for them again."
            )

    def _right(self, slips: list[Remark], other_basis: bool) -> Iterator[Remark]:
        """Said only of the modes that were examined."""
        kinds, parts = {slip.kind for slip in slips}, []
        if "steady-state" not in kinds and any(pair.true.steady for pair in self.pairs):
            parts.append("the steady state")
        if self.both and not other_basis:
            parts.append("the eigenfunctions" if not self.profiles.static else "")
            parts.append(
                "the decay rates" if "decay" not in kinds and self.both[0].true.rates else ""
            )
            if agreeing := [pair for pair in self.both if pair not in self.wrong]:
                parts.append(
                    f"the coefficient{'s' * (len(agreeing) > 1)} of {mode_numbers(agreeing)}"
                )
        if parts := list(filter(None, parts)):
            yield Remark("right", f"What is right: {'; '.join(parts)}.".replace("….", "…"))
