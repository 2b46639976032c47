"""A document as one run of tokens, with its inputs followed and its macros expanded. TeX is never run."""

import re
from collections.abc import Callable
from pathlib import Path

from symrank.documents.source.files import Tree
from symrank.documents.source.macros import Macro, Macros, took_branch
from symrank.documents.source.stream import Stream
from symrank.documents.source.tokens import PARAGRAPH, Token, tokens_of
from symrank.language.errors import InputError

MAX_EXPANSION = 200_000  # tokens from one use of a macro
_MAX_GROWTH, _MAX_NESTING, _LONGEST_NAME = 50, 50, 400
_INPUTS = (r"\input", r"\include", r"\subfile", r"\InputIfFileExists")
_IMPORTS = (r"\import", r"\subimport", r"\inputfrom", r"\subinputfrom", r"\includefrom")
_PICTURES = (".pdf_tex", ".pdf_t", ".pstex_t", ".eps_tex", ".pgf", ".tikz", ".eepic")
_PACKAGES = {r"\usepackage": ".sty", r"\RequirePackage": ".sty", r"\documentclass": ".cls"}
_CONDITIONALS = re.compile(r"\\if(x|num|dim|odd|case|defined|csname|cat|[hv]mode|pdf|@\w+)?")


class Expansion:
    def __init__(self, tree: Tree, main: Path) -> None:
        self.tree, self.folder = tree, main.parent
        self.stream, self.macros = Stream(), Macros()
        self.in_math = False
        self.wanted: Callable[[Path, str], bool] = lambda path, text: True  # which inputs to follow
        self._switches = {r"\iftrue": True, r"\iffalse": False}
        self._taken: list[bool] = []  # for each open conditional, whether its \else is to be skipped
        self._packages: set[Path] = set()
        self._fresh, self._from_this_use, self._from_all = 0, 0, 0

    def open(self, path: Path, text: str | None = None) -> None:
        text = self.tree.read(path) if text is None else text
        is_package = path.suffix in (".sty", ".cls")
        self._packages |= {path} if is_package else set()
        self.stream.enter(path, tokens_of(text, self.tree.name(path), is_package=is_package))

    def take(self) -> Token | None:
        """The next token that is no macro. \\begin{name} and \\end{name} are one token each."""
        while token := self.stream.take():
            name = token.text
            if name[0] != "\\":
                return token
            if name in (r"\begin", r"\end"):
                token = token._replace(text=f"{name}{{{self.stream.word()}}}")
            if not token.is_final and (macro := self.macros.known.get(token.text)):
                self._expand(token, macro)
            elif definer := self.macros.definers.get(name):
                definer(token, self.stream)
            elif not (self._followed(token) or self._branched(name) or took_branch(token, self.stream)):
                return token
        return None

    def _expand(self, use: Token, macro: Macro) -> None:
        if self.stream.fresh != self._fresh:
            self._from_this_use = 0
        tokens = macro.used(use, self.stream)
        self._fresh = self.stream.fresh
        self._from_this_use += len(tokens) + 10
        self._from_all += len(tokens)
        fault = f"{use.file}:{use.line}: the macro {use.text} expands without end, or to over {MAX_EXPANSION:,} tokens"
        if self._from_all > _MAX_GROWTH * self._fresh + 5 * MAX_EXPANSION:
            raise InputError(f"{use.file}:{use.line}: macros make the document over {_MAX_GROWTH} times as long")
        if self._from_this_use <= MAX_EXPANSION:
            self.stream.put_back(tokens)
        elif macro.file.endswith((".sty", ".cls")):  # a package may well end it by means that are not followed here
            self.tree.notes[f"{fault}; it was left out"] = None
            del self.macros.known[use.text]
        else:
            raise InputError(fault)

    def _followed(self, token: Token) -> bool:
        stream = self.stream
        if token.text in _PACKAGES:
            stream.option()
            for name in reversed(stream.word().split(",")):
                self.macros.use_package(name.strip())
                path = self._find(name.strip(), _PACKAGES[token.text])
                if path and path.suffix == _PACKAGES[token.text] and path not in self._packages:
                    self.open(path)
        elif token.text in _IMPORTS:
            stream.skips("*")
            self._input(token, f"{self._file_name().rstrip('/') or '.'}/{self._file_name()}")
        elif token.text in _INPUTS:
            self._input(token, self._file_name())
        elif token.text == r"\endinput":
            stream.leave()
        else:
            return False
        return True

    def _file_name(self) -> str:
        if self.stream.skips("{"):
            tokens = self.stream.until("}") or []
        else:
            tokens = [first] if (first := self.stream.visible()) else []
            while (token := self.stream.take()) and token.text not in (" ", PARAGRAPH, "}") and len(tokens) < 100:
                tokens.append(token)
            self.stream.put_back([token] if token else [])
        name, letters = Stream(), []
        name.put_back(tokens)
        for _ in range(_LONGEST_NAME):
            if not (token := name.take()):
                break
            if macro := self.macros.known.get(token.text):
                name.put_back(macro.used(token, name)[:_LONGEST_NAME])
            else:
                letters.append(token.text)
        return "".join(letters).strip(' "')

    def _find(self, name: str, suffix: str) -> Path | None:
        return self.tree.find(name, suffix, [self.folder, *(path.parent for path in self.stream.open_files[::-1])])

    def _input(self, token: Token, name: str) -> None:
        path, place = self._find(name, ".tex"), f"{token.file}:{token.line}"
        if path is None:
            if not token.file.endswith((".sty", ".cls")) and not name.endswith(_PICTURES):
                self.tree.notes[f"{place}: {name} was not read: it is not in the document's folder"] = None
            return
        if path in self.stream.open_files:
            raise InputError(f"{place}: {self.tree.name(path)} inputs itself")
        if len(self.stream.open_files) > _MAX_NESTING:
            raise InputError(f"{place}: inputs are nested more than {_MAX_NESTING} deep")
        if path.suffix not in (*_PICTURES, ".bbl") and self.wanted(path, text := self.tree.read(path)):
            self.open(path, text)

    def _branched(self, name: str) -> bool:
        """A switch is followed. Of any other conditional both branches are read."""
        if name == r"\newif":
            self._switches[self.stream.word()] = False
        elif (
            name.endswith(("true", "false"))
            and (switch := r"\if" + re.sub("(true|false)$", "", name[1:])) in self._switches
        ):
            self._switches[switch] = name.endswith("true")
        elif name in self._switches or name == r"\ifmmode" or (name == r"\if" and self.stream.skips("0")):
            holds = self._switches.get(name, self.in_math and name == r"\ifmmode")
            if holds or self._skip_branch() == r"\else":
                self._taken.append(holds)
        elif _CONDITIONALS.fullmatch(name):
            self._taken.append(False)
        elif name in (r"\else", r"\fi"):
            if self._taken and (name == r"\fi" or self._taken[-1]) and self._taken.pop() and name == r"\else":
                self._skip_branch()
        else:
            return False
        return True

    def _skip_branch(self) -> str:
        depth = 0
        while token := self.stream.take():
            if depth == 0 and token.text in (r"\else", r"\fi"):
                return token.text
            opens = token.text in self._switches or token.text == r"\ifmmode" or _CONDITIONALS.fullmatch(token.text)
            depth += bool(opens) - (token.text == r"\fi")
        return ""
