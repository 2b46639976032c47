"""Replacing one report by the next, in a folder that may also hold the user's files."""

import hashlib
import json
import os
import shutil
import signal
import threading
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from symrank.language.errors import InputError
from symrank.report.seals import is_sealed, is_unsealed_summary

MANIFEST, LOCK, _ASIDE = ".symrank-files.json", ".symrank-lock", ".symrank-aside"
SUMMARY = "summary.md"
_MOST_NAMED = 5


class Folder:
    """A report's folder, with what its manifest says at this moment."""

    def __init__(self, path: Path) -> None:
        self.path = path
        manifest = json_object(_content(path / MANIFEST))
        self.listed, replaced, self.shown = (_table(manifest.get(key)) for key in ("files", "replaced", "shown"))
        self.is_settled = "replaced" not in manifest  # false if a run was killed as it wrote
        self._wrote_seal = manifest.get("sealed") is True
        # By the name in lower case, since the file system may not tell the cases apart.
        self._digests: dict[str, list[str]] = defaultdict(list)
        for name, digest in [*self.listed.items(), *replaced.items()]:
            self._digests[name.lower()].append(digest)

    def own(self, name: str) -> bytes | None:
        """The file's content, if symrank wrote it and it has not been edited since."""
        content = None if os.path.islink(self.path / name) else _content(self.path / name)
        if content is None or _digest(content) in self._digests[name.lower()]:
            return content
        if name != SUMMARY:
            return None
        # It may have come through git. With no seal, only a manifest of its own time can tell that it was edited.
        edited = name in self.listed and not self._wrote_seal
        return content if is_sealed(content) or (is_unsealed_summary(content) and not edited) else None

    def wrote(self, name: str) -> bool:
        """Whether the file is as the last run in this very folder left it."""
        content = self.own(name)
        return content is not None and _digest(content) == self.listed.get(name)

    def is_foreign(self, name: str) -> bool:
        return os.path.lexists(self.path / name) and self.own(name) is None

    def require_room(self, names: Collection[str], *, force: bool = False) -> None:
        """Raises InputError unless files of these names can be written without losing anything."""
        for folder in (self.path / below for below in dict.fromkeys(["", *map(os.path.dirname, names)])):
            existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
            if not os.path.isdir(existing) or not os.access(existing, os.W_OK):
                raise InputError(f"cannot write the report to {self.path}: {existing} is not a writable folder")
        names = [name for name in names if os.path.lexists(f"{self.path}/{name}")]
        for name in names:
            if os.path.isdir(self.path / name):
                raise InputError(f"cannot write {self.path / name}: a folder has that name")
        if not force and (foreign := [str(self.path / name) for name in names if self.is_foreign(name)]):
            more = f" and {len(foreign) - _MOST_NAMED} more" * (len(foreign) > _MOST_NAMED)
            it, has = ("it", "it has") if len(foreign) == 1 else ("them", "they have")
            raise InputError(
                f"will not replace {', '.join(foreign[:_MOST_NAMED])}{more}: symrank did not write {it}, or {has} "
                f"been edited since. Move {it}, choose another folder with --out, or replace {it} with --force"
            )

    def replace(
        self, files: Mapping[str, bytes], *, keep: Collection[str] = (), shown: Mapping[str, Any], force: bool = False
    ) -> None:
        """Write `files`, and remove symrank's other files except those to `keep`. The caller holds the lock.

        Everything is written aside first, so a full disk or an interrupt leaves the previous files as they were.
        """
        self.require_room(files, force=force)
        aside = self.path / _ASIDE
        try:
            # Names come from the folder and not from the manifest, so a damaged manifest cannot point elsewhere.
            paths = [*self.path.iterdir(), *self.path.glob("certificates/*")]
            names = (path.relative_to(self.path).as_posix() for path in paths)
            ours = (name for name in names if self._digests[name.lower()])
            old = {name: _digest(content) for name in ours if (content := self.own(name)) is not None}
            new = {name: old[name] for name in keep if name in old} | {name: _digest(files[name]) for name in files}
            # The first manifest vouches for both generations, in case the process is killed between the two.
            listing = {"files": new, "sealed": self._wrote_seal or SUMMARY in files}
            first, last = listing | {"replaced": old}, listing | {"shown": shown}
            changed = [(name, content) for name, content in files.items() if old.get(name) != new[name]]
            steps = [(MANIFEST, _manifest(first)), *changed, (MANIFEST, _manifest(last))]
            shutil.rmtree(aside, ignore_errors=True)
            aside.mkdir()
            for below in {os.path.dirname(name) for name, _ in changed}:
                (self.path / below).mkdir(exist_ok=True)
            for index, (_, content) in enumerate(steps):
                (aside / str(index)).write_bytes(content)
            with _uninterrupted():
                for name in old.keys() - new.keys():
                    (self.path / name).unlink(missing_ok=True)
                for index, (name, _) in enumerate(steps):
                    os.replace(f"{aside}/{index}", f"{self.path}/{name}")
        except OSError as error:
            raise _unwritable(self.path, error) from error
        finally:
            shutil.rmtree(aside, ignore_errors=True)


@contextmanager
def locked(path: Path, on_wait: Callable[[], None] = lambda: None) -> Iterator[Folder]:
    """Wait until no other run writes there. It may be nested, and a process that is killed lets go."""
    from filelock import FileLock, Timeout

    with ExitStack() as held:
        try:
            path.mkdir(parents=True, exist_ok=True)
            lock = FileLock(path.resolve() / LOCK, is_singleton=True)
            try:
                held.enter_context(lock.acquire(blocking=False))
            except Timeout:
                on_wait()
                held.enter_context(lock.acquire())
        except OSError as error:
            raise _unwritable(path, error) from error
        yield Folder(path)


def json_object(content: bytes | None) -> dict[str, Any]:
    """Empty if the file is missing or damaged."""
    with suppress(ValueError, RecursionError):
        return _table(json.loads(content or b""))
    return {}


def _table(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _content(path: Path) -> bytes | None:
    with suppress(OSError):
        return path.read_bytes() if path.is_file() else None
    return None


def _manifest(entries: dict[str, Any]) -> bytes:
    return json.dumps({"format": 1} | entries).encode()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot write the report to {path}: {error.strerror or error}")


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and termination until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda caught, _: received.append(caught))
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for caught in received:
            signal.raise_signal(caught)
