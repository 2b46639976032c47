"""An equation of the text, as a rule that puts one side in place of the other."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from symrank.documents.context.facts import Fact
from symrank.documents.context.links import Link
from symrank.documents.judging.reading import Reader
from symrank.documents.judging.symbols import is_symbol, unknowns
from symrank.documents.source.chains import plain
from symrank.language import surface
from symrank.language.errors import InputError
from symrank.language.growth import landau_terms
from symrank.language.latex import Unknown
from symrank.language.latex.linear import as_integer, collected, minus
from symrank.language.signature import REAL, TRUTH
from symrank.language.terms import Term, fresh, number, substitute, subterms, variable

_EQUALS = ("=", ":=", "=:", r"\equiv")
LONGEST_SIDE = 600
_SEQUENCE = re.compile(r"(?:\\\w+)?\\\{(.*?)(?:\\(?:right|[bB]igg?r?))?\\\}(?:[_^](?:\{[^{}]*\}|\\?\w+))*")


@dataclass(frozen=True)
class Rule:
    symbol: Term
    body: Term
    text: str  # as it is cited
    fact: Fact | None = None
    is_firm: bool = True  # the text defines the symbol so, here; it does not merely say so somewhere
    order: int = 0  # how often the text's equation was differentiated

    def age(self, link: Link) -> int:
        """In sentences."""
        return link.setting.own.sentence - self.fact.sentence if self.fact else 0

    def _instance(self, part: Term, found: Unknown) -> Term | None:
        """What the rule makes of one unknown quantity."""
        own = unknowns(self.symbol)[self.symbol]
        order = (len(found.head) - len(own.head)) // len("_prime")
        is_alike = (found.kind, len(found.indices), len(found.arguments)) == (
            own.kind,
            len(own.indices),
            len(own.arguments),
        )
        if part is self.symbol or not own.head or not is_alike or found.head != own.head + "_prime" * order:
            return self.body if part is self.symbol else None
        mapping: dict[Term, Term] = {}
        for pattern, given in zip((*own.indices, *own.arguments), (*found.indices, *found.arguments), strict=True):
            parameters = [v for v in pattern.free if v in self.body.free and v not in mapping]
            shift = as_integer(minus(pattern, parameters[0])) if len(parameters) == 1 else None
            if shift is None:
                if pattern is not given:
                    return None
                continue
            mapping[parameters[0]] = collected(given - shift) if shift else given
        if any(each.head == own.head for each in unknowns(self.body).values()):
            # A recurrence is never run backwards from its own index, where it may not hold.
            steps = [as_integer(minus(given, v)) for v, given in mapping.items()]
            if order or any(step is None or step < 0 for step in steps):
                return None
        if not order:
            return substitute(self.body, mapping)
        if own.kind != "call" or len(own.arguments) != 1 or own.arguments[0] not in mapping:
            return None
        (x,), (point,) = own.arguments, found.arguments
        t = x if point is x else fresh("t", REAL, self.body, part)
        return surface.derivative(t, substitute(self.body, mapping | {x: t}), point, number(order))

    def applied(self, term: Term) -> Term:
        try:
            if self.symbol.op == "var":
                return _with_letter(term, self.symbol, self.body)
            instances = {part: self._instance(part, found) for part, found in unknowns(term).items()}
            return replaced(term, {part: new for part, new in instances.items() if new is not None})
        except InputError:
            return term


def _with_letter(term: Term, letter: Term, body: Term) -> Term:
    """Unlike `substitute`, it lets the p of q = 1 − p move with a derivative, a limit or a sum in p."""
    if letter not in term.free or term is letter:
        return body if term is letter else term
    args = [_with_letter(arg, letter, body) for arg in term.args[2 * term.binds :]]
    if term.binds:
        bound, inner = term.args[:2]
        moving = substitute(body, {variable(bound.value): bound})
        args[:0] = [bound, inner if bound is letter else _with_letter(inner, letter, moving)]
    return term.with_args(args)


def replaced(term: Term, mapping: dict[Term, Term]) -> Term:
    """Unlike `substitute`, it reaches the a_k under a sum over k."""
    if not mapping:
        return term
    done = dict(mapping)
    for part in subterms(term):
        if part not in done:
            done[part] = part.with_args(done[arg] for arg in part.args)
            brought = done[part].args[1].free - part.args[1].free if part.binds else ()
            if part.binds and part.args[0] in brought:
                raise InputError("a bound variable would be captured")
    return done[term]


@lru_cache(maxsize=1 << 10)
def rules_of(fact: Fact, reader: Reader, is_firm: bool) -> list[Rule]:
    return list(_rules_of(fact, reader, is_firm))


def _rules_of(fact: Fact, reader: Reader, is_firm: bool) -> Iterator[Rule]:
    chain = fact.chain
    equal = next((at for at, sign in enumerate(chain.signs) if plain(sign) not in _EQUALS), len(chain.signs))
    texts = chain.texts[: equal + 1]
    if len(sequences := [found[1] for text in texts if (found := _SEQUENCE.fullmatch(text))]) > 1:
        texts = sequences  # {a_n} = {1/n}
    middle = [(text, texts[-1:]) for text in texts[1:-1][:2]]  # the F_2 of F_1 = F_2 = 1
    for own, others in ((texts[0], dict.fromkeys([*texts[1:2], texts[-1]])), *middle, (texts[-1], texts[:1])):
        symbols = [term for term in reader.terms(own)[:2] if is_symbol(term)] if len(own) < 40 and equal else []
        for symbol in symbols[:1]:
            for other in (other for other in others if len(other) < LONGEST_SIDE):
                for body in reader.terms(other)[:2]:
                    is_circular = symbol in set(subterms(body))
                    if body.sort != TRUTH and not is_circular and not landau_terms(body) and body.op != "oo":
                        place = "" if fact.is_told else f" (line {fact.place.line})"
                        yield Rule(symbol, body, f"{own} = {other}{place}", fact, is_firm and own is texts[0])
