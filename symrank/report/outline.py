"""A certificate's proof in sentences. Each rule of the kernel supplies its own."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from symrank.kernel.rule import RULES
from symrank.language.codec import decode
from symrank.language.errors import InputError
from symrank.report.notation import GREEK, width
from symrank.report.prose import Prose, Ref, counted, formula, listed, sentence
from symrank.report.typeset import latex

_MOST_SENTENCES = 10
_WIDEST_TERM = 110
_LONGEST_LIST = 6


def outline(certificate: Mapping[str, Any], cited: tuple[str, ...]) -> list[Prose]:
    """The sentences from the statement down to the evident, each said once. `cited` are the ids of claims used."""
    proof = certificate.get("proof")
    steps = proof.get("steps") if isinstance(proof, dict) else None
    sentences: list[Prose] = []
    left_out = 0
    for step in _from_the_top(steps or []):
        says = RULES[step["rule"]].says if step["rule"] in RULES else ""
        if says and len(sentences) == _MOST_SENTENCES:
            left_out += 1
        elif says and (said := _said(says, step, cited)) not in sentences:
            sentences.append(said)
    if left_out:
        sentences.append(f"The certificate has {counted(left_out, 'more step')}.")
    return sentences


def _from_the_top(steps: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    pending, seen = [len(steps) - 1] if steps else [], set()
    while pending:
        index = pending.pop()
        if index is not None and index not in seen:
            seen.add(index)
            yield steps[index]
            pending += reversed(steps[index].get("from", []))


def _said(template: str, step: Mapping[str, Any], cited: tuple[str, ...]) -> Prose:
    parts = re.split(r"\{(\w+)\}", sentence(template))
    return [_parameter(step.get(part, "…"), cited) if index % 2 else part for index, part in enumerate(parts)]


def _parameter(value: Any, cited: tuple[str, ...]) -> Prose:
    if isinstance(value, str) and value in cited:
        return Ref(value)
    if isinstance(value, dict):
        return listed([_parameter(key, cited), " = ", _parameter(item, cited)] for key, item in value.items())
    if isinstance(value, str) and value.isalpha() and len(value) > 2 and value not in GREEK:
        return value
    try:
        term = decode(value)
    except InputError:
        if not isinstance(value, list):
            return str(value)
        items = [_parameter(item, cited) for item in value[:_LONGEST_LIST]]
        return listed(items + ["…"] * (len(value) > _LONGEST_LIST))
    return formula(term) if width(latex(term)) <= _WIDEST_TERM else "a long expression (see the certificate)"
