"""What a rule is, and how it reads its step of a certificate."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.language.codec import decode
from symrank.language.desugar import desugar
from symrank.language.registry import Entry, Registry
from symrank.language.signature import ANY, REAL, TRUTH, fits
from symrank.language.statements import Statement
from symrank.language.terms import Term


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


@dataclass
class Record:
    """The claims that a proof may cite, and what it has relied on so far."""

    lemmas: Mapping[str, Statement] = field(default_factory=dict)
    uses: set[str] = field(default_factory=set)
    facts: set[str] = field(default_factory=set)
    names: set[tuple[str, str]] = field(default_factory=set)  # each (kind, name) of a rule or a scope
    terms: set[Term] = field(default_factory=set)  # those that the steps brought in


@dataclass(frozen=True)
class Step:
    """The parameters of one step. Nothing in them is trusted: each getter checks what it returns."""

    data: Any
    record: Record

    def __contains__(self, key: str) -> bool:
        return isinstance(self.data, dict) and self.data.get(key) is not None

    def raw(self, key: str) -> Any:
        if not isinstance(self.data, dict) or self.data.get(key) is None:
            raise Rejected(f"'{key}' is missing")
        return self.data[key]

    def term(self, key: str, sort: str = REAL) -> Term:
        raw = self.raw(key)
        term = desugar(raw if isinstance(raw, Term) else decode(raw))
        if term.sort != sort and not fits(term.sort, sort):
            raise Rejected(f"'{key}' must be of sort {sort}, not {term.sort}")
        self.record.terms.add(term)
        return term

    def formula(self, key: str) -> Term:
        return self.term(key, TRUTH)

    def variable(self, key: str, sort: str = ANY) -> Term:
        term = self.term(key, sort)
        require(term.op == "var", f"'{key}' must be a variable")
        return term

    def new_variable(self, key: str, goal: Goal, sort: str = ANY) -> Term:
        term = self.variable(key, sort)
        require(all(term not in formula.free for formula in goal.formulas), f"the variable {term} is not new")
        return term

    def integer(self, key: str, low: int = -(10**9), high: int = 10**9) -> int:
        raw = self.raw(key)
        require(type(raw) is int and low <= raw <= high, f"'{key}' must be an integer from {low} to {high}")
        return int(raw)

    def choice(self, key: str, options: Collection[str]) -> str:
        raw = self.raw(key)
        require(isinstance(raw, str) and raw in options, f"'{key}' must be one of: {', '.join(options)}")
        return str(raw)

    def entry(self, key: str, registry: Registry[Entry]) -> Entry:
        raw = self.raw(key)
        found = registry.find(raw) if isinstance(raw, str) else None
        if found is None:
            raise Rejected(f"'{key}' must name one of the kernel's {registry.kind}")
        self.record.names.add((registry.kind, raw))
        return found

    def hypothesis(self, goal: Goal, key: str = "hypothesis") -> Term:
        return goal.hypotheses[self.integer(key, 0, len(goal.hypotheses) - 1)]

    def part(self, key: str) -> Step:
        return Step(self.raw(key), self.record)

    def items(self, key: str) -> list[Step]:
        """The entries of a list. One that is not an object is read under the same key."""
        raw = self.raw(key)
        require(isinstance(raw, list), f"'{key}' must be a list")
        return [Step(item if isinstance(item, dict) else {key: item}, self.record) for item in raw]

    def trusts(self, fact: str) -> None:
        self.record.facts.add(fact)


Premises = Callable[[Goal, Step], list[Goal]]


@dataclass(frozen=True)
class Rule:
    """Turns a goal into premises whose validity implies the goal's, or raises Rejected."""

    premises: Premises
    says: str  # a sentence for readers of a proof, with {key} for a parameter; empty for bookkeeping


RULES: Registry[Rule] = Registry("rules")


def rule(name: str, says: str = "") -> Callable[[Premises], Premises]:
    def register(premises: Premises) -> Premises:
        RULES.declare({name: Rule(premises, says)})
        return premises

    return register
