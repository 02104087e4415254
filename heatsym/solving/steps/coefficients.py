"""The coefficients of a function in a product of bases: by matching terms, or by integrals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

import sympy as sp
from sympy import Expr, Mul, S

from ...algebra.content import content
from ...algebra.flat import flat
from ...algebra.indices import alternating, signed, unfolded
from ...algebra.pieces import SWITCHES
from ...algebra.tidy import compact
from ...bases import Basis
from ...bases.basis import Label
from ...integrals import Spectrum
from ...series import Family
from ...stating.coefficients import coefficient_blocks, coefficient_symbol
from ...steps import Block, Cases, Chain, Formulas, Sentence, phrase, say
from ..families import Tabulated
from ..loads import Wall
from ..lookup import value_at
from ..modes import Bases, Cell, Part, integrals_of, mode_of, rate_of, resonances
from .antiderivatives import shown_shape
from .integration import Target, stated, worked
from .notation import equal, for_indices, joined, led, multiplied, scaled, summed
from .telling import Telling, index_of

_WAVES = {"cos": "The cosines.", "sin": "The sines."}
_WORKED_APART = 4  # special indices whose integrals are worked in full; the rest are stated


def coefficient_at(family: Family, bases: Bases, cell: Cell) -> Expr:
    return coefficient_symbol(family, [index_of(*pair) for pair in zip(bases, cell, strict=True)])


def is_halved(telling: Telling, bases: Bases, cell: Cell) -> bool:
    """Whether this mode's term is written a_0/2."""
    return telling.setting.style.half_a0 and cell == (0,) and mode_of(bases, cell) == 1


def lowest_cells(bases: Bases) -> list[Cell]:
    """The general cell first, then those with a lowest mode on some axis."""
    cells = product(*([None, *sorted(basis.lowest, reverse=True)] for basis in bases))
    return sorted(cells, key=lambda cell: -cell.count(None))


def is_finite(sets: Sequence[Tabulated]) -> bool:
    """Whether the data are a finite sum of modes, which a reader can see by matching."""
    plain = all(
        not part.power and part.shape.joint == 1 and not part.shape.wall for part in sets[0].parts
    )
    cases = [case for found in sets for case in found.family.cases if case.value != 0]
    return plain and bool(cases) and all(span.single for case in cases for span in case.spans)


def matching(sets: Sequence[Tabulated], data: Expr, telling: Telling) -> list[Block]:
    terms, values = [], []
    for found in sets:
        for case in (case for case in found.family.cases if case.value != 0):
            cell = tuple(span.start for span in case.spans)
            terms.append(multiplied(case.value, mode_of(found.bases, cell)))
            value = case.value * (2 if is_halved(telling, found.bases, cell) else 1)
            values.append(equal(coefficient_at(found.family, found.bases, cell), value))
    rewritten = flat(data) != flat(summed(terms).doit())
    opening: list[Block] = [say("The data are already a finite sum of eigenfunctions.")]
    if rewritten:
        opening = [
            say("The data can be written as a finite sum of eigenfunctions:"),
            Chain((data, summed(terms))),
        ]
    return [
        *opening,
        say("No integral is needed: matching term by term gives"),
        Formulas(tuple(values)),
        say("and every other coefficient is zero."),
    ]


def by_integrals(
    telling: Telling, sets: Sequence[Tabulated], data: Expr | None = None
) -> list[Block]:
    """The calculation for one function, on each product of bases; `data` is its formula."""
    weights = [basis.weight for basis in sets[0].bases]
    weight = phrase(" and the weight {},", Mul(*weights)) if Mul(*weights) != 1 else ()
    opening = ("Multiply by an eigenfunction", *weight, " and integrate. By orthogonality, ")
    words = (*opening, "just one term is left")
    parts = sets[0].parts
    alone = len(parts) == 1 and len(sets[0].bases) == 1
    if alone and not (parts[0].power or parts[0].shape.wall) and parts[0].shape.joint == 1:
        ring = len(sets) > 1
        blocks = (block for found in sets for block in _along_one_axis(telling, found, ring))
        return [Sentence((*words, "." if ring else ":")), *blocks]
    return [Sentence((*words, ".")), *_Assembly(telling, sets, data).blocks()]


