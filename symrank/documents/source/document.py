"""What the user named, opened: a file, a chapter, a folder or an archive."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from symrank.documents.source.archives import is_archive, unpack
from symrank.documents.source.expansion import Expansion
from symrank.documents.source.files import (
    Tree,
    has_preamble,
    is_macros,
    main_file_for,
    main_files_in,
    repository_of,
    text_of,
)
from symrank.documents.source.sentences import Scanner, Sentence
from symrank.language.errors import InputError
from symrank.runner.entries import shown_path

_BEGINS = re.compile(r"^[^%\n]{0,200}\\begin\s*\{document\}", re.M)


class Document:
    def __init__(self, tree: Tree, parts: list[Path], main: Path | None = None) -> None:
        """`parts` are read for their formulas, and `main` for the macros of a part that has no preamble."""
        self.tree, self.parts, self._main = tree, parts, main

    def sentences(self) -> Iterator[Sentence]:
        """Each part starts with an empty sentence of no scope, which has the directives of its preamble."""
        done: set[Path] = set()
        for part in self.parts:
            if part in done:
                continue
            text = self.tree.read(part)
            expansion = Expansion(self.tree, part if has_preamble(text) else self._main or part)
            scanner = Scanner(expansion)
            directives = [] if has_preamble(text) else self._borrow_macros(part, scanner)
            expansion.open(part, text)
            if _BEGINS.search(text):
                directives += scanner.preamble()
            yield Sentence([], (), (), 0, directives)
            # Two main files may share a chapter, which is reported once.
            expansion.wanted = lambda path, text, before=frozenset(done): path not in before or is_macros(text)  # type: ignore[misc]
            yield from scanner.sentences()
            done |= set(self.tree.files)

    def _borrow_macros(self, chapter: Path, scanner: Scanner) -> list:
        expansion = scanner.expansion
        if self._main is None:
            for package in sorted(chapter.parent.glob("*.sty")):
                if package.resolve().is_relative_to(self.tree.root):
                    expansion.open(package)
            return scanner.preamble()
        notes = dict(self.tree.notes)
        expansion.wanted = lambda path, text: path != chapter
        expansion.open(self._main)
        directives = scanner.preamble()
        expansion.wanted = lambda path, text: path != chapter and is_macros(text)
        while expansion.take():
            pass
        self.tree.notes = notes  # what the main file lacks is no fault of the chapter
        return directives


@contextmanager
def opened(path: Path) -> Iterator[Document]:
    with ExitStack() as stack:
        notes: list[str] = []
        folder = path.resolve() if path.is_dir() else None
        if is_archive(path):
            folder = Path(stack.enter_context(TemporaryDirectory(prefix="symrank-"))).resolve()
            notes = unpack(path, folder)
        if folder:
            parts = [part.resolve() for part in main_files_in(folder)]
            if not parts:
                raise InputError(f"there is no .tex file in {shown_path(path)}")
            document = Document(Tree(folder, folder), parts)
        else:
            file = path.parent.resolve() / path.name
            main = None if has_preamble(text_of(path)) else main_file_for(file)
            root = (main or file).parent
            document = Document(Tree(root, file.parent, repository_of(root)), [file], main)
        document.tree.notes |= dict.fromkeys(notes)
        yield document
