"""The objects of results.json, and the names of certificate files."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

from symrank.language.printing import show
from symrank.language.signature import NUMERIC
from symrank.language.terms import Term
from symrank.runner.results import Result, Run

_LONGEST_NAME = 160
# A leading dot would hide the file, and Windows keeps some names for devices.
_UNSAFE = re.compile(r"^\.|[^A-Za-z0-9._-]|^(?=(?i:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)).")


def certificate_path(claim_id: str) -> str:
    """Where a claim's certificate lies within the report's folder. No two ids share a path.

    >>> certificate_path("thm-4.2"), certificate_path("../α")
    ('certificates/thm-4.2.json', 'certificates/%2E.%2F%CE%B1.json')
    """
    name = _UNSAFE.sub(lambda found: "%" + found[0].encode(errors="surrogatepass").hex("%").upper(), claim_id)
    if not 0 < len(name) <= _LONGEST_NAME:
        name = f"{name[:80]}~{hashlib.sha256(name.encode()).hexdigest()}"
    return f"certificates/{name}.json"


def certificate_names(claim_id: str) -> list[str]:
    """What a claim's certificate may be called, within its folder."""
    return [place.rpartition("/")[2] for place in certificate_places(claim_id)]


def certificate_places(claim_id: str) -> tuple[str, str]:
    """The path for an id that differs from another only by case, and then the usual one."""
    usual = certificate_path(claim_id)
    return f"{usual.removesuffix('.json')}~{hashlib.sha256(usual.encode()).hexdigest()[:12]}.json", usual


def certificate_paths(ids: Iterable[str]) -> dict[str, str]:
    """A path for each id of a report. They differ on a file system that ignores case, too.

    >>> certificate_paths(["A", "b", "B"])
    {'A': 'certificates/A.json', 'b': 'certificates/b.json', 'B': 'certificates/B~588cce45ef68.json'}
    """
    usual = {id: certificate_path(id) for id in ids}
    sharing = Counter(path.lower() for path in usual.values())
    twins = {id for id, path in usual.items() if sharing[path.lower()] > 1 and re.search("[A-Z]", id)}
    return usual | {id: certificate_places(id)[0] for id in twins}


def run_record(run: Run) -> dict[str, Any]:
    source = {"title": run.source.title, "authors": list(run.source.authors), "link": run.source.link}
    paths, claims = certificate_paths(run.ids), [claim_record(result) for result in run.results]
    claims = [claim | {"certificate": claim["certificate"] and paths[claim["id"]]} for claim in claims]
    return {"format": 1, "source": source, "partial": run.is_partial, "left_out": list(run.left_out), "claims": claims}


def claim_record(result: Result) -> dict[str, Any]:
    """One claim of results.json. Every key is always present."""
    return record_without_notes(result) | {"notes": list(result.notes)}


def record_without_notes(result: Result) -> dict[str, Any]:
    claim = result.claim
    record: dict[str, Any] = {
        "id": claim.id,
        "verdict": result.verdict,
        "statement": str(claim.statement) if claim.statement else None,
        "seconds": round(result.seconds, 3),
        "certificate": None if result.certificate is None else certificate_path(claim.id),
        "witness": None,
        "scope": None,
        "corrects": claim.corrects,
        "reason": result.error or result.reason,
        "title": claim.title or None,
        "section": claim.section or None,
        "reading": claim.reading or None,
        "kind": claim.kind or None,
        "open": claim.open or None,
        "cases": None,
        "sides": [],
        "reasons": [],
        "holds_on": None,
        "holds_from": None,
        "facts": [],
        "uses": [],
        "theories": [],
    }
    judgement = result.judgement
    if judgement is None or result.error:
        return record
    if result.verdict == "refuted":
        point = judgement.witness.items()
        record["witness"] = {name.value: _value_record(value) for name, value in point}
    if judgement.scope:
        record |= {"scope": judgement.scope.text, "cases": judgement.scope.cases}
    return record | {
        "sides": [{"term": show(side.term), "exact": side.exact, "decimal": side.decimal} for side in judgement.sides],
        "reasons": list(map(show, judgement.reasons)),
        "holds_on": judgement.holds_on and show(judgement.holds_on),
        "holds_from": None if judgement.holds_from is None else str(judgement.holds_from),
        "facts": list(judgement.facts),
        "uses": list(judgement.uses),
        "theories": list(judgement.theories),
    }


def _value_record(value: Term) -> dict[str, Any] | str:
    if value.sort in NUMERIC:
        return show(value)
    from symrank.report.graphs.wording import graph_record  # only now, so that `recheck` loads no more than it needs

    return graph_record(value) or show(value)
