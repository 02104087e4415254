"""Text → a Problem."""

from __future__ import annotations

import re
from itertools import pairwise

import sympy as sp
from sympy import Basic, Expr, S, Symbol

from ..algebra.facts import Facts
from ..axes import Axis, End, Neumann
from ..errors import HeatsymError, InputError, UnsupportedError
from ..printing.plain import plain
from ..problem import Problem, assembled, known_positive
from ..validation.data import Span, cells, parameter_draws
from ..validation.estimates import estimate
from .cast import cast_of
from .derivatives import with_operators
from .ends import Ends
from .equation import Equation, equation_of
from .names import with_names
from .nodes import Node, fault, placed, quoting
from .parser import parse
from .phrases import Case, Phrase, members, signs, unwrapped
from .ranges import Bound, assumptions_of, bounds_of, check_covered, interval_of
from .scanner import scan, text_of
from .statements import define, statements_of
from .traces import Place, ProblemReader
from .words import with_limits, with_words


def parse_problem(text: str) -> Problem:
    """Read a problem typed as plain text, Unicode or LaTeX."""
    text = text_of(text, "problem")
    with quoting(text):
        tokens = with_operators(with_words(scan(text, titled=True)), straight=True)
        if not tokens:
            parse(tokens)
        cast = cast_of(tokens)
        cast.names.typeset = "\\" in text or "$" in text
        tree = parse(with_limits(with_names(tokens, cast.names)))
        reader = ProblemReader(text, cast.names.unknown, cast.order, cast.time)
        if reader.space and any(x.name in ("r", "rho") for x in reader.space):
            reader.curvature = _named_curvature(text)
        return _Assembly(reader, tree).problem()


def _named_curvature(text: str) -> int | None:
    flat = re.search(r"(?i)\b(?:dis[kc]|cylind|polar|annul)", text)
    round_ = re.search(r"(?i)\b(?:spher|ball\b)", text)
    return None if bool(flat) == bool(round_) else 1 if flat else 2


def _is_statement(node: Node) -> bool:
    if node.type != "relation":
        return any(leaf.means("WORD", "bounded", "periodic") for leaf in node.walk())
    if node.holds("UNKNOWN"):
        return True
    return set(signs(node)) == {"="} and node.parts[0].type != "VARIABLE"


