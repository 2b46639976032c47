"""symrank recheck"""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from symrank.cli.parameters import Argument, Exit, Option
from symrank.cli.terminal import coloured, one_line, stop_like_ctrl_c_when_terminated
from symrank.language.errors import InputError
from symrank.language.plain import shorten

if TYPE_CHECKING:
    from symrank.kernel.core.judgement import Judgement

# What results.json says of a claim that its certificate settles.
_CERTIFIED = ("verdict", "statement", "witness", "scope", "cases", "holds_on", "holds_from", "uses")
_LEAST_SECONDS, _MOST_SECONDS = 30, 1800


def recheck(
    paths: Annotated[list[Path], Argument(help="A report's folder, or certificates.", metavar="PATH...")],
    timeout: Annotated[
        float | None, Option(help="For each certificate: 30, or more if its search took long.", metavar="SECONDS")
    ] = None,
) -> None:
    """Replay certificates with the kernel alone.

    It runs no search and no theorem module. For a folder it also holds results.json against the certificates.
    Exits with 0 when all are accepted, and 1 when any is rejected, missing or malformed.

    \b
    Examples:
      symrank recheck reports
      symrank recheck reports/certificates/thm-4.2.json
    """
    from symrank.report.records import certificate_names
    from symrank.runner.options import Options
    from symrank.runner.replaying import replay_files

    options = Options(timeout)
    files = [file for path in paths for file in _certificates(path)]
    stop_like_ctrl_c_when_terminated()
    outcomes = replay_files(
        files,
        certificate_names,
        seconds=timeout or max([_LEAST_SECONDS, *(_seconds_for(path) for path in filter(_is_report, paths))]),
        jobs=options.workers,
    )
    faults = []
    for path, outcome in outcomes.items():
        if isinstance(outcome, str):
            faults.append(f"{path}: {outcome}")
        else:
            scope = f"  (on {outcome.scope.text})" if outcome.scope else ""
            print(coloured("accepted"), one_line(f"{path.stem}: {outcome.verdict}: {outcome.statement}{scope}"))
            for name in outcome.statement.notations:
                print(one_line(f"  where {name} is {name.args[0]}"))
            print(f"  rests on: {', '.join(['core', *outcome.theories])}")
    accepted = len(outcomes) - len(faults)
    for folder in filter(_is_report, paths):
        faults += _faults_of_report(folder, outcomes)
    for fault in faults:
        print(coloured("rejected"), one_line(fault))
    print(f"{accepted} accepted, {len(faults)} rejected")
    raise Exit(1 if faults else 0)


def _is_report(path: Path) -> bool:
    from symrank.report.folder import MANIFEST

    return os.path.isdir(path / "certificates") or any(os.path.exists(path / n) for n in ("results.json", MANIFEST))


def _seconds_for(folder: Path) -> float:
    """A replay may repeat all the work of its search, as it does for a wide scope, and on a slower machine."""
    from symrank.report.earlier import longest_search
    from symrank.report.folder import Folder

    return min(3 * longest_search(Folder(folder)), _MOST_SECONDS)


def _certificates(path: Path) -> list[Path]:
    if _is_report(path):
        return sorted(path.glob("certificates/*.json"))
    if os.path.isdir(path):
        if found := sorted(path.glob("*.json")):
            return found
        raise InputError(f"there is no results.json and no certificate in {path}")
    if not os.path.exists(path) and path.suffix != ".json":
        raise InputError(f"{path} does not exist")
    return [path]


def _faults_of_report(path: Path, outcomes: "dict[Path, Judgement | str]") -> list[str]:
    from symrank.report.folder import Folder

    listed = Folder(path).listed
    try:
        records = _records(path / "results.json")
    except InputError as error:
        if not listed or "results.json" in listed:
            return [f"{path / 'results.json'}: {error}"]
        # It was written without the json format, so the manifest alone says which certificates belong to it.
        lost = (name for name in listed if name.startswith("certificates/") and path / name not in outcomes)
        return [f"{path / name}: the file is missing" for name in lost]
    return [f"{path / 'results.json'}: {fault}" for fault in _mismatches(path, records, outcomes)]


def _mismatches(folder: Path, records: list[dict[str, Any]], outcomes: "dict[Path, Judgement | str]") -> Iterator[str]:
    from symrank.language.claims import ClaimData
    from symrank.report.records import certificate_places, record_without_notes
    from symrank.runner.migration import was_right_once
    from symrank.runner.results import Result

    listed = set()
    for record in records:
        id = record["id"]
        if record.get("verdict") in ("undecided", "error") and record.get("certificate") is None:
            continue
        name, places = record.get("certificate"), certificate_places(id)
        path = folder / (name if name in places else places[-1])
        listed.add(path)
        judgement = outcomes.get(path, "")
        if name not in places or path not in outcomes:
            yield f"{id} is listed as {record.get('verdict')}, but its certificate is missing"
        elif not isinstance(judgement, str):
            certified = record_without_notes(Result(ClaimData(id, judgement.statement), judgement))
            for key in _CERTIFIED:
                if record.get(key) != certified[key] and not was_right_once(key, record.get(key), path):
                    said, shown = (shorten(str(source.get(key)), 200) for source in (record, certified))
                    yield f"{id}: it gives the {key} as {said}, and the certificate as {shown}"
    for path in outcomes:
        if path.parent == folder / "certificates" and path not in listed and path.exists():
            yield f"it lists no claim with the certificate {path.name}"


def _records(path: Path) -> list[dict[str, Any]]:
    from symrank.runner.text_files import read_json

    if not path.is_file():
        raise InputError("the file is missing: to replay the certificates without it, name their own folder")
    try:
        document = read_json(path)
    except MemoryError:
        raise InputError("it is too large") from None
    match document:
        case {"format": 1, "claims": list(claims)} if all(
            isinstance(claim, dict) and isinstance(claim.get("id"), str) for claim in claims
        ):
            return claims
    raise InputError('it is not of format 1, with a list "claims" of objects that each have an id')
