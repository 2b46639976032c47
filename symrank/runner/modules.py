"""Running a theorem module, in a worker, to learn its claims and pictures."""

import sys
import traceback
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from types import FrameType

from symrank.claim import Claim, collector
from symrank.language.claims import Place
from symrank.runner.entries import Contents, Entry, broken_module, shown_path
from symrank.runner.importing import ROOT, forget_files, import_file
from symrank.runner.limits import time_limit
from symrank.runner.papers import section_of
from symrank.runner.plain_modules import Sources
from symrank.runner.slips import explain, lost_equalities
from symrank.runner.workers import retire


def read_module(path: Path, seconds: float, picture_class: type | tuple[()]) -> Contents:
    """After a plain module the process may run another, which gains from all that SymPy has worked out."""
    before = set(sys.modules), list(sys.path)
    contents = _run(path, seconds, picture_class)
    if contents.sources is None:
        retire()
    else:
        forget_files(*before, contents.sources)
    return contents


def _run(path: Path, seconds: float, picture_class: type | tuple[()]) -> Contents:
    """A claim belongs to the module that was being run when it was made, whichever function made it."""
    contents, sources = Contents(), Sources()

    def collect(claim: Claim) -> None:
        frames = [frame for frame, _ in traceback.walk_stack(sys._getframe())]
        owner = next(frame for frame in frames if frame.f_code.co_name == "<module>" and "__file__" in frame.f_globals)
        file = Path(owner.f_globals["__file__"])
        line = next((frame for frame in frames if _file_of(frame) == file), owner).f_lineno
        section = claim.data.section or str(owner.f_globals.get("SECTION", "")) or section_of(file)
        entry = Entry(replace(claim.data, place=Place(shown_path(file), line), section=section), claim.fault)
        is_own = file == path and owner is [frame for frame in frames if _file_of(frame) == path][-1]
        (contents.entries if is_own else contents.imported).append(entry)

    collector.set(collect)
    try:
        with time_limit(seconds):
            for line, fault in lost_equalities(path.read_bytes()):
                return Contents([broken_module(path, Place(shown_path(path), line), fault)])
            module = import_file(path)
    except BaseException as error:
        contents.entries.append(broken_module(path, _place_of(error, path), explain(error)))
        return contents
    for entry in contents.entries:
        str(entry.claim.statement)  # it keeps its text, so that no later run has to work that out
    for value in vars(module).values():
        for item in value if isinstance(value, list | tuple) else [value]:
            if isinstance(item, picture_class):
                contents.pictures[repr(vars(item))] = item
    with suppress(OSError, SyntaxError, ValueError):
        contents.sources = sources.if_plain()
    return contents


def _file_of(frame: FrameType) -> Path:
    return Path(frame.f_code.co_filename)


def _place_of(error: BaseException, path: Path) -> Place:
    """The innermost line that is the author's."""
    if isinstance(error, SyntaxError) and error.lineno and error.filename != "<string>":
        return Place(shown_path(path if error.filename in (None, "<unknown>") else str(error.filename)), error.lineno)
    place = Place(shown_path(path), 1)
    for frame, line in traceback.walk_tb(error.__traceback__):
        if str(frame.f_globals.get("__name__")).startswith(ROOT) or _file_of(frame).parent == path.parent:
            place = Place(shown_path(_file_of(frame)), line)
    return place
