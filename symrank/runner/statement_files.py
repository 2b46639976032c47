"""Files of text statements, one JSON object to a line."""

import json
import re
from pathlib import Path
from typing import Any

from symrank.language.claims import ClaimData, Place, check_id
from symrank.language.errors import InputError
from symrank.language.parser import parse_statement
from symrank.runner.entries import Entry, shown_path, unreadable

MAX_BYTES = 100_000_000
_EXAMPLE = '{"id": "a", "statement": "2**n > n", "given": ["n >= 0"], "integer": ["n"]}'


def read_text(path: Path) -> str:
    """A file in UTF-8, UTF-16 or UTF-32. Bytes that are none of these become U+FFFD."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {shown_path(path)}: {error.strerror}") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{shown_path(path)} is larger than the limit of {MAX_BYTES // 10**6} MB")
    return content.decode(json.detect_encoding(content), errors="replace")


def read_statements(path: Path) -> list[Entry]:
    lines = (line.strip(" \t\xa0\ufeff\x1a") for line in re.split(r"\r\n|\r|\n", read_text(path)))
    return [_entry(line, Place(shown_path(path), number)) for number, line in enumerate(lines, 1) if line]


def _entry(line: str, place: Place) -> Entry:
    fallback = f"{Path(place.file).name}:{place.line}"
    try:
        record = json.loads(line, parse_int=str, parse_float=str)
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
        statement = parse_statement(_decoded(record["statement"]), _texts(record, "given"), integers)
    except InputError as error:
        return Entry(ClaimData(id, None, place), str(error), is_text=True)
    return Entry(ClaimData(id, statement, place), is_text=True)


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