class _Assembly:
    """Sorts the statements, then builds the problem from them."""

    def __init__(self, reader: ProblemReader, tree: Node) -> None:
        self.reader = reader
        self.ends = Ends(reader)
        self.equation: tuple[Equation, Node] | None = None
        self.ranges: list[Phrase] = []
        self.assumptions: list[Basic] = []
        self.periodic: Node | None = None
        self.far_values: list[tuple[Symbol, Expr, End, Node]] = []
        statements, loose = statements_of(tree, _is_statement)
        givens = [s for s in statements if signs(s.node) and not s.node.holds("UNKNOWN")]
        for given in givens:
            if given.node.parts[0].type != "product":  # a constant has no range of its own
                loose, given.conditions = loose + given.conditions, []
            else:
                loose += [p for p in given.conditions if _is_about_parameters(p.node)]
                given.conditions = [p for p in given.conditions if not _is_about_parameters(p.node)]
        repeated = [pair for given in givens for pair in define(reader.definitions, given)]
        for side, value in repeated:
            if not Facts().is_zero(reader.value(side) - reader.value(value)):
                raise fault(f"there are conflicting values for {reader.written(side)}", value)
        for phrase in loose:
            self.assumptions += assumptions_of(reader, phrase)
        self.ranges += loose
        for statement in statements:
            if statement not in givens:
                try:
                    self.read(statement)
                except HeatsymError as error:
                    raise placed(error, statement.node) from None

    def read(self, statement: Case) -> None:
        reader, node = self.reader, statement.node
        places, conditions = self.sorted_conditions(statement.conditions)
        if not set(signs(node)) <= {"=", "to"} or not signs(node):
            self.read_bound(node, places)
            self.ranges += [p for p in conditions if not places]
            return
        sides = [reader.value(side) for side in members(node)]
        active = [bool(side.free_symbols & reader.traces.keys()) for side in sides]
        if all(active):
            pairs = list(pairwise(sides))
        else:  # u(0,t) = u(L,t) = 0, or u(x,0) = f(x) = x
            value = sides[max(i for i, holds in enumerate(active) if not holds)]
            pairs = [(side, value) for side, holds in zip(sides, active, strict=True) if holds]
            self.check_chain([s for s, holds in zip(sides, active, strict=True) if not holds], node)
        for left, right in pairs:
            difference = left - right
            traces = [reader.traces[s] for s in difference.free_symbols & reader.traces.keys()]
            free = any(not trace.place for trace in traces)
            if not free:
                self.ends.add(difference, node, conditions, statement.yields)
            elif places:
                for place in places:
                    held = (
                        reader.held(difference, place)
                        if place[0][1].is_finite is not False
                        else self.far(difference, place)
                    )
                    self.ends.add(held, node, conditions, statement.yields)
            else:
                self.read_equation(right - left, node, any(t.derivative for t in traces))
                self.ranges += conditions

    def far(self, expr: Expr, place: Place) -> Expr:
        traces = {
            s: self.reader.held(s, place) for s in expr.free_symbols & self.reader.traces.keys()
        }
        return expr.xreplace(traces)

    def check_chain(self, values: list[Expr], node: Node) -> None:
        """In u(x,0) = f(x) = x the f(x) only names the data; in u(0,t) = T0 = 5, T0 is given."""
        for value in values[:-1]:
            if not Facts().is_zero(value - values[-1]):
                raise fault(
                    f"this also says that {plain(value)} = {plain(values[-1])}; "
                    "put a semicolon between two statements",
                    node,
                )

    def sorted_conditions(self, phrases: list[Phrase]) -> tuple[list[Place], list[Phrase]]:
        """The places of "at x = 0, L", and the ranges. Inequalities of parameters are noted."""
        reader = self.reader
        places: list[Place] = []
        rest = []
        for phrase in phrases:
            node = unwrapped(phrase.node)
            if signs(node) in (["="], ["to"]):
                subject, value = reader.value(node.parts[0]), node.parts[2]
                both = (
                    isinstance(subject, sp.Abs) or value.parts[:1] and value.parts[0].value == "±"
                )
                subject = subject.args[0] if isinstance(subject, sp.Abs) else subject
                if subject not in reader.order:
                    raise fault("a place is given as x = 0, with a variable on the left", node)
                value = (
                    value.parts[1] if value.type == "sum" and value.parts[0].value == "±" else value
                )
                places += [
                    ((subject, side * reader.value(value)),) for side in (1, -1)[: 1 + bool(both)]
                ]
            elif places and not node.holds("RELATION", "WORD", "SEP"):
                places.append(((places[-1][0][0], reader.value(node)),))
            elif _is_about_parameters(node):
                self.assumptions += assumptions_of(reader, phrase)
            else:
                rest.append(phrase)
        return places, rest

    def read_bound(self, node: Node, places: list[Place]) -> None:
        """|u(0,t)| < ∞, "u bounded", "periodic"."""
        reader = self.reader
        if any(leaf.means("WORD", "periodic") for leaf in node.walk()):
            self.periodic = node
            return
        if signs(node):
            *_, sign = signs(node)
            bound = members(node)[-1]
            free = bound.type == "NAME" or bound.means("CONSTANT", "oo")
            if sign not in ("<", "<=") or not free or len(signs(node)) > 2:
                raise fault(
                    f"cannot read this statement about {reader.unknown}: a condition needs =, and "
                    "two statements need a semicolon or a comma between them",
                    node.parts[-2],
                )
            subject = members(node)[-2]
        else:
            parts = [part for part in node.parts if part.type != "WORD"]
            if not parts:
                return
            subject = Node("product", None, node.start, node.end, 0, parts)
        traces = [
            reader.traces[s] for s in reader.value(subject).free_symbols & reader.traces.keys()
        ]
        for place in [*places, *(trace.place for trace in traces)]:
            for x, value in place:
                if x != reader.time:
                    self.ends.mention(x, value, node)

    def read_equation(self, difference: Expr, node: Node, differential: bool) -> None:
        if not differential:
            raise fault(f"say where this holds, as in {self.reader.unknown}(0,t) = …", node)
        if self.equation is not None:
            raise fault(
                "there is already an equation; if this is a boundary condition, say where it "
                f"holds, as in {self.reader.unknown}_x(0,t) = …",
                node,
            )
        self.equation = equation_of(self.reader, difference, node), node

    def problem(self) -> Problem:
        reader = self.reader
        if self.equation is None:
            u = reader.unknown
            raise InputError(f"the equation is missing: add one such as {u}_t = k {u}_xx")
        equation = self.equation[0]
        bounds = [bound for phrase in self.ranges for bound in bounds_of(reader, phrase)]
        space = sorted(reader.space, key=lambda x: not equation.curvature[x])
        axes = tuple(self.axis(x, equation, [b for b in bounds if b[0] == x]) for x in space)
        initial = self.initial([bound for bound in bounds if bound[0] == reader.time])
        self.check_definitions()
        try:
            problem = assembled(
                axes=axes,
                initial=initial,
                source=equation.source,
                loss=equation.loss,
                time=reader.time,
                unknown=reader.unknown,
                assumptions=tuple(dict.fromkeys(self.assumptions)),
            )
        except HeatsymError as error:
            node = self.node_of(vars(error).get("part"), bounds)
            raise (error if node is None else placed(error, node)) from None
        self.check_pieces(problem, bounds)
        self.check_far_values(problem)
        return problem

    def node_of(self, part: object, bounds: list[Bound]) -> Node | None:
        if part == "equation" and self.equation:
            return self.equation[1]
        key = (self.reader.time, S.Zero) if part == "initial" else part
        nodes = [s[0].node for place, s in self.ends.stated.items() if key in (place, place[0])]
        nodes = [node for x, _, _, node in bounds if x == key] + nodes
        return (
            _right_side(nodes[0]) if nodes and isinstance(key, tuple) else next(iter(nodes), None)
        )

    def axis(self, x: Symbol, equation: Equation, bounds: list[Bound]) -> Axis:
        curvature = equation.curvature[x]
        places = self.ends.places.get(x, {})
        claimed = []
        if len(places) < 2 and not bounds:
            phrases = [
                p for stated in self.ends.stated.values() for s in stated for p in s.conditions
            ]
            ranges = [p for p in phrases if not p.node.holds("WORD") or signs(p.node) == ["in"]]
            claimed = [b for p in ranges for b in bounds_of(self.reader, p) if b[0] == x]
        stated = [r.gts - r.lts for r in self.assumptions if r.rel_op in ("<", ">")]
        lower, upper = interval_of(x, places, bounds, claimed, bool(curvature), stated)
        periodic = self.ends.is_periodic(
            x,
            self.periodic is not None
            and (len(self.reader.space) == 1 or not any(key[0] == x for key in self.ends.stated)),
        )
        ends = []
        for place in (lower, upper):
            end = self.ends.condition_at(x, place)
            if end is not None and place.is_infinite:
                self.far_values.append((x, place, end, places[place]))
                end = None
            # Symmetry at the centre says no more than boundedness does.
            ends.append(None if curvature and place == 0 and end == Neumann(0) else end)
        k, c = equation.diffusivity[x], equation.drift[x]
        return Axis(x, lower, upper, ends[0], ends[1], k, c, curvature, periodic)

    def initial(self, bounds: list[Bound]) -> Expr | None:
        time = self.reader.time
        if time is None:
            return None
        starts = {value: node for _, side, value, node in bounds if side == 0}
        for start, node in (starts | self.ends.places.get(time, {})).items():
            if start != 0:
                message = f"the initial condition is given at {time} = 0, and time starts there"
                raise fault(f"{message}, not at {time} = {plain(start)}", node, UnsupportedError)
        end = self.ends.condition_at(time, S.Zero)
        return None if end is None else end.value

    def check_definitions(self) -> None:
        """A given that nothing uses is most likely a slip: l = 2 for L, or a source left out."""
        reader = self.reader
        for name, definition in reader.definitions.items():
            if definition.used:
                continue
            others = re.findall(r"[A-Za-z]\w*", reader.text)
            twin = name.swapcase() in others and name.swapcase() not in reader.definitions
            if definition.formals or (twin and Symbol(name.swapcase()) not in reader.order):
                hint = "" if definition.formals else f"; {name} and {name.swapcase()} differ"
                raise fault(f"{name} is given but never used{hint}", definition.name)

    def check_pieces(self, problem: Problem, bounds: list[Bound]) -> None:
        reader = self.reader
        if not reader.exclusive and not any(reader.claims):
            return
        spans = [Span(axis.variable, axis.lower, axis.upper) for axis in problem.axes]
        spans += [] if reader.time is None else [Span(reader.time, S.Zero, S.Infinity)]
        stated = [bound[:3] for bound in bounds]
        facts = Facts(known_positive(problem))
        for phrase in (phrase for claim in reader.claims for phrase in claim):
            for bound in bounds_of(reader, phrase):
                span = next(span for span in spans if span.variable == bound[0])
                horizon = bound[0] == reader.time and bound[2] == Symbol("T")  # 0 < t < T
                if bound[:3] not in stated and not horizon:
                    check_covered(bound, span.lower, span.upper, facts)
        for node, cases in reader.exclusive:
            try:
                _check_overlap(cases, spans, facts)
            except HeatsymError as error:
                raise placed(error, node) from None

    def check_far_values(self, problem: Problem) -> None:
        """u → 0 as x → ∞ adds nothing to boundedness, but it must agree with the initial data."""
        for x, place, end, node in self.far_values:
            if problem.initial is None or problem.source != 0:
                if end.value != 0:
                    message = "at infinity heatsym takes only decay or boundedness here"
                    raise fault(message, node, UnsupportedError)
                continue
            if problem.initial.atoms(sp.core.function.AppliedUndef):
                continue
            symbols = (problem.initial.free_symbols | end.value.free_symbols) - {x}
            gap = (
                end.a * problem.initial
                + end.b * (0 if end.a else problem.initial.diff(x))
                - end.value
            )
            far = [(1e7 if place is S.Infinity else -1e7) * scale for scale in (1, 1.37)]
            if all(
                any(abs(estimate(gap, values | {x: point})) > 1e-3 for point in far)
                for values in parameter_draws(symbols, known_positive(problem))
            ):
                raise fault(f"this conflicts with the initial data as {x} → {plain(place)}", node)


