"""The textbook form of a flat sum: the shortest of a few ways to factor it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from .content import common_factor, content, divided, powers, pulled, raised
from .facts import Facts
from .flat import added, flat, is_negated, multiply, size, times
from .indices import Odd

Symbols = tuple[Symbol, ...]
_MOST_TERMS = 250  # a longer sum is no clearer for being factored
_SHORT = 24


def compact(expr: Expr, indices: Symbols = ()) -> Expr:
    """`expr` factored as a coefficient is: one fraction where that is shorter than several."""
    expr = flat(expr)
    if not expr.is_Add:
        return expr
    forms = [expr] if len(expr.args) > _MOST_TERMS else [expr, *_hyperbolic(expr)]
    return min((c for form in forms for c in _fractions(form, indices)), key=_length)


def fraction(expr: Expr, indices: Symbols = ()) -> Expr:
    """`expr` as one factored fraction, fit to divide by."""
    return _factored(flat(expr), indices)


def collected(expr: Expr, variables: Symbols) -> Expr:
    """`expr` as a closed-form solution is written: term by term, each with a tidy constant."""
    expr = flat(expr)
    if not expr.is_Add:
        return expr
    if len(expr.args) > 2 * _SHORT:
        groups = grouped(expr, lambda factor: factor.has(*variables))
        return Add(*[key * pulled(value) for key, value in groups.items()])
    candidates = []
    for form in (expr, *_hyperbolic(expr)):
        groups = grouped(form, lambda factor: factor.has(*variables))
        candidates.append(Add(*[compact(times(key, value)) for key, value in groups.items()]))
        if form.free_symbols - set(variables) or form.has(sp.Function):
            # A term for each datum, as in A + q·x(L − x)/(2k), is often shorter.
            for part in (_is_datum(form, variables), lambda f: f.is_Function and f.has(*variables)):
                groups = grouped(form, part)
                candidates.append(Add(*[k * compact(v, variables) for k, v in groups.items()]))
    if len(expr.args) == 2 and all(term.has(*variables) for term in expr.args):
        candidates.append(compact(expr, variables))
    return min(candidates, key=size)


def _is_datum(expr: Expr, variables: Symbols) -> Callable[[Expr], bool]:
    """The symbols in which `expr` is linear, each by itself: its end values and sources."""
    tables = [powers(term)[1] for term in Add.make_args(expr)]
    linear = {
        symbol
        for symbol in expr.free_symbols - set(variables)
        if all(table.get(symbol, 1) == 1 for table in tables)
    }
    shared = {
        s for s in linear for table in tables if s in table and len(linear & table.keys()) > 1
    }
    return lambda factor: factor in linear - shared


def vanishes(expr: Expr, indices: Symbols, facts: Facts) -> bool:
    """Whether a flat sum is zero at every index, by identities among its constants."""
    if not expr.is_Add:
        return expr == 0
    if not indices:
        return facts.is_zero(expr)
    # Distinct products of powers of symbols and π cannot cancel, whatever they oscillate with.
    factors = {f for term in expr.args for f in Mul.make_args(term) if not _oscillates(f, indices)}
    bases = (f.base if f.is_Pow and f.exp.is_Integer else f for f in factors if not f.is_Rational)
    if all(base.is_Symbol or base is S.Pi or isinstance(base, Odd) for base in bases):
        return False
    groups = grouped(expr, lambda factor: _oscillates(factor, indices))
    if any(value != 0 and not value.is_Add for value in groups.values()):
        return False
    for value in groups.values():
        carriers = {
            n
            for n in sp.preorder_traversal(value)
            if n.args and n.args[0] in indices and not (n.is_Add or n.is_Mul or n.is_Pow)
        }
        if not facts.is_zero(value.xreplace({node: sp.Dummy() for node in carriers})):
            return False
    return True


def grouped(expr: Expr, in_key: Callable[[Expr], bool]) -> dict[Expr, Expr]:
    """A flat sum as Σ key·value, where each key is the product of the factors chosen."""
    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(expr):
        key, rest = sp.sift(Mul.make_args(term), lambda f: bool(in_key(f)), binary=True)
        groups.setdefault(multiply(*key), []).append(multiply(*rest))
    return {key: added(*values) for key, values in groups.items()}


def _length(expr: Expr) -> tuple[int, bool]:
    return size(expr), expr.is_Add


def _oscillates(factor: Expr, indices: Symbols) -> bool:
    """(−1)ᵏ, sin(kπ/2), J₁(μ_k), an integral: all that is not algebraic in the index."""
    base, power = factor.as_base_exp()
    return power.has(*indices) or (
        base.has(*indices) and (base.is_Function or isinstance(base, sp.Integral))
    )


def _hyperbolic(expr: Expr) -> list[Expr]:
    """The same sum in sinh and cosh, if it holds both e^a and e^(−a)."""
    found = expr.atoms(sp.exp) | ({S.Exp1} if expr.has(S.Exp1) else set())
    change = {}
    for node in found:
        angle = node.as_base_exp()[1]
        if 1 / node in found:
            change[node] = sp.cosh(angle) + sp.sinh(angle)
    if not change or len(change) > 8:
        return []
    terms = (Mul(*[change.get(f, f) for f in Mul.make_args(term)]) for term in expr.args)
    return [flat(Add(*terms))]


def _is_denominator(factor: Expr) -> bool:
    return factor.is_Pow and factor.base.is_Add and factor.exp.is_negative


def _denominators(term: Expr) -> dict[Expr, Expr]:
    return {f.base: -f.exp for f in Mul.make_args(term) if _is_denominator(f)}


def _terms_over_one(terms: Iterable[Expr]) -> int:
    """About how many terms the numerator has when these go over one denominator."""
    tables = [_denominators(term) for term in terms]
    highest = {base: max(t.get(base, 0) for t in tables) for table in tables for base in table}
    return sum(
        math.prod(
            math.comb(len(base.args) + int(power - table.get(base, 0)) - 1, len(base.args) - 1)
            for base, power in highest.items()
        )
        for table in tables
    )


def _fractions(expr: Expr, indices: Symbols) -> Iterable[Expr]:
    """`expr` over one denominator, and over each of its own."""
    terms = Add.make_args(expr)
    groups = list(sp.sift(terms, lambda term: frozenset(_denominators(term))).values())
    whole = not any(map(_denominators, terms)) or _terms_over_one(terms) <= _MOST_TERMS
    if whole:
        yield _factored(expr, indices)
    if len(groups) > 1 or not whole:
        common = common_factor(terms, denominators=False)
        parts: list[list[Expr]] = []
        for group in groups:
            by_power = sp.sift(group, lambda term: frozenset(_denominators(term).items())).values()
            parts += [group] if _terms_over_one(group) <= _MOST_TERMS else by_power
        yield common * Add(*[_factored(divided(tuple(part), common), indices) for part in parts])


def _factored(expr: Expr, indices: Symbols, thorough: bool = True) -> Expr:
    """Inner sums try one grouping only, or the work would grow exponentially with the depth."""
    common, rest = content(expr)
    if rest == 1:
        return common
    if len(rest.args) > 3 * _SHORT:
        return common * rest
    common, rest = _cancelled(common, rest)
    if not rest.is_Add:
        return common * rest
    candidates = [rest]
    if len(rest.args) > 2:
        held = [index for index in indices if rest.has(index)]
        for in_key in (
            *([lambda f: f.has(held[0])] if len(held) > 1 else []),
            lambda f: _oscillates(f, indices),
            lambda f: f.has(*indices),
            lambda f: f.has(*indices) and not _oscillates(f, indices),
        ):
            groups = grouped(rest, in_key)
            if 1 < len(groups) < len(rest.args):
                candidates.append(_regrouped(groups, indices))
                if not thorough or len(rest.args) > _SHORT:
                    break
        if len(rest.args) <= 12 and _may_factor(rest, indices):
            candidates.append(sp.factor(rest))
    return _with_sign(common, min(reversed(candidates), key=_length))


def _may_factor(expr: Expr, indices: Symbols) -> bool:
    """Factoring is slow, so try it only on a small polynomial of degree two or more."""
    tables = [powers(term)[1] for term in expr.args]
    degree = max(sum(p for base, p in table.items() if base.free_symbols) for table in tables)
    plain = all(b.is_Atom and p.is_Integer for table in tables for b, p in table.items())
    return plain and 1 < degree <= 8 and not expr.has(S.Pi, *indices)


def _regrouped(groups: dict[Expr, Expr], indices: Symbols) -> Expr:
    """Σ key·value, with keys whose values are multiples of one sum brought together."""
    merged: dict[Expr, Expr] = {}
    for key, value in groups.items():
        common, rest = content(value)
        merged[rest] = merged.get(rest, S.Zero) + times(common, key)
    parts = (
        keys
        if rest == 1 and len(merged) > 1
        else _with_sign(*(_factored(part, indices, len(part.args) < 5) for part in (keys, rest)))
        for rest, keys in merged.items()
    )
    return added(*parts)


def _cancelled(common: Expr, rest: Expr) -> tuple[Expr, Expr]:
    """Divide out each sum in the denominator that is a factor of the numerator."""
    for factor in Mul.make_args(common):
        if _is_denominator(factor) and factor.exp.is_Integer:
            for _ in range(-factor.exp):
                possible = rest.is_Add and factor.base.free_symbols <= rest.free_symbols
                quotient = _quotient(rest, factor.base) if possible else None
                if quotient is None:
                    break
                more, rest = content(quotient)
                common = Mul(common, factor.base, more)
    return common, rest


def _quotient(top: Expr, bottom: Expr) -> Expr | None:
    """top/bottom if that is a polynomial in the factors of their terms."""
    rows = [[powers(term) for term in Add.make_args(expr)] for expr in (top, bottom)]
    bases = list(dict.fromkeys(base for row in rows for _, table in row for base in table))
    # Count each base's powers from its lowest, in the largest unit that makes them whole.
    unit = {b: sp.ilcm(1, *(t.get(b, S.Zero).q for row in rows for _, t in row)) for b in bases}
    lows = [{b: min(t.get(b, S.Zero) for _, t in row) for b in bases} for row in rows]
    upper, lower = (
        {tuple(int((t.get(b, 0) - low[b]) * unit[b]) for b in bases): number for number, t in row}
        for row, low in zip(rows, lows, strict=True)
    )
    lead = max(lower)
    found: list[Expr] = []
    while upper:
        step = tuple(a - b for a, b in zip(max(upper), lead, strict=True))
        if min(step) < 0 or len(found) > _MOST_TERMS:
            return None
        ratio = upper[max(upper)] / lower[lead]
        pairs = zip(bases, step, strict=True)
        found.append(
            Mul(ratio, *[raised(b, S(n) / unit[b] + lows[0][b] - lows[1][b]) for b, n in pairs])
        )
        for exponents, number in lower.items():
            key = tuple(a + b for a, b in zip(exponents, step, strict=True))
            upper[key] = upper.get(key, 0) - ratio * number
            if upper[key] == 0:
                del upper[key]
    return Add(*found)


def _with_sign(common: Expr, body: Expr) -> Expr:
    """common·body, with −(a − b) written as b − a."""
    factors = [*Mul.make_args(common), *Mul.make_args(body)]
    number = multiply(*[factor for factor in factors if factor.is_Rational])
    factors = [factor for factor in factors if not factor.is_Rational]
    if number.p < 0:
        for place, factor in enumerate(factors):
            if factor.is_Add and 2 * sum(is_negated(t) for t in factor.args) >= len(factor.args):
                number, factors[place] = -number, -factor
                break
    return multiply(number, *factors)
