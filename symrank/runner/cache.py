"""What this very symrank has worked out before, in the user's own cache folder. Any failure only costs time.

A record is believed, so the folder must be the user's alone, as the installed code is. Nothing else is believed.
"""

import json
import os
import pickle
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

from symrank.language.terms import Term
from symrank.runner.certificates import Certificate

Value = TypeVar("Value")

_LIBRARIES = ("flint", "sympy", "mpmath", "numpy", "scipy", "jinja2", "latex2mathml", "anyascii")
_DAY, _KEPT_DAYS = 86_400, 30
_DIGEST_BYTES = 32
_NEW_FILE = os.O_WRONLY | os.O_CREAT | os.O_EXCL


@dataclass(frozen=True)
class Cache:
    """Values by keys, which are made of JSON, terms and dataclasses. With no folder it keeps nothing."""

    folder: Path | None = None
    reads: bool = True

    @staticmethod
    def of_user(*, fresh: bool = False) -> "Cache":
        return Cache(_own_folder(), reads=not fresh)

    def remembered(self, make: Callable[[], Value], *key: object) -> Value:
        if (value := self.get(*key)) is None:
            self.put(value := make(), *key)
        return value

    def get(self, *key: object) -> Any:
        """None if there is no sound record."""
        if not self.reads or self.folder is None:
            return None
        try:
            path = f"{self.folder}/{(name := _name(key))}"
            with open(path, "rb", buffering=0) as file:
                status, seal, content = os.fstat(file.fileno()), file.read(_DIGEST_BYTES), file.read()
            if not _is_own(status) or seal != _seal(name, content):
                return None
            if time.time() - status.st_mtime > _DAY:
                with suppress(OSError):
                    os.utime(path)  # so that it is not pruned
            return pickle.loads(content)
        except Exception:
            return None

    def put(self, value: object, *key: object) -> None:
        """A record that is half written has no valid seal, so it needs no renaming into place."""
        if self.folder is None:
            return
        with suppress(Exception):
            path, content = f"{self.folder}/{(name := _name(key))}", pickle.dumps(value)
            try:
                descriptor = os.open(path, _NEW_FILE, 0o600)
            except FileExistsError:
                os.unlink(path)
                descriptor = os.open(path, _NEW_FILE, 0o600)
            with open(descriptor, "wb", buffering=0) as file:
                file.write(_seal(name, content) + content)


NO_CACHE = Cache()


def _sha256(content: bytes) -> Any:
    from hashlib import sha256  # slow to import, and `check` keeps no records

    return sha256(content)


def digest(value: object) -> str:
    return _sha256(value if isinstance(value, bytes) else _as_json(value).encode()).hexdigest()


def _plain(value: Any) -> object:
    if isinstance(value, Term):
        return [_term_digest(value)]
    if isinstance(value, Certificate):
        return [digest(value.content)]
    names = _field_names(type(value))  # type: ignore[arg-type]
    parts = [getattr(value, name) for name in names] if names else vars(value).values()
    return [type(value).__name__, *[list(part.items()) if isinstance(part, dict) else part for part in parts]]


_as_json = json.JSONEncoder(default=_plain, check_circular=False).encode


@cache
def _field_names(kind: type) -> list[str]:
    return [each.name for each in fields(kind)] if is_dataclass(kind) else []


@lru_cache(maxsize=1 << 17)
def _term_digest(term: Term) -> str:
    """In full: the printed form of a term would leave out what its notations stand for."""
    value = _term_digest(term.value) if isinstance(term.value, Term) else str(term.value)
    return digest(ascii((term.op, term.sort, value, *map(_term_digest, term.args))).encode())


def _name(key: object) -> str:
    return digest([_installation(), key]) + ".record"


def _seal(name: str, content: bytes) -> bytes:
    return _sha256(name.encode() + content).digest()


def _is_own(status: os.stat_result) -> bool:
    return status.st_uid == os.geteuid() and not status.st_mode & 0o022


@cache
def _installation() -> str:
    """Every byte of the package, kernel included, and which Python and libraries it runs on."""
    found, package = _sha256(sys.version.encode()), Path(__file__).parents[1]
    for folder, below, names in os.walk(package):
        below[:] = sorted(name for name in below if name != "__pycache__")
        for path in (os.path.join(folder, name) for name in sorted(names)):
            with suppress(OSError), open(path, "rb") as file:
                found.update(os.fsencode(path.removeprefix(str(package))) + _sha256(file.read()).digest())
    for spec in map(find_spec, _LIBRARIES):
        with suppress(OSError):
            found.update(repr(spec and spec.origin and (spec.origin, os.stat(spec.origin).st_mtime_ns)).encode())
    return found.hexdigest()


def _own_folder() -> Path | None:
    from platformdirs import user_cache_path

    try:
        folder = Path(os.environ.get("SYMRANK_CACHE") or user_cache_path("symrank")).absolute() / "records"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not _is_own(folder.stat()):
            return None
    except (OSError, RuntimeError):  # the second if there is no home folder
        return None
    with suppress(OSError):
        _prune(folder)
    _installation()  # now, while the files are still those that are running
    return folder


def _prune(folder: Path) -> None:
    """Once a day, remove the records that nothing has used for a month."""
    stamp, now = folder / "pruned", time.time()
    if stamp.exists() and now - stamp.stat().st_mtime < _DAY:
        return
    stamp.touch()
    for record in folder.glob("*.record"):
        if now - record.stat().st_mtime > _KEPT_DAYS * _DAY:
            record.unlink()