def _along_one_axis(telling: Telling, found: Tabulated, ring: bool) -> list[Block]:
    family, (basis,), shape = found.family, found.bases, found.parts[0].shape
    spectrum = telling.setting.spectrum(shape.factors[0], basis)
    lead = (_WAVES[basis.kind],) if ring else ()
    if ring and not family.terms and (symmetry := _symmetry(spectrum, family)):
        return [led(lead, symmetry[0]), symmetry[1]]

    def target(label: Label) -> Target:
        twice = 2 if is_halved(telling, found.bases, (label,)) else 1
        scale = unfolded(twice / basis.mode(label).norm_squared)
        if label is not None:
            value = twice * value_at(family, (label,))
        elif (case := _one_formula(family)) is not None:
            value = case
        else:
            value = _tidy(spectrum.general * shape.constant * scale, basis)
        when = for_indices(found.bases, (label,), [(k,) for k in spectrum.special])
        head = coefficient_at(family, found.bases, (label,))
        return Target(head, spectrum, label, value, scale, shape.constant, when)

    blocks = _labels(telling, [target(label) for label in (None, *sorted(spectrum.special))])
    if ring:
        blocks.insert(0, Sentence(("We have",), lead))
    return blocks + _summary(telling, family, spectrum)


def _one_formula(family: Family) -> Expr | None:
    """The coefficient at a general index, unless odd and even were split."""
    running = [case for case in family.cases if not case.spans[0].single]
    if any(case.spans[0].step == 2 for case in running):
        return None
    return running[0].value if running else S.Zero


def _tidy(expr: Expr, basis: Basis) -> Expr:
    return signed(unfolded(compact(expr, (basis.index,))))


def _labels(telling: Telling, targets: list[Target]) -> list[Block]:
    """The general index, then each one that needs a calculation of its own."""
    general, *special = targets
    blocks: list[Block] = [general.chain(stated(telling, general)), *worked(telling, general)]
    poles = general.spectrum.poles
    for target in special[:_WORKED_APART]:
        assert target.label is not None
        lead = phrase("The case {}.", equal(general.spectrum.basis.index, target.label))
        if target.label <= 0:
            why = "This eigenfunction has a formula and a norm of its own:"
        elif target.label in poles:
            why = "Here the general formula would divide by zero, so go back to the integral:"
        else:
            why = "Here a term of the data has the same frequency as the eigenfunction:"
        blocks += [Sentence((why,), lead), target.chain(stated(telling, target))]
        blocks += worked(telling, target)
    if rest := special[_WORKED_APART:]:
        values = tuple(equal(target.head, target.value) for target in rest)
        blocks += [say("The other special indices give, in the same way,"), Formulas(values)]
    return blocks


def _symmetry(spectrum: Spectrum, family: Family) -> tuple[Sentence, Chain] | None:
    """On a ring about 0, odd data have no cosines and even data no sines."""
    basis, profile = spectrum.basis, spectrum.profile
    assert profile is not None
    x, sign = profile.variable, -1 if basis.kind == "cos" else 1
    if profile.impulses or basis.axis.lower + basis.axis.upper != 0:
        return None
    for piece, mirror in zip(profile.pieces, reversed(profile.pieces), strict=True):
        if (
            piece.lower + mirror.upper != 0
            or flat(piece.value.xreplace({x: -x}) - sign * mirror.value) != 0
        ):
            return None
    own, other = ("odd", "cosine") if sign < 0 else ("even", "sine")
    words = (
        f"The data are an {own} function of {{}}, so their product with a {other} is odd, "
        "and its integral over the symmetric interval vanishes:"
    )
    return say(words, x), Chain((coefficient_symbol(family), S.Zero))


