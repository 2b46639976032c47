"""Shorten a proof once it is found: drop facts that it does not use, and cases that it does not need.

A step goes if the proof after it still fits the goal before it. Like all search this is not trusted.
"""

from collections.abc import Iterator
from typing import Any

from symrank.kernel.core.goal import Goal
from symrank.language.statements import Statement
from symrank.provers.proof import EVIDENT, Proof, length
from symrank.provers.search import SETBACKS, OutOfTime, Search, Stuck
from symrank.provers.strategy import Evidence

# The premises that prove the same conclusion with more to go on.
_ONWARD = {
    "have": (2,),
    "cite": (2,),
    "textbook": (2,),
    "lemma": (3,),
    "law": (1,),
    "specialise": (1,),
    "cases": (1, 2),
}
WORK = 600  # applications of a rule


class _Shortener:
    def __init__(self, search: Search, work: int) -> None:
        self.search, self.work = search, work
        self._premises: dict[tuple[Goal, Proof], list[Goal]] = {}
        self._short: dict[tuple[Goal, Proof], Proof] = {}
        self._moved: dict[tuple[Goal, Goal, Proof], Proof | None] = {}
        self._hopeful: dict[Proof, bool] = {}

    def premises(self, goal: Goal, proof: Proof) -> list[Goal]:
        if (goal, proof) not in self._premises:
            self.work -= 1
            if self.work < 0:
                raise OutOfTime
            self.search.check_time()
            self._premises[goal, proof] = self.search.premises(goal, proof.rule, **proof.parameters)
        return self._premises[goal, proof]

    def is_hopeful(self, proof: Proof) -> bool:
        """Whether it has a step that might go."""
        if proof not in self._hopeful:
            self._hopeful[proof] = proof.rule in _ONWARD or any(map(self.is_hopeful, proof.premises))
        return self._hopeful[proof]

    def shortened(self, goal: Goal, proof: Proof) -> Proof:
        if self.work > 0 and self.is_hopeful(proof) and (goal, proof) not in self._short:
            try:
                self._short[goal, proof] = self._from_the_top(goal, proof)
            except OutOfTime:
                self.work = 0
                return proof
        return self._short.get((goal, proof), proof)

    def _from_the_top(self, goal: Goal, proof: Proof) -> Proof:
        premises = self.premises(goal, proof)
        if proof.rule == "have" and premises[1] == goal:
            return self.shortened(goal, proof.premises[1])
        for index in _ONWARD.get(proof.rule, ()):
            if shorter := self.moved(premises[index], proof.premises[index], goal):
                return self.shortened(goal, shorter)
        stored = int("library" in proof.parameters)  # the proof of a lemma of the library stays as it is
        proofs = (*proof.premises[:stored], *map(self.shortened, premises[stored:], proof.premises[stored:]))
        return proof if proofs == proof.premises else Proof(proof.rule, proof.parameters, proofs)

    def moved(self, old: Goal, proof: Proof, new: Goal) -> Proof | None:
        """The proof of `old` as one of `new`, which has fewer hypotheses; or None if it does not fit."""
        if new == old:
            return proof
        if (old, new, proof) not in self._moved:
            try:
                self._moved[old, new, proof] = self._refitted(old, proof, new)
            except SETBACKS:
                self._moved[old, new, proof] = None
        return self._moved[old, new, proof]

    def _refitted(self, old: Goal, proof: Proof, new: Goal) -> Proof | None:
        if proof is EVIDENT:
            return proof if new.evident else None
        step = Proof(proof.rule, dict(_renumbered(proof, old, new)))
        after, before = self.premises(new, step), self.premises(old, proof)
        if len(after) != len(before):
            return None
        proofs = []
        # Evident premises first: they cost least to try.
        for index in sorted(range(len(after)), key=lambda index: proof.premises[index] is not EVIDENT):
            if not (moved := self.moved(before[index], proof.premises[index], after[index])):
                return None
            proofs.append((index, moved))
        step = Proof(step.rule, step.parameters, tuple(moved for _, moved in sorted(proofs, key=lambda p: p[0])))
        self._premises[new, step] = after
        return step


def _renumbered(proof: Proof, old: Goal, new: Goal) -> Iterator[tuple[str, Any]]:
    """A step names hypotheses by their places, which change when one goes."""
    places = {index: new.hypotheses.index(h) for index, h in enumerate(old.hypotheses) if h in new.hypotheses}
    for key, value in proof.parameters.items():
        if key == "hypothesis" and value is not None:
            if value not in places:
                raise Stuck
            yield key, places[value]
        elif key == "hypotheses":
            if proof.rule != "keep" and not places.keys() >= set(value):
                raise Stuck
            yield key, [places[index] for index in value if index in places]
        else:
            yield key, value


def shortened(search: Search, goal: Goal, proof: Proof, work: int = WORK) -> Proof:
    """A proof of the same goal with no more steps. Once the work is spent, the rest stays as it is."""
    shorter = _Shortener(search, work).shortened(goal, proof)
    # A part that was shared, and is now shortened in one place only, is stored twice.
    return shorter if shorter is not proof and length(shorter) <= length(proof) else proof


def shorter_proof(search: Search, statement: Statement, evidence: Evidence) -> Evidence | None:
    if length(evidence["steps"]) > WORK // 2:  # the work would run out before it had changed much
        return None
    proof = shortened(search, Goal.of(statement), evidence["steps"])
    return None if proof is evidence["steps"] else {"steps": proof}
