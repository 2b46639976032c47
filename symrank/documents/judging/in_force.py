"""Which equations of the text may be put into a link."""

import re
from collections.abc import Iterator
from itertools import islice

from symrank.documents.context.facts import Fact, Setting
from symrank.documents.context.roles import Role
from symrank.documents.judging.derived import as_functions, as_letters, inverses, solved_for_unknown, without_subscripts
from symrank.documents.judging.reading import Reader
from symrank.documents.judging.rules import Rule, rules_of
from symrank.documents.judging.symbols import is_constant, is_letter, unknowns
from symrank.language.terms import Term, apply, variable

_CLASSICAL = {"harmonic": ("H_n", "harmonic"), "fibonacci": ("F_n", "fibonacci")}
_ANYBODYS = frozenset("abcfghkmnrstuvwxyzF")  # letters that every page uses anew
_NEAR, _RECENT = 6, 30  # sentences


def _is_current(rule: Rule, here: Fact) -> bool:
    """A value given in passing is soon out of date, and a definition is not."""
    fact = rule.fact
    assert fact is not None
    is_value, age = is_constant(rule.body) and is_letter(rule.symbol), here.sentence - fact.sentence
    if fact.role is Role.DEFINED or fact.is_told or (fact.role.is_granted and len(fact.scope) > 1):
        return True
    if fact.role.is_granted:
        return age <= (10 if is_value else 60)
    return age <= (3 if is_value else _RECENT)


def _distant_rules(setting: Setting, reader: Reader, taken: set[str]) -> Iterator[Rule]:
    """Out of its scope a definition holds only for a symbol that was never given another meaning."""
    by_name: dict[str, list[Rule]] = {}
    for fact in setting.distant:
        is_far = setting.own.sentence - fact.sentence > _NEAR
        if is_far and re.match(r"[a-zF](\(|_\{?[a-z]|$)", fact.chain.texts[0]) and fact.chain.texts[0][0] in _ANYBODYS:
            continue
        for rule in rules_of(fact, reader, False) if fact.lasts and fact.role is not Role.SOLVED else ():
            by_name.setdefault(_name(rule.symbol), []).append(rule)
    for name, rules in by_name.items():
        facts = [rule.fact for rule in rules if rule.fact]
        is_near = setting.own.sentence - facts[0].sentence <= _NEAR and facts[0].scope[:1] == setting.own.scope[:1]
        is_special = name not in _ANYBODYS and len({fact.scope for fact in facts}) == 1
        for rule in rules if name not in taken else ():
            is_general = not is_letter(rule.symbol) or facts[0].role is Role.DEFINED
            if (is_special and is_general) or (is_near and rule.fact is facts[0] and not is_constant(rule.body)):
                yield rule


def _name(symbol: Term) -> str:
    if symbol.op == "var":
        return symbol.value
    unknown = unknowns(symbol)[symbol]
    return "_".join([unknown.head or unknown.latex, *(str(index) for index in unknown.indices if not index.free)])


def rules_in(setting: Setting, reader: Reader) -> list[Rule]:
    """The nearest first."""
    rules: list[Rule] = []
    here = setting.own
    settled: dict[Term, Fact] = {}  # a symbol -> its nearest definition, which ends all before it
    for fact in setting.facts:
        is_stale = not fact.role.is_granted and here.sentence - fact.sentence > _RECENT
        if fact.is_equation and fact.role is not Role.SOLVED and not is_stale and not fact.is_goal:
            is_firm = fact.is_told or (fact.role in (Role.DEFINED, Role.SUPPOSED) and not fact.is_restricted)
            for rule in rules_of(fact, reader, is_firm):
                if _is_current(rule, here) and settled.get(rule.symbol, fact).sentence == fact.sentence:
                    rules.append(rule)
                    if fact.role.is_granted or is_constant(rule.body):
                        settled.setdefault(rule.symbol, fact)
            rules += solved_for_unknown(fact, reader) if here.sentence - fact.sentence <= 3 else ()
    # A definition that is merely said again is cited as the definition.
    firm = {(rule.symbol, rule.body): rule for rule in reversed(rules) if rule.is_firm}
    rules = list(dict.fromkeys(firm.get((rule.symbol, rule.body), rule) for rule in rules))
    rules += _distant_rules(setting, reader, {_name(rule.symbol) for rule in rules})
    rules += list(islice(as_letters(rules[:20], here.chain.text), 2))
    rules[:0] = islice(as_functions(rules, here.chain.text), 8)
    rules += without_subscripts(rules[:40], reader)
    rules += list(islice(inverses(rules, here.chain.text), 6))
    for topic, (latex, op) in _CLASSICAL.items():
        if topic in setting.topics and latex[0] in here.chain.letters:
            rules.append(Rule(reader.terms(latex)[0], apply(op, variable("n")), f"{latex} is {op}(n)", is_firm=False))
    if "mascheroni" in setting.topics:
        rules.append(Rule(variable("gamma"), apply("euler_gamma"), r"\gamma is Euler's constant", is_firm=False))
    return rules


def far_rules(setting: Setting, reader: Reader, near: list[Rule]) -> list[Rule]:
    """The latest formula for each symbol that has none in force. It may serve a proof, and never an accusation."""
    taken, found = {_name(rule.symbol) for rule in near}, list[Rule]()
    for fact in sorted((*setting.facts, *setting.distant), key=lambda fact: -fact.sentence):
        if fact.is_equation and fact.role is not Role.SOLVED and fact.lasts:
            own = [r for r in rules_of(fact, reader, False) if _name(r.symbol) not in taken and not is_constant(r.body)]
            found += own
            taken |= {_name(rule.symbol) for rule in own}
    return found


def is_an_instance(rule: Rule, here: Fact) -> bool:
    """Whether it gives what a common letter was in some example, which says nothing of a formula for all f or x."""
    if rule.fact is None or rule.fact.is_told or rule.fact.role is Role.DEFINED:
        return False
    age = here.sentence - rule.fact.sentence
    if is_constant(rule.body):
        return not rule.is_firm or age > (1 if _name(rule.symbol) in _ANYBODYS else _NEAR)
    return age > _NEAR and _name(rule.symbol) in _ANYBODYS


def is_only_meaning(rule: Rule, rules: list[Rule]) -> bool:
    """Whatever the words before it, a formula for φ(x) defines φ if there is no other."""
    own = unknowns(rule.symbol).get(rule.symbol)
    if not (own and own.kind == "call" and rule.fact and rule.text.startswith(rule.fact.chain.texts[0])):
        return False
    is_general = all(each.op == "var" for each in own.arguments) and not rule.fact.is_restricted
    is_alone = all(other.fact is rule.fact for other in rules if other.symbol is rule.symbol)
    return is_general and is_alone and _name(rule.symbol) not in _ANYBODYS and not unknowns(rule.body)
