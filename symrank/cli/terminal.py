"""What the commands print alike."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from symrank.language.plain import printable

_COLOURS = {"proved": 32, "accepted": 32, "refuted": 31, "rejected": 31, "checked": 36, "undecided": 33, "error": 35}
_COLOURS |= {"suspect": 31, "conditional": 36, "context": 2, "unread": 2}


def coloured(verdict: str, width: int = 0) -> str:
    plain = not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return verdict.ljust(width) if plain else f"\x1b[{_COLOURS[verdict]}m{verdict.ljust(width)}\x1b[0m"


def text_width() -> int:
    """Running text is wrapped to the terminal, and to a width that is easy to read."""
    import shutil  # with it come three libraries for compression

    return min(shutil.get_terminal_size((100, 0)).columns, 100)


def one_line(text: str) -> str:
    return printable(text).replace("\n", "\\n")


def note(message: str) -> None:
    print(printable(message), file=sys.stderr)


def stop_like_ctrl_c_when_terminated() -> None:
    """So that no worker is left behind."""
    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)


@contextmanager
def progress_bar(doing: str = "Proving") -> Iterator[Callable[[int, int], None]]:
    """Yields a function of the number done and the total. It draws only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress

    # No refresh thread: a worker forked while it held a lock would wait for ever.
    with Progress(
        "{task.description}", BarColumn(), MofNCompleteColumn(), console=Console(stderr=True),
        transient=True, auto_refresh=False, redirect_stdout=False, redirect_stderr=False,
    ) as bar:  # fmt: skip
        task = bar.add_task("Reading", total=None)
        yield lambda done, total: bar.update(task, description=doing, completed=done, total=total, refresh=True)
