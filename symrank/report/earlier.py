"""What the report already in a folder shows, and how much of that still stands."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from symrank.language.claims import ClaimData
from symrank.report.folder import Folder, json_object
from symrank.report.records import certificate_places
from symrank.runner.results import ERROR, UNDECIDED, Run
from symrank.runner.reuse import Reuse, Stored

RESULTS = "results.json"


def shown_by(run: Run, record: dict[str, Any]) -> dict[str, Any]:
    """For the manifest: the `record` of results.json, and digests of what else the other formats show."""
    pairs = zip(record["claims"], run.results, strict=True)
    claims = [claim | {"declared": _declared(result.claim)} for claim, result in pairs]
    return record | {"claims": claims, "pictures": _digest([vars(picture) for picture in run.pictures])}


def shows_the_same(folder: Folder, now: dict[str, Any]) -> bool:
    """Whether the folder's files are as good as new ones. A report of an earlier version has fewer keys to compare."""
    before, claims = _shown_in(folder), list(_records(folder))
    pairs = [({"partial": False} | before, now), *zip(claims, now["claims"], strict=False)]
    return len(claims) == len(now["claims"]) > 0 and all(
        old[key] == new.get(key)
        for old, new in pairs
        for key in old.keys() - {"claims", "seconds", "facts"}  # which proof a search finds may vary,
        if key != "reason" or new["verdict"] == ERROR  # and so may what it had time to try
    )


def stored_in(folder: Folder) -> Callable[[str], Stored | None]:
    """Each claim's certificate. Those of symrank 0.1 are left alone: they trust more, and are not shortened."""
    seconds = {record["id"]: _seconds(record) for record in _records(folder)} if folder.shown else {}

    def stored(id: str) -> Stored | None:
        content = _certificate(folder, id) if id in seconds else None
        return Stored(json_object(content), None, seconds[id]) if content else None

    return stored


def completed(run: Run, folder: Folder, reuse: Reuse, jobs: int, progress: Callable[[int, int], None]) -> Run:
    """The run, with each earlier result that it left out and that is still current."""
    from symrank.runner.keeping import with_kept

    records = {record["id"]: record for record in reversed(list(_records(folder)))}
    now = {result.claim.id: result.verdict for result in run.results}
    claims = {entry.claim.id: entry.claim for entry in reversed(run.plan)}

    def is_unchanged(id: str) -> bool:
        if id not in records or id not in claims:
            return False
        record, declared = records[id], _declared(claims[id])
        was = record.get("statement"), record.get("declared", declared), record.get("verdict")
        return was == (str(claims[id].statement), declared, now.get(id, was[2]))

    stored = {}
    for id in run.left_out:
        record = records.get(id, {})
        reason = record["reason"] if isinstance(record.get("reason"), str) else None
        seconds = _seconds(record)
        if content := _certificate(folder, id):
            stored[id] = Stored(json_object(content), reason, seconds)
        elif record:
            # With no certificate to replay, "undecided" stands only while the search would be given the same.
            stands = record.get("verdict") == UNDECIDED and all(map(is_unchanged, (id, *claims[id].uses)))
            stored[id] = Stored(None, reason if stands else None, seconds)
    return with_kept(run, stored, reuse, jobs, progress)


def longest_search(folder: Folder) -> float:
    return max((_seconds(record) for record in _records(folder) if record.get("certificate")), default=0.0)


def _certificate(folder: Folder, id: str) -> bytes | None:
    return next(filter(None, map(folder.own, certificate_places(id))), None)


def _seconds(record: dict[str, Any]) -> float:
    return record["seconds"] if isinstance(record.get("seconds"), float) and record["seconds"] > 0 else 0.0


def _shown_in(folder: Folder) -> dict[str, Any]:
    return folder.shown or (json_object(folder.own(RESULTS)) if folder.is_settled else {})


def _records(folder: Folder) -> Iterator[dict[str, Any]]:
    claims = _shown_in(folder).get("claims")
    for claim in claims if isinstance(claims, list) else ():
        if isinstance(claim, dict) and isinstance(claim.get("id"), str):
            yield claim


def _declared(claim: ClaimData) -> str:
    return _digest(replace(claim, statement=None, place=None))


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]
