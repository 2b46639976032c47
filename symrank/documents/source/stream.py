"""Tokens that can be put back, and the ways in which TeX takes arguments from them."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from symrank.documents.source.tokens import PARAGRAPH, Token, spelt

_LONGEST_ARGUMENT, _LONGEST_OPTION = 20_000, 400  # in tokens


class Stream:
    def __init__(self) -> None:
        self._pending: list[Token] = []  # the next is last
        self._files: list[tuple[Path, Iterator[Token], list[Token]]] = []
        self.fresh = 0  # how many tokens came from files
        self._wasted = 0  # how many were searched for a closer in vain

    @property
    def open_files(self) -> list[Path]:
        return [path for path, *_ in self._files]

    def enter(self, path: Path, tokens: Iterator[Token]) -> None:
        self._files.append((path, tokens, self._pending))
        self._pending = []

    def leave(self) -> None:
        if self._files:
            self._pending = self._files.pop()[2]

    def take(self) -> Token | None:
        while not self._pending:
            if not self._files:
                return None
            if token := next(self._files[-1][1], None):
                self.fresh += 1
                return token
            self.leave()
        return self._pending.pop()

    def put_back(self, tokens: Sequence[Token]) -> None:
        self._pending += reversed(tokens)

    def visible(self) -> Token | None:
        while (token := self.take()) and token.text == " ":
            pass
        return token

    def skips(self, text: str) -> bool:
        """Take the next visible token if it is this one."""
        token = self.take()
        blanks = [token] if token and token.text == " " else []
        token = self.visible() if blanks else token
        if token and token.text != text:
            self.put_back([*blanks, token])
        return bool(token and token.text == text)

    def argument(self, *, long: bool = False) -> list[Token]:
        """One character or command, or a group without its braces. A group that is never closed gives nothing."""
        token = self.visible()
        if token is None:
            return []
        if token.text == "{":
            found = self.until("}", _LONGEST_ARGUMENT if long else _LONGEST_OPTION, long=long)
            if found is None:
                self.put_back([token])
            return found or []
        if token.text in ("}", PARAGRAPH):
            self.put_back([token])
            return []
        if token.text[0].isalnum() and len(token.text) > 1:
            self.put_back([token._replace(text=token.text[1:])])
            return [token._replace(text=token.text[0])]
        return [token]

    def word(self) -> str:
        return spelt(self.argument())

    def option(self) -> list[Token] | None:
        if not self.skips("["):
            return None
        found = self.until("]", _LONGEST_OPTION)
        if found is None:
            self.put_back([Token("[", "", 0)])
        return found

    def until(self, closer: str, limit: int = _LONGEST_OPTION, *, long: bool = False) -> list[Token] | None:
        """The tokens before the next `closer` outside all braces. If there is none, nothing is taken."""
        found: list[Token] = []
        depth = 0
        if self._wasted > 10 * (self.fresh + _LONGEST_ARGUMENT):  # so that unclosed braces take linear time
            limit = min(limit, _LONGEST_OPTION)
        while len(found) < limit and (token := self.take()):
            if depth == 0 and token.text == closer:
                return found
            found.append(token)
            depth += (token.text == "{") - (token.text == "}")
            if depth < 0 or (token.text == PARAGRAPH and not long):
                break
        self.put_back(found)
        self._wasted += len(found)
        return None
