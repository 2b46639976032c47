"""Formulas in LaTeX. TeX is never run.

`readings` gives every fair reading of a formula from a paper. `statements` reads what a user states, and refuses
whatever has more than one.

    source ─▶ tokens ─▶ layout ─▶ grammar ─▶ terms
"""

import re
from collections import deque
from dataclasses import replace

from symrank.language.errors import InputError
from symrank.language.latex.closing import close
from symrank.language.latex.context import Context, Reading, Unknown, Unreadable
from symrank.language.latex.grammar import Reader
from symrank.language.latex.habits import regrouped
from symrank.language.latex.layout import lay_out
from symrank.language.latex.letters import name_of_atom, with_label
from symrank.language.latex.nodes import LETTER, WORD
from symrank.language.latex.tokens import MAX_LENGTH
from symrank.language.latex.unknowns import unknowns_in
from symrank.language.terms import Term, subterms

__all__ = ["Context", "Reading", "Unknown", "Unreadable", "close", "name_of", "readings", "unknowns_in"]

# A star after a function is seldom a product, what is cancelled may be replaced, and an engineer's j is imaginary.
_INFORMAL = re.compile(r"[^\s\d^_{]\s*(\*|\\ast\b)|\\cancel|\be\^\{[^{}_]{0,20}j|\bj\^\{?2\}? ?= ?-")
MAX_READINGS, _MAX_ATTEMPTS, _MAX_SIZE = 16, 48, 50_000


def readings(latex: str, context: Context | None = None) -> list[Reading]:
    """Of a number or a comparison, the likeliest first. If some were left out, all have the doubt "many"."""
    row, context = lay_out(latex, strict=False), context or Context()
    found: dict[Term, Reading] = {}
    failure: Unreadable | None = None
    pending: deque[dict[str, str]] = deque([{}])
    for _ in range(min(_MAX_ATTEMPTS, 1 + MAX_LENGTH // (len(latex) + 1))):
        if not pending or len(found) == MAX_READINGS:
            break
        answers = pending.popleft()
        reader = Reader(context, [row], answers)
        reader.doubts |= {"informal"} if _INFORMAL.search(latex) else set()
        try:
            reader.start_from(regrouped(reader, row))
            reading = _closed_if_possible(reader, reader.whole(reader.rows[0]))
        except (InputError, RecursionError) as error:
            reason = str(error) if isinstance(error, InputError) else "the formula is nested too deep"
            failure = failure or (error if isinstance(error, Unreadable) else Unreadable(reason))
        else:
            choices = tuple((question, answers.get(question, options[0])) for question, options in reader.asked.items())
            told = replace(reading, choices=choices, doubts=frozenset(reader.doubts))
            found.setdefault(reading.term, told)
        settled = dict(answers)
        for question, (first, *others) in reader.asked.items():
            if question not in answers:
                pending += [settled | {question: other} for other in others]
                settled[question] = first
    if not found:
        raise failure or Unreadable("the formula has no reading")
    return [replace(each, doubts=each.doubts | {"many"}) if pending else each for each in found.values()]


def _closed_if_possible(reader: Reader, term: Term) -> Reading:
    """T(n) = O(n) is no statement as it stands, and a definition of T may yet make it one."""
    sizes: dict[Term, int] = {}
    for part in subterms(term):
        sizes[part] = 1 + sum(sizes[arg] for arg in part.args)
    if sizes[term] > _MAX_SIZE:  # as powers of a matrix are, once written out
        raise Unreadable("the formula is too involved to read")
    try:
        return close(term, integers=reader.context.integers)
    except InputError:
        reader.doubts.add("open")
        return Reading(term, term)


def name_of(latex: str) -> str | None:
    r"""The name of the variable that one symbol stands for: x_hat_1 for \hat{x}_1."""
    try:
        row = lay_out(latex, strict=False)
    except Unreadable:
        return None
    if len(row) == 2 and row[0].is_letter("Delta", "delta") and row[0].is_bare and row[1].kind == LETTER:
        row = [replace(row[1], text=f"{row[0].text}_{row[1].text}")]
    node = with_label(replace(row[0], kind=LETTER)) if len(row) == 1 and row[0].kind in (LETTER, WORD) else None
    return name_of_atom(node) if node and node.above is None else None
