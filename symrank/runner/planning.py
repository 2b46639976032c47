"""Which claims to run, and the faults that show only when claims are put together."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from fnmatch import fnmatchcase

from symrank.language.claims import ClaimData
from symrank.language.errors import InputError
from symrank.runner.entries import Entry
from symrank.runner.workers import cycles


def plan(entries: Sequence[Entry], imported: Sequence[Entry] = (), only: Sequence[str] = ()) -> list[Entry]:
    """The entries that `only` picks and all they depend on, in reading order, each with its fault if it has one."""
    known: dict[str, Entry] = {}
    for entry in [*entries, *imported]:
        known.setdefault(entry.claim.id, entry)
    wanted = _with_dependencies(_picked([entry.claim.id for entry in entries], only, entries), known)
    own = {entry.claim.id for entry in entries}
    chosen = [entry for id, entry in known.items() if id in wanted and id not in own]
    # What could not be read might have held a claim that `only` picks.
    chosen += [entry for entry in entries if entry.claim.id in wanted or not entry.has_id]
    circles = cycles({id: known[id].claim.uses for id in known if id in wanted})
    return [replace(entry, fault=entry.fault or _fault(entry, known, circles)) for entry in chosen]


def _picked(ids: list[str], only: Sequence[str], entries: Sequence[Entry]) -> list[str]:
    if not only:
        return ids
    picked = []
    for pattern in only:
        matches = [id for id in ids if id == pattern or fnmatchcase(id, pattern)]
        if not matches and all(entry.has_id for entry in entries):
            raise InputError(f"no claim's id matches {pattern!r}{_suggestion(pattern, ids)}")
        picked += matches
    return picked


def _links(claim: ClaimData) -> tuple[str, ...]:
    return claim.uses if claim.corrects is None else (*claim.uses, claim.corrects)


def _with_dependencies(ids: list[str], known: dict[str, Entry]) -> set[str]:
    found: set[str] = set()
    while ids:
        id = ids.pop()
        if id in known and id not in found:
            found.add(id)
            ids += _links(known[id].claim)
    return found


def _fault(entry: Entry, known: dict[str, Entry], circles: dict[str, list[str]]) -> str | None:
    claim, first = entry.claim, known[entry.claim.id]
    if first is not entry:
        place = first.claim.place
        return f"duplicate id {claim.id!r}" + (f": it is already taken at {place.file}:{place.line}" if place else "")
    for id in _links(claim):
        if id not in known:
            return f"there is no claim with the id {id!r}{_suggestion(id, known.keys() - {claim.id})}"
    if claim.corrects == claim.id:
        return "a claim cannot correct itself"
    if claim.id in circles:
        return f"claims use each other in a cycle: {' uses '.join(circles[claim.id])}"
    return None


def _suggestion(id: str, ids: Iterable[str]) -> str:
    return "".join(f": did you mean {close!r}?" for close in get_close_matches(id, sorted(ids), n=1))
