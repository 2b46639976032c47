"""The command line. Each command is the function NAME in the file NAME.py, and imports heavy libraries lazily."""

import os
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from symrank import __version__
from symrank.language.errors import InputError
from symrank.language.plain import printable

COMMANDS = ("verify", "check", "recheck", "new", "rank", "advise", "optimize")

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"symrank {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version and exit.")
    ] = False,
) -> None:
    """Check mathematics by machine.

    \b
    Examples:
      symrank verify
      symrank check "2**n > n**2" --given "n >= 5" --integer n
      symrank recheck reports
    """


for _name in COMMANDS:
    if find_spec(f"{__name__}.{_name}"):
        # A statement may start with a minus sign.
        _settings = {"ignore_unknown_options": _name == "check"}
        app.command(_name, context_settings=_settings)(getattr(import_module(f"{__name__}.{_name}"), _name))


def main() -> None:
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="symrank")
    except InputError as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
