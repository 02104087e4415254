"""The antiderivative of data times an eigenfunction, in the form that work by hand gives."""

from __future__ import annotations

from dataclasses import dataclass

import sympy as sp
from sympy import Expr, S

from ...algebra.content import pulled, reciprocal
from ...algebra.exppoly import PLAIN, ExpPoly, Wave, as_exppoly
from ...algebra.flat import flat, size
from ...algebra.indices import unfolded
from ...algebra.tidy import compact
from ...bases import Basis
from ...bases.basis import Label
from ...integrals.by_parts import Integrand, companion, disk_companion
from ...steps import Phrase, phrase
from .notation import multiplied, summed, terms_of
from .telling import Telling

Product = tuple[Expr, ...]  # factors, in the order in which they are shown
_TIMES = {1: "", 2: " twice", 3: " three times", 4: " four times"}
_LONG_MODE = 45  # nodes in an eigenfunction that is better called X_k


@dataclass(frozen=True)
class Antiderivative:
    """Σ products + leftover·∫ X dr."""

    method: Phrase  # what to do, as an order in lower case
    products: list[Product]
    identity: tuple[Expr, Expr] | None = None  # the product as a sum, where that comes first
    leftover: Expr = S.Zero


def shape_of(basis: Basis, label: Label) -> Expr:
    return unfolded(basis.mode(label).shape)


def is_named(basis: Basis, label: Label) -> bool:
    """Whether an eigenfunction is too long to be written out each time."""
    return (
        basis.axis.curvature == 1
        and bool(basis.axis.left)
        and size(basis.mode(label).shape) > _LONG_MODE
    )


def shown_shape(telling: Telling, basis: Basis, label: Label) -> Expr:
    return telling.eigenfunction(basis, label) if is_named(basis, label) else shape_of(basis, label)


def antiderivatives(
    telling: Telling, part: Integrand, basis: Basis, label: Label
) -> list[Antiderivative]:
    """One for each method that the data call for."""
    data = part.data
    if not isinstance(data, ExpPoly):
        return [_in_disk(telling, part, basis, label)]
    shape = basis.mode(label).shape
    kinds = [[PLAIN] * (PLAIN in data.waves), [wave for wave in data.waves if wave != PLAIN]]
    if basis.eigenvalue(label) == 0:
        return [_directly(telling, data, shape)]
    if part.frequency is not None and isinstance(shape, sp.sin | sp.cos):
        return [_directly(telling, data, shape)]
    found = [_table(data.only(kinds[0]), basis, label)] if kinds[0] else []
    return found + ([_by_companion(telling, data.only(kinds[1]), basis, label)] if kinds[1] else [])


def _slope(basis: Basis, label: Label) -> tuple[Expr, Expr]:
    """Y′ as a constant and a function."""
    x, shape = basis.axis.variable, shape_of(basis, label)
    if label is not None and label <= 0:
        return pulled(flat(shape.diff(x))).as_independent(x, as_Add=False)
    turned = {f: -sp.sin(*f.args) for f in shape.atoms(sp.cos) if f.has(x)}
    turned |= {f: sp.cos(*f.args) for f in shape.atoms(sp.sin) if f.has(x)}
    if not turned:
        return pulled(flat(shape.diff(x))).as_independent(x, as_Add=False)
    sign, wave = shape.xreplace(turned).as_coeff_Mul()
    return sign * getattr(basis, "direction", 1) * basis.put(basis.frequency, label), wave


def _table(data: ExpPoly, basis: Basis, label: Label) -> Antiderivative:
    """Repeated integration by parts: Σ (−1)ʲ·(f⁽²ʲ⁺¹⁾·Y − f⁽²ʲ⁾·Y′)/λʲ⁺¹."""
    inverse, shape = reciprocal(basis.eigenvalue(label)), shape_of(basis, label)
    constant, slope = _slope(basis, label)
    products: list[Product] = []
    while data:
        pairs, odd = divmod(len(products), 2)
        weight = (-1) ** pairs * inverse ** (pairs + 1) * (1 if odd else -constant)
        value = data.as_expr()
        number, value = (S.One, value) if value.is_Add else value.as_independent(data.variable)
        products.append((unfolded(number * weight), value, shape if odd else slope))
        data = data.derivative()
    degree = len(products) - 1
    words = f"integrate by parts{_TIMES.get(degree, f' {degree} times')}"
    return Antiderivative((words if degree else "integrate directly",), products)


def _by_companion(telling: Telling, data: ExpPoly, basis: Basis, label: Label) -> Antiderivative:
    function = companion(data, basis, label, telling.facts)
    constant, slope = _slope(basis, label)
    products = [(*p, shape_of(basis, label)) for p in _products(function.derivative())]
    products += [(*p, slope) for p in _products(function.scaled(-constant))]
    if any(power for _, power, _ in function):
        return Antiderivative(("integrate by parts until no power is left",), products)
    return Antiderivative(("integrate by parts twice and solve for the integral",), products)


def _directly(telling: Telling, data: ExpPoly, shape: Expr) -> Antiderivative:
    """Multiply out, which turns a product of waves into a sum, and integrate each term."""
    mode = as_exppoly(shape, data.variable)
    assert mode is not None
    whole = data * mode
    products = _products(whole.particular((S.Zero, S.One), telling.facts, general=True))
    by_parts = any(power and wave != PLAIN for wave, power, _ in whole)
    then = "integrate by parts" if by_parts else "integrate term by term"
    if not isinstance(shape, sp.sin | sp.cos):
        return Antiderivative((then if by_parts else "integrate directly",), products)
    identity = (multiplied(shown(_products(data)), unfolded(shape)), shown(_products(whole)))
    return Antiderivative((f"write the product as a sum and {then}",), products, identity)


def _products(data: ExpPoly) -> list[Product]:
    x, found = data.variable, []
    for wave, row in data.waves.items():
        for power in sorted(row, reverse=True):
            for amount, function in zip(row[power], (sp.cos, sp.sin), strict=True):
                if amount != 0:
                    sign, curve = _curve(wave, function, x).as_coeff_Mul()
                    found.append((unfolded(compact(sign * amount)) * x**power, curve))
    return found


def _curve(wave: Wave, function: type, x: sp.Symbol) -> Expr:
    angle = pulled(flat(unfolded(wave.frequency))) * x + unfolded(pulled(wave.phase))
    return sp.exp(wave.rate * x) * function(angle)


def shown(products: list[Product]) -> Expr:
    return summed(multiplied(*product) for product in products)


def _in_disk(telling: Telling, part: Integrand, basis: Basis, label: Label) -> Antiderivative:
    """r·(F′·X − F·X′), where ΔF + λF is the data."""
    r = basis.axis.variable
    function, leftover = disk_companion(part, basis.eigenvalue(label))
    shape = shown_shape(telling, basis, label)
    if is_named(basis, label):
        constant, slope = S.One, telling.eigenfunction(basis, label, primes=1)
    else:
        constant, slope = pulled(flat(shape.diff(r))).as_independent(r, as_Add=False)
    products: list[Product] = [(term, slope) for term in terms_of(flat(-r * function * constant))]
    products += [(term, shape) for term in terms_of(flat(r * function.diff(r)))]
    if basis.eigenvalue(label) == 0:
        return Antiderivative(("integrate directly",), products)
    words = phrase("integrate by parts, using Bessel's equation to integrate {}", r * shape)
    return Antiderivative(words, products, leftover=leftover)
