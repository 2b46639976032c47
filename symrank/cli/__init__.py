"""The command line. Each command is the function NAME in the file NAME.py, and imports heavy libraries lazily."""

import atexit
import gc
import os
import sys
from importlib import import_module

import click

from symrank import __version__
from symrank.cli.parameters import command_for
from symrank.language.errors import InputError
from symrank.language.plain import printable

COMMANDS = ("verify", "proofread", "check", "recheck", "explain", "new", "rank", "advise", "optimize")


class _Commands(click.Group):
    """Loads only the command that is asked for, so that `recheck` runs no code of the others."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            from difflib import get_close_matches

            meant = "".join(f" Did you mean {name!r}?" for name in get_close_matches(cmd_name, COMMANDS, n=1))
            ctx.fail(f"No such command {cmd_name!r}.{meant}")
        function = getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name)
        return command_for(function, ignore_unknown_options=cmd_name == "check")  # a statement may start with a minus

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            exec("")  # or else Python dies of the signal at exit, if it came while an import was making a dataclass
            raise click.exceptions.Exit(130) from None


@click.group(cls=_Commands, no_args_is_help=True)
@click.version_option(__version__, message="symrank %(version)s", help="Print the version and exit.")
def app() -> None:
    """Check mathematics by machine.

    \b
    Examples:
      symrank verify
      symrank proofread paper.tex
      symrank check "2**n > n**2" --given "n >= 5" --integer n
      symrank recheck reports
    """


def main() -> None:
    sys.set_int_max_str_digits(0)
    gc.set_threshold(200_000, 20, 50)  # terms and certificates have no cycles, and there are millions of them
    atexit.register(gc.freeze)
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