def _summary(telling: Telling, family: Family, spectrum: Spectrum) -> list[Block]:
    """Odd and even, where the answer splits them."""
    if _one_formula(family) is not None:
        return []
    index = spectrum.basis.index
    blocks = [
        b
        for b in coefficient_blocks(family, telling.setting.style)
        if isinstance(b, Cases) or _runs(b)
    ]
    known = []
    if spectrum.general.has(alternating(index)):
        known.append(
            phrase(
                "{} is {} for odd {} and {} for even {}", alternating(index), -1, index, 1, index
            )
        )
    for function, parity in ((sp.cos, "odd"), (sp.sin, "even")):
        if spectrum.general.has(quarter := function(index * S.Pi / 2)):
            known.append(phrase(f"{{}} for {parity} {{}}", equal(quarter, 0), index))
    words = say("Taking odd and even {} apart,", index)
    if known:
        words = Sentence(("Now ", *joined(known, ", and "), ", so"))
    return [led(("Odd and even.",) if spectrum.special else (), words), *blocks]


def _runs(block: Block) -> bool:
    return isinstance(block, Chain) and bool(block.qualifier)


class _Assembly:
    """Coefficients put together from integrals along single axes, each of which gets a letter."""

    def __init__(self, telling: Telling, sets: Sequence[Tabulated], data: Expr | None) -> None:
        self.telling, self.sets, self.data = telling, sets, data
        self.letters: dict[tuple[Expr, str, Expr | Wall], tuple[sp.IndexedBase, Spectrum]] = {}

    def blocks(self) -> list[Block]:
        present = [found for found in self.sets if found.family.terms] or self.sets
        formulas = [chain for found in present for chain in self._formulas(found)]
        blocks = [*self._reasons(), *formulas]
        for letter, spectrum in self.letters.values():
            blocks += self._integral(letter, spectrum)
        if self.letters:
            spans = (s for found in present for case in found.family.cases for s in case.spans)
            parity = " with odd and even indices apart," * any(span.step == 2 for span in spans)
            blocks.append(Sentence((f"Putting these together,{parity}",), ("The coefficients.",)))
            for found in present:
                blocks += _stated(self.telling, found.family)
        absent = [coefficient_symbol(f.family) for f in self.sets if f not in present]
        if absent:
            blocks += [
                say("The same calculation gives"),
                Formulas(tuple(equal(a, 0) for a in absent)),
            ]
        return blocks

    def _reasons(self) -> list[Block]:
        parts, bases = self.sets[0].parts, self.sets[0].bases
        blocks: list[Block] = []
        if shifts := dict.fromkeys(part.shift for part in parts if part.power):
            rates = [scaled(b.axis.diffusivity, self.telling.eigenvalue(b, None)) for b in bases]
            divisors = [summed([*rates, shift]) for shift in shifts]
            words = (
                "A function that solves a steady equation need not be integrated itself. Two "
                "integrations by parts (Green's identity) give its integral as that of its "
                "source, plus a term for any boundary data, all divided by "
            )
            again = ", and again for each power of time" * any(part.power > 1 for part in parts)
            blocks.append(Sentence((words, *joined(divisors, " or "), again + ".")))
        if any(part.history for part in parts):
            blocks.append(say("Data that change with time enter through Duhamel's integral."))
        if len(bases) > 1 and all(part.shape.joint == 1 for part in parts):
            each = "The data are" if len(parts) == 1 else "Each term of the data is"
            blocks.append(say(f"{each} a product, so the integral splits into single integrals:"))
        else:
            blocks.append(say("This gives"))
        return blocks

    def _formulas(self, found: Tabulated) -> Iterator[Chain]:
        bases, facts = found.bases, self.telling.facts
        shifts = dict.fromkeys(part.shift for part in found.parts if part.power)
        apart: list[Cell] = [cell for shift in shifts for cell in resonances(bases, shift, facts)]
        for cell in dict.fromkeys([*lowest_cells(bases), *apart]):
            norms = Mul(*[b.mode(k).norm_squared for b, k in zip(bases, cell, strict=True)])
            scale = unfolded((2 if is_halved(self.telling, bases, cell) else 1) / norms)
            if len(found.parts) == 1:
                value = self._term(found.parts[0], bases, cell, scale)
            else:
                value = multiplied(scale, summed(self._term(p, bases, cell) for p in found.parts))
            head = coefficient_at(found.family, bases, cell)
            sides = [head, value]
            if self.data is not None and self.letters and not self.data.has(*SWITCHES):
                bounds = [(b.axis.variable, b.axis.lower, b.axis.upper) for b in bases]
                density = Mul(*[basis.gauge * basis.weight for basis in bases])
                shapes = (
                    shown_shape(self.telling, *pair) for pair in zip(bases, cell, strict=True)
                )
                whole = sp.Integral(multiplied(self.data, density, *shapes), *bounds)
                sides.insert(1, multiplied(scale, whole))
            yield Chain(tuple(sides), for_indices(bases, cell, apart))

    def _term(self, part: Part, bases: Bases, cell: Cell, scale: Expr = S.One) -> Expr:
        """scale times a part's share in a mode."""
        shape, setting = part.shape, self.telling.setting
        divisor = rate_of(bases, cell) + flat(part.shift)
        if part.power and None not in cell and setting.facts.is_zero(divisor):
            return S.Zero
        factors = []
        for basis, label, factor in zip(bases, cell, shape.factors, strict=True):
            if isinstance(factor, Wall) or not shape.joint.has(basis.axis.variable):
                factors.append(self._letter(factor, basis)[index_of(basis, label)])
        if shape.joint != 1 or part.history:
            factors.append(integrals_of(part, bases, cell, setting)[-1])
        if not part.power:
            return multiplied(scale * shape.constant, *factors)
        common, rest = content(divisor)
        top, bottom = sp.fraction(scale * shape.constant / common**part.power)
        return scaled(unfolded(top) / unfolded(bottom * rest**part.power), *factors)

    def _letter(self, factor: Expr | Wall, basis: Basis) -> sp.IndexedBase:
        key = (basis.index, basis.kind, factor)
        if key not in self.letters:
            pool = "B W E V U" if isinstance(factor, Wall) else "I J K M N P Q S U V W Z"
            name = self.telling.fresh(pool + " Gamma Lambda Xi Omega Psi Theta")
            self.letters[key] = (sp.IndexedBase(name), self.telling.setting.spectrum(factor, basis))
        return self.letters[key][0]

    def _integral(self, letter: sp.IndexedBase, spectrum: Spectrum) -> list[Block]:
        basis, telling = spectrum.basis, self.telling
        targets = [
            Target(
                letter[index_of(basis, label)],
                spectrum,
                label,
                _tidy(spectrum.at(label), basis),
                qualifier=for_indices((basis,), (label,), [(k,) for k in spectrum.special]),
            )
            for label in (None, *sorted(spectrum.special))
        ]
        if spectrum.profile is None:
            side = next(key[2] for key, (own, _) in self.letters.items() if own == letter)
            assert isinstance(side, Wall)
            return _boundary_term(telling, targets, side)
        lead = phrase("The integral {}.", targets[0].head)
        if spectrum.general != 0 or basis.kind or all(target.value == 0 for target in targets):
            return [Sentence(("This is",), lead), *_labels(telling, targets)]
        values = [equal(target.head, target.value) for target in targets[1:]]
        return [
            Sentence(("This is",), lead),
            Chain((targets[0].head, stated(telling, targets[0])), for_indices((basis,), (None,))),
            say("Its data are a finite sum of eigenfunctions, so by orthogonality"),
            Formulas(tuple(values)),
            say("and it is zero for every other {}.", basis.index),
        ]


def _boundary_term(telling: Telling, targets: list[Target], wall: Wall) -> list[Block]:
    """k·weight·(u_x·X − u·X′) at an end with unit data."""
    basis = targets[0].spectrum.basis
    axis = basis.axis
    point, end = (axis.upper, axis.right) if wall.side else (axis.lower, axis.left)
    assert end is not None
    scale = axis.diffusivity * basis.weight.xreplace({axis.variable: point})
    scale *= (1 if wall.side else -1) * (1 / end.b if end.b != 0 else -1 / end.a)
    chains = [
        target.chain(
            multiplied(scale, telling.eigenfunction(basis, target.label, point, int(end.b == 0))),
            target.value,
        )
        for target in targets
    ]
    lead = phrase("The boundary term {}.", targets[0].head)
    return [
        led(
            lead,
            say(
                "In Green's identity, the data at {} are multiplied by", equal(axis.variable, point)
            ),
        ),
        *chains,
    ]


def _stated(telling: Telling, family: Family) -> list[Block]:
    if not family.cases:
        return [Chain((coefficient_symbol(family), S.Zero))]
    return coefficient_blocks(family, telling.setting.style)
