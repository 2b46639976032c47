"""The table of notation: what a name or an operator means, said once for the whole report."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from symrank.language.errors import InputError
from symrank.language.operators import OPERATORS
from symrank.language.signature import INTEGER, NUMERIC, REAL, TRUTH
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply, substitute, subterms, variable
from symrank.report.graphs.wording import LETTERS
from symrank.report.notation import width
from symrank.report.prose import Math, Prose, formula
from symrank.report.typeset import latex
from symrank.runner.cache import NO_CACHE, Cache

_LETTERS = {REAL: "xyz", INTEGER: "hij", **LETTERS}
_MOST_CANDIDATES, _WIDEST_NAME = 12, 32


class Glossary:
    """A name that is used often is defined here, if one definition gives each use its exact meaning.

    A passage is the terms of one claim or one finding. `covered` holds the uses that are defined here.
    Any other must be explained in its passage.
    """

    def __init__(self, passages: Sequence[Sequence[Term]], often: int = 3, cache: Cache = NO_CACHE) -> None:
        self.rows: list[tuple[Prose, Prose]] = []
        self.covered: set[Term] = set()
        uses, users, meanings = defaultdict(list), defaultdict(set), defaultdict(set)
        operators = defaultdict(list)
        for term in subterms(*(term for passage in passages for term in passage)):
            if term.op == "named":
                uses[term.value].append(term)
                meanings[latex(term)].add(latex(term.args[0]))
            elif term.op not in ("num", "var", "root") and OPERATORS[term.op].means:  # a root is typeset in words
                operators[term.op].append(term)
        for passage in passages:
            for term in subterms(*passage):
                if term.op == "named":
                    users[term.value].add(tuple(passage))

        for op in filter(operators.__contains__, OPERATORS):
            terms = sorted(operators[op], key=_compound_arguments)
            example = min(map(with_variables, terms[:_MOST_CANDIDATES]), key=_awkwardness)
            parts = re.split(r"#([1-9])", OPERATORS[op].means)
            meaning = [formula(example.args[int(p) - 1]) if index % 2 else p for index, p in enumerate(parts)]
            is_wide = width(latex(example)) > _WIDEST_NAME
            self.rows.append(("", [formula(example), ": ", meaning]) if is_wide else (formula(example), meaning))
        self._operators = set(operators)
        for template, terms in uses.items():
            plain = [term for term in terms if len(meanings[latex(term)]) == 1]
            plain.sort(key=_compound_arguments)
            if plain and (len(users[template]) > 1 or len(plain) >= often) and "#" in template:
                general, covered = cache.remembered(partial(_most_general, plain), "notation", plain)
                self.covered.update(covered)
                self.rows.append((formula(general), formula(general.args[0])))

    def serves(self, statement: Statement) -> bool:
        parts = subterms(statement.conclusion, *statement.given)
        return any(term in self.covered or term.op in self._operators for term in parts)


def _most_general(uses: Sequence[Term]) -> tuple[Term, list[Term]]:
    """The form of a name whose definition serves the most of its uses, and those uses."""
    candidates = dict.fromkeys([uses[0], *map(with_variables, uses[:_MOST_CANDIDATES])])
    served = ((candidate, [use for use in uses if defines(candidate, use)]) for candidate in candidates)
    return max(served, key=lambda pair: len(pair[1]))


def definition(name: Term, meaning: Term) -> Prose:
    if name.sort in NUMERIC:
        return formula(apply("eq", name, meaning))
    return [formula(name), " means " if name.sort == TRUTH else Math("{}={}"), formula(meaning)]


def _awkwardness(example: Term) -> tuple[bool, float]:
    """The best example of an operator is the shortest that is not degenerate."""
    is_constant = example.binds and example.args[0] not in example.args[1].free
    return is_constant or (OPERATORS[example.op].repeats and len(example.args) < 3), width(latex(example))


def _compound_arguments(term: Term) -> int:
    return sum(term.args[position].op != "var" for position in shown_positions(term))


def shown_positions(term: Term) -> list[int]:
    """The positions of the arguments that a reader sees."""
    if term.op == "named":
        return sorted(set(map(int, re.findall(r"#(.)", term.value))))
    return [] if term.binds or OPERATORS[term.op].repeats else list(range(len(term.args)))


def with_variables(term: Term) -> Term:
    """The term with a variable of its own in place of each compound argument."""
    taken = {part.value for part in subterms(term) if part.op == "var"}
    args = list(term.args)
    for position in shown_positions(term):
        arg = args[position]
        if arg.sort in _LETTERS and (arg.op != "var" or (term.op != "named" and arg in args[:position])):
            letter = next((letter for letter in _LETTERS[arg.sort] if letter not in taken), f"t{len(taken)}")
            taken.add(letter)
            args[position] = variable(letter, arg.sort)
    try:
        if term.op == "named":
            args[0] = substitute(args[0], dict(zip(term.args[1:], args[1:], strict=True)))
        return term.with_args(args)
    except InputError:
        return term


def defines(general: Term, use: Term) -> bool:
    """Whether a reader who puts the use's arguments into the general definition arrives at the use's meaning."""
    if general.value != use.value or len(general.args) != len(use.args):
        return False
    values = {general.args[i]: use.args[i] for i in shown_positions(general) if general.args[i].op == "var"}
    try:
        instance = substitute(general, values)
    except InputError:
        return False
    return latex(instance) == latex(use) and latex(instance.args[0]) == latex(use.args[0])