def _right_side(node: Node) -> Node:
    return node.parts[-1] if signs(node) else node


def _is_about_parameters(node: Node) -> bool:
    node = unwrapped(node)
    signed = any(part.means("WORD", "positive", "negative") for part in node.parts)
    return (signed or node.holds("RELATION")) and not node.holds("VARIABLE")


def _check_overlap(cases: list[tuple[Expr, Basic]], spans: list[Span], facts: Facts) -> None:
    if _in_a_row([condition for _, condition in cases]):
        return
    marks = {value: Symbol(f"#{position}") for position, (value, _) in enumerate(cases)}
    # The first case that holds and the last are the same one, unless two overlap.
    first, last = (
        sp.Piecewise(*[(marks[value], holds) for value, holds in order], (0, True), evaluate=False)
        for order in (cases, cases[::-1])
    )
    for box, value in cells(sp.Add(first, sp.Mul(-1, last)), spans, facts):
        if value != 0 and not value.has(sp.Piecewise):
            raise InputError(f"two pieces overlap, with different values, for {box}")


def _in_a_row(conditions: list[Basic]) -> bool:
    """Whether each condition is an interval of one symbol that starts where the last one ends."""
    for earlier, later in pairwise(conditions):
        first, second = (c.args if isinstance(c, sp.And) else (c,) for c in (earlier, later))
        links = [{(r.lts, r.gts) for r in side if hasattr(r, "lts")} for side in (first, second)]
        if not any((high, low) in links[1] and low.is_Symbol for low, high in links[0]):
            return False
    return all(map(_rises, conditions[1:-1]))


def _rises(condition: Basic) -> bool:
    links = [r for r in condition.args if hasattr(r, "lts")]
    lows, highs = (
        [side for side in sides if side.is_number]
        for sides in ([r.lts for r in links], [r.gts for r in links])
    )
    return len(lows) == len(highs) == 1 and len(links) == 2 and bool(lows[0] < highs[0])
