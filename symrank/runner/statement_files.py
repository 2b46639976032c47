"""Files of text statements, one JSON object to a line."""

import json
import os
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from symrank.language.claims import ClaimData, Place, check_id
from symrank.language.errors import InputError
from symrank.language.parser import parse_statement
from symrank.language.slips import unused_integers
from symrank.runner.entries import Entry, shown_path, unreadable
from symrank.runner.text_files import read_text

_KEYS = ("id", "statement", "given", "integer", "define", "sequence")
_OTHER_WORDS = {
    **dict.fromkeys(("int", "ints", "natural", "naturals"), "integer"),
    **dict.fromkeys(("assume", "assuming", "assumptions", "condition", "conditions", "domain", "hypotheses"), "given"),
    **dict.fromkeys(("where", "for", "if"), "given"),
    **dict.fromkeys(("def", "defs", "definition", "definitions", "let", "recurrence"), "define"),
    "seq": "sequence",
}
_EXAMPLE = '{"id": "a", "statement": "2**n > n", "given": ["n >= 0"], "integer": ["n"]}'


def read_statements(path: Path) -> list[Entry]:
    lines = (line.strip(" \t\xa0\ufeff\x1a") for line in re.split(r"\r\n|\r|\n", read_text(path)))
    name = shown_path(path)
    return [_entry(line, Place(name, number)) for number, line in enumerate(lines, 1) if line]


def _entry(line: str, place: Place) -> Entry:
    fallback = f"{os.path.basename(place.file)}:{place.line}"
    try:
        record = json.loads(line, parse_int=str, parse_float=str, object_pairs_hook=_once_each)
        if not isinstance(record, dict):
            raise InputError(f"a line is an object, such as {_EXAMPLE}")
        id = fallback if record.get("id") is None else check_id(_decoded(record["id"]))
    except json.JSONDecodeError as error:
        return unreadable(fallback, place, f"column {error.colno}: this line is not JSON ({error.msg})")
    except RecursionError:
        return unreadable(fallback, place, "this line is nested too deep")
    except InputError as error:
        return unreadable(fallback, place, str(error))
    try:
        if not isinstance(record.get("statement"), str):
            raise InputError(f'a line needs a "statement" as text, such as {_EXAMPLE}')
        integers = [name for names in _texts(record, "integer") for name in names.replace(",", " ").split()]
        given, define, sequence = (_texts(record, key) for key in ("given", "define", "sequence"))
        statement = parse_statement(_decoded(record["statement"]), given, integers, define, sequence)
    except InputError as error:
        return Entry(ClaimData(id, None, place), str(error), is_text=True)
    notes = (*_near_misses(record), *unused_integers(statement, integers))
    return Entry(ClaimData(id, statement, place, notes=notes), is_text=True)


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key in _KEYS[1:]:
        if sum(name == key for name, _ in pairs) > 1:
            raise InputError(f'"{key}" stands twice, and one would be lost')
    return dict(pairs)


def _near_misses(record: dict[str, Any]) -> Iterator[str]:
    """Other keys are the user's own, and are ignored."""
    for key in (key for key in record if key not in _KEYS):
        word = key.strip().lower()[:40]
        if meant := _OTHER_WORDS.get(word) or next(iter(get_close_matches(word, _KEYS, n=1, cutoff=0.75)), None):
            yield f'the key "{key[:40]}" is ignored: did you mean "{meant}"?'


def _texts(record: dict[str, Any], key: str) -> list[str]:
    value = record.get(key)
    texts = [] if value in (None, "") else [value] if isinstance(value, str) else value
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise InputError(f'"{key}" is a list of texts, as in {_EXAMPLE}')
    return list(map(_decoded, texts))


def _decoded(value: Any) -> Any:
    if isinstance(value, str) and "\ufffd" in value:
        raise InputError(f"{value[:60]!r} has a character in an unknown encoding: save the file as UTF-8")
    return value
