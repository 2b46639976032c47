"""Running TeX, in a folder of its own."""

import os
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

from symrank.report.engines import engines_for

_SECONDS_A_PASS = 300


class TexFailure(Exception):
    def __init__(self, message: str, log: bytes) -> None:
        super().__init__(message)
        self.log = log


def compile_pdf(source: str) -> tuple[bytes, str]:
    """The PDF and TeX's log, from the best engine that works."""
    *better, plain = engines_for(source)
    for engine in better:
        with suppress(TexFailure):
            return _compile(source, engine)
    return _compile(source, plain)


def _compile(source: str, engine: str) -> tuple[bytes, str]:
    """A source that refers to a page gets a first pass, which only finds the page numbers."""
    command = [engine, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    with tempfile.TemporaryDirectory(prefix="symrank-") as folder:
        Path(folder, "report.tex").write_text(source, encoding="utf-8")
        try:
            for options in [["-draftmode"]] * (r"\pageref{" in source) + [[]]:
                done = subprocess.run(
                    [*command, *options, "report.tex"],
                    cwd=folder,
                    env=os.environ | {"openout_any": "p", "max_print_line": "1000"},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    timeout=_SECONDS_A_PASS,
                )
                log = done.stdout.decode(errors="replace")
                if done.returncode:
                    errors = (line.lstrip("! ") for line in log.splitlines() if line.startswith("!"))
                    raise TexFailure(next(errors, f"it exited with status {done.returncode}"), done.stdout)
            return Path(folder, "report.pdf").read_bytes(), log
        except subprocess.TimeoutExpired as error:
            raise TexFailure(f"it was stopped after {_SECONDS_A_PASS} seconds", error.stdout or b"") from None
        except OSError as error:
            raise TexFailure(str(error), b"") from None
