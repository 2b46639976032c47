"""The names in a proof: letters for its functions and for long terms that recur, each defined where it is first met."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import lru_cache
from itertools import chain, count

from symrank.language.signature import INTEGER, NUMERIC, TRUTH
from symrank.language.terms import Term, apply, subterms, variables_of
from symrank.report.glossary import shown_positions
from symrank.report.proofs.layout import mapped, walk
from symrank.report.proofs.lines import BREAK, IS, Passage, Verbatim, Words, flat, joined
from symrank.report.proofs.narrator import Narrator
from symrank.report.proofs.plain import signed, size
from symrank.report.proofs.text import spelt

_ARITHMETIC = ("add", "mul", "div", "pow", "sqrt")
_FOR_NUMBERS, _FOR_OTHERS = "ABCDEKLM", "UWXYZ"
# A term gets a letter if it is this long, and that saves this many symbols.
_LONG_ATOM, _LONG_SUM, _SAVING = 8, 40, 36
_OFTEN = 15  # uses after which even a short one gets a letter


def _visible(term: Term) -> Iterable[Term]:
    return [term.args[position] for position in shown_positions(term)] if term.op == "named" else term.args


@lru_cache(maxsize=1 << 14)
def _occurrences(term: Term, bound: frozenset[Term] = frozenset()) -> tuple[Term, ...]:
    """Each visible part that could stand alone: none that uses a variable bound around it."""
    found: tuple[Term, ...] = (term,) if term.args and term.free.isdisjoint(bound) else ()
    for position, arg in enumerate(_visible(term)):
        if arg.args:
            found += _occurrences(arg, bound | {term.args[0]} if term.binds and position == 1 else bound)
    return found


def _is_measure(term: Term) -> bool:
    """A count that belongs to one variable, as the height h(T) does to a tree."""
    return (
        term.sort == INTEGER and term.op != "named" and [arg.sort in NUMERIC or arg.op for arg in term.args] == ["var"]
    )


class Names:
    """`taken` are the letters in use, and `undefined` has a general form of each notation that the reader lacks."""

    def __init__(self, say: Narrator, tree: list[Passage], taken: Iterable[str], undefined: dict[str, Term]) -> None:
        self.say, self.undefined = say, undefined
        terms = [part for passage in walk(tree) for part in flat(passage.words) if isinstance(part, Term)]
        self.taken = {*taken, *(part.value for part in subterms(*terms) if part.op == "var")}
        self.functions: dict[str, str] = {}
        counts = Counter(chain.from_iterable(map(_occurrences, terms)))
        self.chosen: set[Term] = set()
        self.names: dict[Term, Term] = {}
        self._within: dict[tuple[Term, frozenset[Term]], Term] = {}
        for term in sorted(counts, key=size, reverse=True):
            if counts[term] < 2:
                continue
            is_long = size(term) >= (_LONG_SUM if term.op in _ARITHMETIC else _LONG_ATOM) and signed(term)[0] > 0
            nameable = term.sort != TRUTH and term.op not in ("named", "num")
            uses = counts[term] - 1 - (term.op in _ARITHMETIC)
            is_common = _is_measure(term) and uses >= _OFTEN
            if is_common or (is_long and nameable and uses * size(term) >= _SAVING):
                self.chosen.add(term)
                spared = counts[term] - 1
                for part in _occurrences(term):
                    counts[part] -= spared

    def apply(self, tree: list[Passage], known: frozenset[Hashable] = frozenset()) -> None:
        """A name is known below and after the passage that defines it, but not outside: that part may be folded."""
        for passage in tree:
            passage.words = mapped(passage.words, self._shortened)
            pending = [part for part in passage.words if isinstance(part, Term)]
            definitions: list[Words] = []
            for term in pending:  # grows as it is read
                for name in (part for part in subterms(term, enter=_visible) if part.op == "named"):
                    if name.value not in known and (definition := self._definition(name)):
                        known |= {name.value}
                        definitions.append([Verbatim(definition[0]), IS, definition[1]])
                        pending.append(definition[1])
            if definitions:
                passage.words = flat([passage.words, BREAK, "Here ", joined(definitions), "."])
            self.apply(passage.below, known)

    def _definition(self, name: Term) -> tuple[Term, Term] | None:
        if self.names.get(name.args[0]) is name:
            return name, self._inside(name.args[0], frozenset())
        general = self.undefined.get(name.value)
        return None if general is None else (general, general.args[0])

    def _shortened(self, term: Term, bound: frozenset[Term] = frozenset()) -> Term:
        if not term.args:
            return term
        if term not in self.chosen or not term.free.isdisjoint(bound):
            if (term, bound) not in self._within:
                self._within[term, bound] = self._inside(term, bound)
            return self._within[term, bound]
        if term not in self.names:
            letters = _FOR_NUMBERS if term.sort in NUMERIC else _FOR_OTHERS
            initial = spelt(term)[0]
            letter = self._letter(initial + initial.swapcase() if _is_measure(term) and initial.isalpha() else letters)
            moving = [v for v in variables_of(term) if v in self.say.arguments][:3]
            shown = ", ".join(f"#{position}" for position in range(1, len(moving) + 1))
            self.names[term] = apply("named", term, *moving, value=f"{letter}({shown})" if moving else letter)
        return self.names[term]

    def _inside(self, term: Term, bound: frozenset[Term]) -> Term:
        if term.op == "named" and (stem := re.match(r"\d*", term.value)[0]) in self.say.letters:  # type: ignore[index]
            if stem not in self.functions:
                self.functions[stem] = self._letter(self.say.letters[stem])
            term = apply("named", *term.args, value=self.functions[stem] + term.value[len(stem) :])
        inner = bound | {term.args[0]} if term.binds else bound
        return term.with_args(
            arg if term.op == "named" and position == 0 else self._shortened(arg, inner if position == 1 else bound)
            for position, arg in enumerate(term.args)
        )

    def _letter(self, letters: str) -> str:
        names = (f"{letter}_{{{index}}}" if index else letter for index in count() for letter in letters)
        found = next(name for name in names if re.sub("[_{}]", "", name) not in self.taken)
        self.taken.add(re.sub("[_{}]", "", found))
        return found
