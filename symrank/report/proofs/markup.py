"""Proofs as the templates take them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from symrank.kernel.core.judgement import PROVED
from symrank.language.terms import Term
from symrank.report.proofs.explanation import Explanation
from symrank.report.proofs.lines import Passage, Sign, Verbatim, Words, flat
from symrank.report.proofs.plain import size
from symrank.report.proofs.text import sentence_of
from symrank.report.prose import Math, NewLine, Prose, Ref, formula
from symrank.runner.results import Result

# MathML takes some thirty times the room of text. So the page typesets the top of a proof, and spells out the rest.
_LINES_ON_THE_PAGE, _TYPESET_SYMBOLS = 150, 600
_LINES_IN_PRINT, _DEPTH_IN_PRINT, _MOST_IN_PRINT = 8, 3, 12
_OPEN_LINES = 30  # a proof opens at first to the depth at which it has at most this many lines


@dataclass(frozen=True)
class Shown:
    words: Prose
    below: list["Shown"]
    label: str
    cut: bool
    open: bool = False


class Proofs:
    """Proofs for a page, one at a time. One that cannot be told is named in `warnings`, and the page goes on."""

    def __init__(self, results: Sequence[Result], warnings: list[str]) -> None:
        self._results, self._warnings = results, warnings

    def on_the_page(self, result: Result) -> list[Shown]:
        try:
            explanation = Explanation.of(result, self._results)
            return on_the_page(explanation) if explanation else []
        except Exception as error:
            self._warnings.append(f"the proof of {result.claim.id} was left out: {type(error).__name__}: {error}")
            return []


def on_the_page(explanation: Explanation) -> list[Shown]:
    tree = explanation.passages(room=_LINES_ON_THE_PAGE, asides=True)
    typeset: set[int] = set()
    unfolded: set[int] = set()
    symbols = lines = 0
    above: list[Passage] = []
    for level in _levels(tree):
        lines += len(level)
        unfolded |= {id(passage) for passage in above if lines <= _OPEN_LINES}
        for passage in level:
            symbols += _symbols(passage.words)
            if symbols <= _TYPESET_SYMBOLS:
                typeset.add(id(passage))
        above = level

    def shown(passage: Passage) -> Shown:
        is_text = id(passage) not in typeset
        words = (_spelt_out if is_text else _typeset)(passage.words)
        is_open = id(passage) in unfolded and not all(
            each.aside for each in (passage.below if not passage.aside else ())
        )
        return Shown(words, list(map(shown, passage.below)), passage.label, passage.cut, is_open)

    return list(map(shown, tree))


def in_print(explanation: Explanation) -> list[Shown]:
    """Nothing for a refutation or a finite check, which the entry has already given."""
    if explanation.judgement.verdict != PROVED:
        return []

    def shown(passage: Passage) -> Shown:
        return Shown(_typeset(passage.words), list(map(shown, passage.below)), passage.label, passage.cut)

    tree = explanation.passages(room=_LINES_IN_PRINT, depth=_DEPTH_IN_PRINT)
    return [*map(shown, tree[:_MOST_IN_PRINT]), *[Shown("And so on.", [], "", True)] * (len(tree) > _MOST_IN_PRINT)]


def _levels(level: list[Passage]) -> Iterator[list[Passage]]:
    while level:
        yield level
        level = [each for passage in level if not passage.aside for each in passage.below]


def _symbols(words: Words) -> int:
    terms = (part.term if isinstance(part, Verbatim) else part for part in flat(words))
    return sum(size(term) for term in terms if isinstance(term, Term))


def _typeset(words: Words) -> Prose:
    def piece(part: Words) -> Prose:
        match part:
            case Term() | Verbatim():
                return formula(part if isinstance(part, Term) else part.term)
            case Sign(_, latex):
                return Math(f"{{}}{latex}{{}}")
        assert isinstance(part, str | Ref | NewLine)
        return part

    return list(map(piece, flat(words)))


def _spelt_out(words: Words) -> Prose:
    prose: list[Prose] = []
    for is_kept, parts in groupby(flat(words), key=lambda part: isinstance(part, Ref | NewLine)):
        prose.append((_typeset if is_kept else sentence_of)(list(parts)))
    return prose
