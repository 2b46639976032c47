"""The files of a document. Nothing outside its own tree is read."""

import json
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from symrank.language.errors import InputError
from symrank.runner.entries import shown_path
from symrank.runner.text_files import read_bytes

MAX_FILE_BYTES, MAX_TOTAL_BYTES, MAX_FILES = 20_000_000, 100_000_000, 10_000
SUFFIXES = (".tex", ".ltx", ".latex")
_LEVELS_ABOVE = 3
_PREAMBLE = re.compile(r"^[^%\n]{0,200}\\document(?:class|style)\b(?![^\n]{0,200}\{(?:subfiles|standalone)\})", re.M)


def decoded(content: bytes) -> str:
    """With \\n for every line end. What is no Unicode is taken for Windows-1252, which includes Latin-1."""
    encoding = json.detect_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode("cp1252" if encoding == "utf-8" else encoding, errors="replace")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\0\x1a")


def text_of(path: Path) -> str:
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(f"cannot read {shown_path(path)}: it is not a regular file")
    text = decoded(read_bytes(path, MAX_FILE_BYTES))
    if "\0" in text or text.startswith(("%PDF-", "%!PS", "{\\rtf")):
        raise InputError(f"{shown_path(path)} is not LaTeX source: give the .tex file, its folder or its archive")
    return text


class Tree:
    """The folder `root` and all below it, and the files of macros in `repository`. Names are relative to `home`."""

    def __init__(self, root: Path, home: Path, repository: Path | None = None) -> None:
        self.root, self.home, self.repository = root.resolve(), home.resolve(), repository
        self.files: dict[Path, None] = {}
        self.notes: dict[str, None] = {}
        self.size = 0

    def name(self, path: Path) -> str:
        return Path(os.path.relpath(path, self.home)).as_posix()

    def read(self, path: Path) -> str:
        text = text_of(path)
        self.files[path] = None
        self.size += len(text) + MAX_TOTAL_BYTES // MAX_FILES
        if self.size > MAX_TOTAL_BYTES:
            limits = f"{MAX_TOTAL_BYTES // 10**6} MB or {MAX_FILES:,} inputs"
            raise InputError(f"with {self.name(path)} the document is larger than the limit of {limits}")
        return text

    def find(self, name: str, suffix: str, folders: Iterable[Path]) -> Path | None:
        for folder in folders:
            for spelling in (name + suffix, name):
                try:
                    path = (folder / spelling).resolve()
                    if (path.is_relative_to(self.root) or self._is_shared(path)) and path.is_file():
                        return path
                except (OSError, ValueError, RuntimeError):  # too long, a null, or a loop of links
                    continue
        return None

    def _is_shared(self, path: Path) -> bool:
        if not self.repository or not path.is_relative_to(self.repository) or not path.is_file():
            return False
        return path.suffix in (".sty", ".cls") or any(is_macros(text) for _, text in _texts([path], self.repository))


def repository_of(folder: Path) -> Path | None:
    """The git repository in which the folder lies, unless that is the user's whole home."""
    above = (each for each in folder.parents[:_LEVELS_ABOVE] if os.path.exists(each / ".git"))
    found = None if os.path.exists(folder / ".git") else next(above, None)
    return None if found and Path(os.path.realpath(os.path.expanduser("~"))).is_relative_to(found) else found


def is_macros(text: str) -> bool:
    return bool(re.search(r"\\(newcommand|def)\b", text)) and not re.search(r"\\(chapter|section)\*?[{\[]", text)


def has_preamble(text: str) -> bool:
    return "\\document" in text and bool(_PREAMBLE.search(text))


def _texts(paths: Iterable[Path], root: Path) -> Iterator[tuple[Path, str]]:
    for path in paths:
        if path.suffix.lower() in SUFFIXES and path.resolve().is_relative_to(root):
            try:
                yield path, text_of(path)
            except InputError:
                continue


def main_file_for(chapter: Path) -> Path | None:
    """The nearest file with a preamble that names the chapter; or else one beside it, or one folder up."""
    names_it = re.compile(rf"\\\w+\*?(?:\{{[^{{}}\n]*\}})?[{{ ](?:[^{{}}\n]*/)?{re.escape(chapter.stem)}\b")
    others: list[tuple[int, int, Path]] = []
    for level, folder in enumerate(chapter.parents[: _LEVELS_ABOVE + 1]):
        try:
            beside = sorted(folder.iterdir())
        except OSError:
            break
        for path, text in _texts(beside, folder):
            if has_preamble(text):
                if names_it.search(text):
                    return path
                inputs = len(re.findall(r"\\(?:input|include)\b", text))
                others += [(level, -inputs, path)] * (level <= 1 and inputs > 0)
        if (folder / ".git").exists():
            break
    return min(others)[2] if others else None


def main_files_in(folder: Path) -> list[Path]:
    """Those with a preamble, the outermost and longest first; or every LaTeX file, if none has one."""
    paths: list[Path] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        paths += [Path(parent, name) for name in sorted(names) if name.lower().endswith(SUFFIXES) and name[0] != "."]
        if len(paths) > MAX_FILES:
            raise InputError(f"the folder has more than {MAX_FILES:,} LaTeX files: name the main one")
    found = [(path, has_preamble(text), len(text)) for path, text in _texts(paths, folder)]
    mains = sorted((len(path.parts), -size, path) for path, is_main, size in found if is_main)
    return [path for *_, path in mains] or [path for path in paths if path.resolve().is_relative_to(folder)]
