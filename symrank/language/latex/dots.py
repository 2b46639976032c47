"""Sums and products written with dots.

A general term is guessed, and is kept only if it gives the terms that are written out. Of those that give most of
them, any two that differ are two readings.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from symrank.language import surface
from symrank.language.errors import InputError
from symrank.language.latex import patterns
from symrank.language.latex.context import Unreadable
from symrank.language.latex.fingerprints import fingerprint
from symrank.language.latex.linear import as_integer, collected, is_linear, minus
from symrank.language.latex.nodes import NUMBER, WORD, Node, has, split
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.unknowns import is_placeholder
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, apply, number, substitute, subterms, variable, variables_of

Link = tuple[bool, Term]  # a flagged one subtracts or divides
_MOST_SHOWN, _MAX_SIZE, _MAX_GAPS = 8, 60, 6
_COUNTS = "dhijklmnpqrstKLMNT"
_MINUS_ONE = apply("neg", 1)
_STARTS = range(-3, 12)  # of the index at the term just before the dots


class _Run(NamedTuple):
    general: Term
    first: int
    last: Term | None  # None if there is no end
    shown: int  # how many of the terms before the dots it gives


def filled(state: State, op: str, links: Sequence[tuple[bool, Term | None]], node: Node) -> Term:
    """`op` is "add" or "mul", and None stands for dots."""
    if sum(term is None for _, term in links) > _MAX_GAPS:
        raise Unreadable(f"one sum or product may have dots {_MAX_GAPS} times", node.start)
    state.doubts.add("dots")
    links = links if state.strict or op != "add" else _with_last_term(state, [*map(_unsigned, links)], node)
    done: list[Link] = []
    start = at = 0
    while at < len(links):
        flag, term = links[at]
        at += 1
        if term is not None:
            done.append((flag, term))
            continue
        after = [(flag, term) for flag, term in links[at : at + 1] if term]
        goes_on = not after or (at + 2 == len(links) and links[-1][1] is None)
        whole, count = _Gap(state, op, done[start:][-_MOST_SHOWN:], after[0] if after else None, node).read(goes_on)
        done[len(done) - count :] = [(False, whole)]
        start, at = len(done), len(links) if goes_on else at + 1
    return state.build(node, lambda: surface.chain(op, done))


def _unsigned(link: tuple[bool, Term | None]) -> tuple[bool, Term | None]:
    """With the minus of + (-1)/2 before the fraction."""
    flag, term = link
    if term is not None and term.op == "div" and term.args[0].op == "neg":
        return not flag, apply("div", term.args[0].args[0], term.args[1])
    return link


def _with_last_term(
    state: State, links: Sequence[tuple[bool, Term | None]], node: Node
) -> Sequence[tuple[bool, Term | None]]:
    """The last term of 1 + 2 + … + n - 1 may be n - 1, though it has no brackets."""
    at = next(at for at, (_, term) in enumerate(links) if term is None)
    match links[at - 1 : at + 3]:
        case [(_, Term() as before), _, (False, Term() as end), (is_minus, Term() as more)]:
            is_part = more.op == "num" or (is_minus and more.op == "var")
            if is_part and end.free and is_linear(before) and is_linear(end):
                options = ("within", "apart") if is_minus else ("apart", "within")
                if state.choose("the last term of these dots", options, node) == "within":
                    return [*links[: at + 1], (False, end - more if is_minus else end + more), *links[at + 3 :]]
    return links


def counted(state: State, node: Node) -> Term:
    r"""\underbrace{x + \dots + x}_{n}, or such a product. Where the terms differ, the label is only a remark."""
    row, label = node.inside, [part for part in node.rows[1] if part.kind != WORD]
    parts = [part for part in split(row, ("+", "*", r"\dots"))[0] if part]
    is_sum = has(row, ("+",))
    if (
        len({spell(part) for part in parts}) == 1
        and not (is_sum and has(row, ("*",)))
        and (is_sum or len(parts[0]) == 1)
    ):
        if not is_sum and parts[0][0].kind == NUMBER and not has(row, ("*",)):
            raise Unreadable("these dots may stand among digits", node.start)
        term, count = state.value(parts[0], node), state.value(label, node)
        return state.apply(node, "mul", count, term) if is_sum else state.apply(node, "pow", term, count)
    if is_placeholder(whole := state.value(row, node)):
        raise Unreadable("these dots follow no plain pattern", node.start)
    return whole


class _Gap:
    def __init__(self, state: State, op: str, before: list[Link], after: Link | None, node: Node) -> None:
        self.state, self.op, self.node, self.links = state, op, node, (before, after)
        self.before, self.after = [self.signed(link) for link in before], after and self.signed(after)
        terms = [*self.before, *filter(None, [self.after])]
        names = {part.value for part in subterms(*terms) if part.op == "var"} | set(state.bound)
        self.index = variable(next((name for name in "kjilm" if name not in names), "k" + "_" * len(names)), INTEGER)
        free = variables_of(*terms)
        # Each is of another parity at the two points, and those that are named like a count are the larger.
        self.points = [
            {v: base + step * place + (10 * step if v.value in ("n", "N") else 0) for place, v in enumerate(free)}
            for base, step in ((13, 2), (18, 4))
        ]
        if not before or max(len(list(subterms(term))) for term in terms) > _MAX_SIZE:
            raise Unreadable("these dots follow no plain pattern", node.start)

    def signed(self, link: Link) -> Term:
        flag, term = link
        return term if not flag else apply("neg", term) if self.op == "add" else apply("div", ONE, term)

    def read(self, goes_on: bool) -> tuple[Term, int]:
        """The sum or product, and how many of the terms before the dots it takes in."""
        runs = []
        for run in self.runs():
            self.state.step(self.node)
            runs += [run] * self.is_convincing(run)
        most = max((run.shown for run in runs), default=0)
        distinct: dict[object, _Run] = {}
        for run in (run for run in runs if run.shown == most):
            distinct.setdefault(self.signature(run), run)
        if not distinct:
            raise Unreadable(r"these dots follow no plain pattern: write \sum or \prod", self.node.start)
        is_expansion = self.before[-1].free and not has(self.state.rows[0], (r"\sum", r"\prod"))
        if goes_on and most == 3 and is_expansion:  # 1 + x + x²/2 + … starts many series
            self.state.doubts.add("informal")
        terms = [self.state.build(self.node, lambda r=run: self.term(r, goes_on)) for run in distinct.values()]  # type: ignore[misc]
        shown = {str(term): term for term in terms[:3]}
        question = "the pattern of these dots" + ("" if self.state.strict else f" ({next(iter(shown))})")
        return shown[self.state.choose(question, list(shown), self.node, "write out more terms")], most

    def term(self, run: _Run, goes_on: bool) -> Term:
        last = apply("oo") if goes_on or run.last is None else run.last
        general = run.general
        starts = [start for start in dict.fromkeys((run.first, 1, 0)) if start >= 0]
        ends = {start: last if last.op == "oo" else collected(last + (start - run.first)) for start in starts}
        forms = {start: self.shifted(general, run.first - start) for start in starts}
        start = min(starts, key=lambda start: len(list(subterms(forms[start], ends[start]))))
        general, first, last = forms[start], number(start), ends[start]
        return surface.over_range("sum" if self.op == "add" else "product", self.index, general, first, last)

    def shifted(self, term: Term, by: int) -> Term:
        """With index + by for the index."""
        if self.index not in term.free:
            return term
        if term.op == "pow" and term.args[0] is _MINUS_ONE:
            power = self.shifted(term.args[1], by)
            constant = as_integer(minus(power, self.index))
            return apply("pow", _MINUS_ONE, power if constant is None else collected(self.index + constant % 2))
        if is_linear(term):
            return collected(substitute(term, {self.index: self.index + by}))
        if term.binds:
            return substitute(term, {self.index: collected(self.index + by)})
        return term.with_args(self.shifted(arg, by) for arg in term.args)

    def at(self, general: Term, place: Term | int) -> list[Fraction | None]:
        found = []
        for point in self.points:
            k = Fraction(place) if isinstance(place, int) else fingerprint(place, point)
            found.append(None if k is None else fingerprint(general, {**point, self.index: k}))
        return found

    def gives(self, general: Term, place: Term | int, term: Term) -> bool:
        found = self.at(general, place)
        return None not in found and found == self.at(term, 0)

    def run(self, general: Term, place: int, last: Term | None) -> Iterator[_Run]:
        """If the term just before the dots is that for `place`."""
        count = 0
        while count < len(self.before) and self.gives(general, place - count, self.before[-1 - count]):
            count += 1
        if count and (last is None or (self.after and self.gives(general, last, self.after))):
            yield _Run(general, place - count + 1, last, count)

    def runs(self) -> Iterator[_Run]:
        with suppress(InputError):  # a guess may put a real where an integer is needed
            by_ones = list(self.by_ones())
            is_indexed = any(map(is_placeholder, subterms(self.before[-1])))
            if is_indexed and any(run.shown == len(self.before) for run in by_ones):
                yield from by_ones  # a_1 + … + a_{2n+1} leaves out no term
                return
            yield from self.by_last_term()
            yield from self.by_neighbours()
            yield from by_ones

    def by_last_term(self) -> Iterator[_Run]:
        after = self.links[1]
        for general, last in patterns.from_last(after[1], self.index) if after else ():
            for place in _STARTS:
                for each in self.with_signs(general, place):
                    yield from self.run(each, place, last)

    def by_neighbours(self) -> Iterator[_Run]:
        before, after = self.links
        guesses = patterns.from_neighbours(before[-2][1], before[-1][1], self.index) if before[1:] else ()
        for count, (general, fills) in enumerate(guesses):
            for each in self.with_signs(general, 1):
                if not (endless := next(self.run(each, 1, None), None)):
                    continue
                for last in dict.fromkeys(patterns.ends_for(fills, after[1], self.index)) if after else [None]:
                    yield from self.run(each, 1, last)
                if count == 0 and endless.shown == len(before) > 2:
                    return  # equal steps give every term, and nothing is plainer

    def by_ones(self) -> Iterator[_Run]:
        before, after = self.links
        for general, last in patterns.between(before[-1][1], after[1], self.index) if after else ():
            for each in self.with_signs(general, 0):
                yield from self.run(each, 0, last)

    def with_signs(self, general: Term, place: int) -> Iterator[Term]:
        flags = [flag for flag, _ in self.links[0][-2:]]
        yield general
        if flags[-1] or (self.links[1] and self.links[1][0]):
            yield self.signed((True, general))
        if self.op == "add" and len(set(flags)) == 2:
            power = self.index if (place % 2 == 1) == flags[-1] else apply("add", self.index, 1)
            yield apply("mul", apply("pow", _MINUS_ONE, power), general)

    def is_convincing(self, run: _Run) -> bool:
        """Two terms of a series fit too many patterns, and so do two ends if there is another term before them."""
        is_indexed = any(is_placeholder(part) and self.index in part.free for part in subterms(run.general))
        left_out = len(self.before) - run.shown
        if run.last is None:
            return run.shown >= (2 if is_indexed else 3) and (left_out <= 1 or run.shown > 3)
        counts = [fingerprint(minus(run.last, number(run.first)), point) for point in self.points]
        if any(count is None or count.denominator != 1 or count < run.shown for count in counts):
            return False
        if self.index not in run.general.free or (run.shown == 1 and counts == [1, 1] and not is_indexed):
            return False
        if not self.state.strict and not is_indexed and self.is_by_chance(run, counts):
            return False
        return run.shown > 1 or is_indexed or not left_out or self.before[-2].free - run.general.free != frozenset()

    def is_by_chance(self, run: _Run, counts: list[Fraction | None]) -> bool:
        """The dots stand for no term; or only the ends are given, and fit by way of (-1)² or of a real letter."""
        is_real = any(v.sort != INTEGER and v.value[0] not in _COUNTS for v in (run.last or ONE).free)
        starts_below = run.first < 0 and self.before[-1].op == "num"
        return counts == [run.shown] * 2 or (run.shown == 1 and (is_real or starts_below))

    def signature(self, run: _Run) -> object:
        """The same for runs that have the same terms."""
        count = None if run.last is None else fingerprint(minus(run.last, number(run.first)), self.points[0])
        return count, tuple(self.at(run.general, run.first + run.shown + step)[0] for step in range(3))
