"""What the user says that the prose meant: `% symrank:` comments, and the lines of a file beside the paper."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from symrank.documents.source.chains import Chain
from symrank.documents.source.files import text_of
from symrank.documents.source.splitting import split
from symrank.documents.source.tokens import Token, tokens_of
from symrank.language.errors import InputError
from symrank.language.latex import Unreadable, name_of, readings

SUFFIX = ".symrank"
_VERBS = ("given", "define", "integer", "function", "variable", "log", "skip")
_PLACE = re.compile(
    r"(?:(?P<file>[^:\\]+\.\w+):\s*)?(?:(?P<first>\d{1,9})(?:\s*[-–]\s*(?P<last>\d{1,9}))?\s*:)?(?P<rest>.*)"
)


@dataclass(frozen=True)
class Directive:
    verb: str
    text: str
    origin: Token  # where it was written
    file: str | None = None
    lines: range | None = None

    @cached_property
    def chains(self) -> list[Chain]:
        tokens = [token._replace(line=self.origin.line) for token in tokens_of(self.text, self.origin.file)]
        return [piece for piece in split(tokens, False) if isinstance(piece, Chain) and piece.signs]

    @cached_property
    def names(self) -> list[str | None]:
        return [name_of(each) for each in self.text.replace(",", " ").split()]

    def covers(self, sign: Token) -> bool:
        return self.file in (None, sign.file) and (self.lines is None or sign.line in self.lines)


def directive(origin: Token, text: str, file: str | None = None, lines: range | None = None) -> Directive:
    verb, _, rest = " ".join(text.replace("$", " ").split()).partition(" ")
    found = Directive(verb.lower(), rest.removeprefix("base "), origin, file, lines)
    if fault := _fault(found):
        raise InputError(f"{origin.file}:{origin.line}: {fault}")
    return found


def _fault(found: Directive) -> str | None:
    if found.verb not in _VERBS:
        return f"symrank cannot be told {found.verb!r}: start with one of {', '.join(_VERBS)}"
    if found.verb == "log":
        return None if re.fullmatch(r"e|[2-9]|[1-9]\d{1,5}", found.text) else "the base of log is e or a whole number"
    if found.verb == "skip":
        return None
    if found.verb not in ("given", "define"):
        return None if found.names and all(found.names) else f"write the letters after it, as in: {found.verb} n, k"
    if not found.chains or (found.verb == "define" and "=" not in found.chains[0].signs[0].text):
        return "write a comparison in LaTeX, as in: given n \\ge 2, or: define f(x) = x^2"
    try:
        for chain in found.chains:
            readings(chain.text)
    except Unreadable as error:
        return f"{found.text} cannot be read: {error.reason}"
    return None


def file_beside(paper: Path) -> Path:
    """paper.symrank, for paper.tex, paper.tar.gz or the folder paper."""
    paper = paper.resolve() if paper.is_dir() else paper
    return paper.with_name(re.sub(r"(\.(tex|ltx|latex|tar|t?gz|bz2|xz|zip))+$", "", paper.name) + SUFFIX)


def directives_in(path: Path, main: str) -> list[Directive]:
    """Lines without a file's name are those of `main`."""
    found = []
    for number, line in enumerate(text_of(path).split("\n"), 1):
        if line.strip() and line.strip()[0] not in "#%" and (said := _PLACE.fullmatch(line.strip())):
            lines = range(int(said["first"]), int(said["last"] or said["first"]) + 1) if said["first"] else None
            file = said["file"] or (main if lines is not None else None)
            found.append(directive(Token("", path.name, number), said["rest"], file, lines))
    return found
