"""What `rank`, `advise` and `optimize` share: options, reading a link file, and printing."""

from __future__ import annotations

import json
import os
import sys
import threading
import time
from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated, Any

import typer

from symrank.pagerank.links.options import Options

if TYPE_CHECKING:
    from symrank.pagerank.sites import Site

MAX_FRACTION_WIDTH = 50

File = Annotated[
    str, typer.Argument(metavar="FILE", help="A list of links, a crawler's export or GraphML; - for stdin.")
]
Damping = Annotated[str, typer.Option("--alpha", metavar="NUMBER", help="The damping factor, such as 0.85 or 17/20.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Exact = Annotated[bool | None, typer.Option("--exact/--float", help="Insist on fractions, or on floating point.")]
SourceColumn = Annotated[
    str | None, typer.Option(metavar="NAME", help="The linking page's column, by header or number.")
]
TargetColumn = Annotated[
    str | None, typer.Option(metavar="NAME", help="The linked page's column, by header or number.")
]
Separator = Annotated[
    str | None, typer.Option(metavar="SEP", help="comma, semicolon, tab, space, arrow or a character.")
]
Header = Annotated[bool | None, typer.Option("--header/--no-header", help="Whether the first row names the columns.")]
SkipRows = Annotated[int, typer.Option(min=0, metavar="N", help="Skip the first N lines.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The encoding, if not Unicode, such as cp1252.")]
LinkType = Annotated[str | None, typer.Option(metavar="TYPE", help="Read only the rows of this Type.")]
KeepNofollow = Annotated[bool, typer.Option("--keep-nofollow", help="Keep links that a crawler marks as nofollow.")]


class Status:
    """A line of progress on a terminal's stderr, once a run has taken a second."""

    def __init__(self) -> None:
        self.text = "starting"
        self._done = threading.Event()
        self._ticker = threading.Thread(target=self._tick, daemon=True)

    def __enter__(self) -> Status:
        # The solvers are sparse, and a pool of idle BLAS threads only slows the start.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        if sys.stderr.isatty():
            self._ticker.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        if self._ticker.is_alive():
            self._ticker.join()

    def _tick(self) -> None:
        started, width = time.monotonic(), 0
        while not self._done.wait(0.25 if width else 1):
            line = f"{self.text} ({time.monotonic() - started:.0f} s)".ljust(width)
            width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if width:
            print("\r" + " " * width, end="\r", file=sys.stderr, flush=True)


def read_site(file: str, options: Options) -> Site:
    with Status() as status:
        from symrank.pagerank.links.reader import read_file

        read = read_file(file, options, lambda links: setattr(status, "text", f"read {links:,} links"))
    for note in read.notes:
        print(f"note: {one_line(note)}", file=sys.stderr)
    return read.site


def one_line(name: object) -> str:
    """The name with everything spelt out that could steer a terminal or break a line."""
    text = str(name)
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def spell_bound(bound: float) -> str:
    """An error bound to two digits, rounded up."""
    return f"{Context(prec=2, rounding=ROUND_CEILING).create_decimal_from_float(bound):e}" if bound else "0"


def decimal(value: Fraction | float) -> str:
    return f"{float(value):#.7g}"


def fraction(value: Fraction | float) -> str:
    """The exact value for a table, if there is one and it fits."""
    if not isinstance(value, Fraction):
        return ""
    short = value.denominator.bit_length() < 4 * MAX_FRACTION_WIDTH and len(str(value)) <= MAX_FRACTION_WIDTH
    return str(value) if short else "(long; see --json)"


def gain(new: Fraction | float, old: Fraction | float) -> str:
    percent = float(100 * (new - old) / old)
    return f"{percent:+.4g}%" if percent < 1000 else f"{percent:+,.0f}%"


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print aligned columns, less those with nothing in them."""
    table = [header, *rows]
    columns = [column for column in zip(*table, strict=True) if any(column[1:])]
    template = "  ".join(f"{{:{min(70, max(map(len, column)))}}}" for column in columns)
    print("\n".join(template.format(*row).rstrip() for row in zip(*columns, strict=True)))


def print_json(content: dict[str, Any]) -> None:
    print(json.dumps({"format": 1, **content}))
