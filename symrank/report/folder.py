"""Replacing one report by the next, in a folder that may also hold the user's files."""

import hashlib
import json
import os
import signal
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from symrank.language.errors import InputError

MANIFEST = ".symrank-files.json"


def replace_files(out: Path, files: Mapping[str, bytes]) -> None:
    """Write `files` under `out`, and remove what the last call wrote, unless it has been edited since.

    Everything is written aside first, so a full disk or an interrupt leaves the previous files as they were.
    """
    manifest = {"format": 1, "files": {name: _digest(content) for name, content in files.items()}}
    files = {**files, MANIFEST: json.dumps(manifest, indent=1).encode()}
    try:
        out.mkdir(parents=True, exist_ok=True)
        for name in files:
            (out / name).parent.mkdir(exist_ok=True)
            if (out / name).is_dir():
                raise InputError(f"cannot write {out / name}: a folder has that name")
        stale = _written_earlier(out, but=files)
        with tempfile.TemporaryDirectory(dir=out, prefix=".symrank-") as aside:
            staged = {name: Path(aside, str(index)) for index, name in enumerate(files)}
            for name, path in staged.items():
                path.write_bytes(files[name])
            with _uninterrupted():
                for path in stale:
                    path.unlink(missing_ok=True)
                for name, path in staged.items():
                    os.replace(path, out / name)
    except OSError as error:
        raise InputError(f"cannot write the report to {out}: {error.strerror or error}") from error


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _written_earlier(out: Path, but: Mapping[str, bytes]) -> list[Path]:
    try:
        digests = dict(json.loads((out / MANIFEST).read_bytes())["files"])
    except (OSError, ValueError, TypeError, KeyError):
        return []
    # Names come from the folder and not from the manifest, so a damaged manifest cannot point elsewhere.
    present = {path.relative_to(out).as_posix(): path for path in [*out.iterdir(), *out.glob("certificates/*")]}
    return [
        path
        for name, path in present.items()
        if name in digests and name not in but and path.is_file() and _digest(path.read_bytes()) == digests[name]
    ]


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and termination until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda caught, _: received.append(caught))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for caught in received:
            signal.raise_signal(caught)
