"""Proof trees, and their form in a certificate."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from symrank.language.codec import encode
from symrank.language.terms import Term


@dataclass(frozen=True, eq=False)
class Proof:
    rule: str
    parameters: dict[str, Any] = field(default_factory=dict)
    premises: tuple[Proof, ...] = ()


EVIDENT = Proof("")
_LEAVES = frozenset({Term, str, int, type(None)})


def to_json(data: Any) -> Any:
    """Plain JSON for data that holds terms and proofs. A proof becomes its list of steps."""
    return _plain(data, {})


def length(proof: Proof) -> int:
    """In steps, of which a certificate holds equal ones once."""
    return len(_steps(proof))


def _plain(data: Any, encoded: dict[Term, Any]) -> Any:
    if isinstance(data, Term):
        if data not in encoded:  # steps repeat long terms
            encoded[data] = encode(data)
        return encoded[data]
    if isinstance(data, dict):
        return {key: _plain(value, encoded) for key, value in data.items() if value is not None}
    if isinstance(data, Proof):
        return [_plain(step, encoded) for step in _steps(data)]
    return [_plain(item, encoded) for item in data] if isinstance(data, (list, tuple)) else data


def _frozen(data: Any) -> Hashable:
    if isinstance(data, dict):
        return tuple([(k, v if type(v) in _LEAVES else _frozen(v)) for k, v in data.items() if v is not None])
    return tuple([v if type(v) in _LEAVES else _frozen(v) for v in data]) if isinstance(data, (list, tuple)) else data


@lru_cache(maxsize=4)
def _steps(proof: Proof) -> list[dict[str, Any]]:
    steps: list[dict[str, Any]] = []
    index_of: dict[Proof, int | None] = {EVIDENT: None}
    by_content: dict[Hashable, int] = {}
    pending = [proof]
    while pending:
        node = pending[-1]
        if waiting := [premise for premise in node.premises if premise not in index_of]:
            pending += waiting
            continue
        if pending.pop() not in index_of:
            step = {"rule": node.rule, **node.parameters, "from": [index_of[p] for p in node.premises]}
            index_of[node] = by_content.setdefault(_frozen(step), len(steps))
            steps += [step] * (index_of[node] == len(steps))
    return steps
