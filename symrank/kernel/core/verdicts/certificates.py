"""From a certificate to a verdict."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from flint import arb

from symrank.kernel.core.evaluate import Undefined, Unknown, evaluate
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import CHECKED, PROVED, REFUTED, Judgement, Rejected
from symrank.kernel.core.replay import replay
from symrank.kernel.core.rule import Record, Step, require
from symrank.kernel.core.tables import SCOPES, STARTS
from symrank.kernel.core.trusted import BALLS, FACTS_OF_OPERATOR
from symrank.kernel.core.verdicts.points import point_of_domain
from symrank.kernel.core.verdicts.refutation import refutation
from symrank.kernel.theories import home_of, with_foundations
from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.operators import CORE_OPERATORS
from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.statements import Statement, definitions_in
from symrank.language.terms import ONE, Term, subterms

FORMAT = 1
_CORE = {("operators", op) for op in ("num", *CORE_OPERATORS)} | {("sorts", sort) for sort in NUMERIC}


def judge(certificate: Any, lemmas: Mapping[str, Judgement] | None = None) -> Judgement:
    """The verdict that the certificate establishes. Raises Rejected if it does not establish the one it states.

    `lemmas` are the kernel's own earlier judgements, by claim id. Only proved ones can be cited.
    """
    record = Record({name: each.statement for name, each in (lemmas or {}).items() if each.verdict == PROVED})
    try:
        top = Step(certificate, record)
        top.integer("format", FORMAT, FORMAT)
        statement = Statement.from_json(top.raw("statement"))
        for part in subterms(statement.conclusion, *statement.given):
            require(len({v.value for v in part.free}) == len(part.free), "two different variables share a name")
        establish = {PROVED: proved, REFUTED: refutation, CHECKED: _checked}
        judgement = establish[top.choice("verdict", establish)](statement, top.part("proof"))
    except (InputError, Undefined, Unknown) as error:
        raise Rejected(str(error)) from None
    except (RecursionError, OverflowError, MemoryError):
        raise Rejected("the certificate is too large to check") from None
    facts, cited = record.facts, [(lemmas or {})[name] for name in record.uses]
    terms = [statement.conclusion, *statement.given, *record.terms]
    shown = {each for judged in (judgement, *cited) for each in judged.statement.definitions}
    used = definitions_in(*terms, *judgement.reasons, *filter(None, [judgement.holds_on]))
    require(shown.issuperset(used), "the proof uses a definition that the statement does not have")
    for term in subterms(*map(desugar, terms + [each.value for each in definitions_in(*terms)])):
        record.names.add(("sorts", term.sort) if term.op == "var" else ("operators", term.op))
        facts.update(FACTS_OF_OPERATOR.get(term.op, ()), [BALLS] * _bounded_by_balls(term))
    theories = with_foundations(theory for kind, name in record.names - _CORE if (theory := home_of(kind, name)))
    return replace(
        judgement,
        facts=tuple(sorted(facts.union(*(each.facts for each in cited)))),
        theories=tuple(sorted(theories.union(*(each.theories for each in cited)))),
        uses=tuple(sorted(record.uses)),
    )


def _bounded_by_balls(term: Term) -> bool:
    """Whether the evident range of this power or constant may have come from a ball."""
    if term.op == "pow" and not (term.args[1].op == "num" and term.args[1].sort == INTEGER):
        return term.args[0] is not -ONE
    if term.free or term.op == "num" or term.sort not in NUMERIC:
        return False
    with suppress(Undefined, Unknown):
        return isinstance(evaluate(term), arb)
    return False


def proved(statement: Statement, proof: Step) -> Judgement:
    point_of_domain(statement, proof)
    replay(Goal.of(statement), proof.raw("steps"), proof.record)
    if "holds_from" not in proof:
        return Judgement(PROVED, statement)
    claim = desugar(statement.conclusion)
    require(claim.op in STARTS and not claim.free, "there is no least value")
    return Judgement(PROVED, statement, holds_from=STARTS[claim.op](claim, proof.part("holds_from")))


def _checked(statement: Statement, proof: Step) -> Judgement:
    scope = proof.entry("scope", SCOPES)(statement, proof)
    require(scope.cases > 0, "no case in the scope meets the hypotheses")
    return Judgement(CHECKED, statement, scope=scope)
