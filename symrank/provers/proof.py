"""Proof trees, and their form in a certificate."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

from symrank.language.codec import encode
from symrank.language.terms import Term


@dataclass(frozen=True, eq=False)
class Proof:
    rule: str
    parameters: dict[str, Any] = field(default_factory=dict)
    premises: tuple[Proof, ...] = ()


EVIDENT = Proof("")


def to_json(data: Any) -> Any:
    """Plain JSON for data that holds terms and proofs. A proof becomes its list of steps."""
    if isinstance(data, Term):
        return encode(data)
    if isinstance(data, Proof):
        return _steps(data)
    if isinstance(data, dict):
        return {key: to_json(value) for key, value in data.items() if value is not None}
    return [to_json(item) for item in data] if isinstance(data, list | tuple) else data


def _steps(proof: Proof) -> list[dict[str, Any]]:
    steps: list[dict[str, Any]] = []
    index_of: dict[Proof, int | None] = {EVIDENT: None}
    by_text: dict[str, int] = {}
    pending = [proof]
    while pending:
        node = pending[-1]
        if waiting := [premise for premise in node.premises if premise not in index_of]:
            pending += waiting
            continue
        if pending.pop() not in index_of:
            step = {"rule": node.rule, **to_json(node.parameters), "from": [index_of[p] for p in node.premises]}
            index_of[node] = by_text.setdefault(json.dumps(step), len(steps))
            steps += [step] * (index_of[node] == len(steps))
    return steps
