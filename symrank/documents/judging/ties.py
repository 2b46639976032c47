"""Letters that move with the variable of a derivative, an integral or a limit, and must not be held constant."""

import re
from collections.abc import Iterator

from symrank.documents.context.roles import Role
from symrank.documents.judging.forms import Form
from symrank.documents.judging.situations import Situation
from symrank.language.terms import Term, subterms


def holds_constant_what_moves(situation: Situation, form: Form) -> bool:
    binders = (part for part in subterms(form.open) if part.binds and part.op not in ("sum", "product", "series"))
    return any(
        letter.value in tied
        for binder in binders
        for tied in [set(_tied_to(situation, binder))]
        for letter in binder.args[1].free - {binder.args[0]}
    )


def _tied_to(situation: Situation, binder: Term) -> Iterator[str]:
    setting, x = situation.setting, binder.args[0].value
    for rule in situation.rules:
        is_formula = rule.symbol.op == "var" and rule.body.op != "var" and x in map(str, rule.body.free)
        if is_formula and rule.fact in setting.facts and rule.fact and rule.fact.role is not Role.CONDITION:
            yield rule.symbol.value
    yield from setting.named("dependent")
    yield from (
        found[1] for fact in setting.facts[:40] if (found := re.fullmatch(rf"(\w) = \1\({x}\)", fact.chain.text))
    )
    if binder.op == "derivative" and x == "x" and "implicit" in setting.topics:
        yield "y"
    if binder.op == "asymptotically":  # the k of k ≤ n is no constant
        for condition, _ in situation.conditions:
            names = set(map(str, condition.free))
            yield from (
                names if x in names and condition.op in ("le", "lt") and x in map(str, condition.args[1].free) else ()
            )
