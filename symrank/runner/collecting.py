"""From paths to the claims in them."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from symrank.language.claims import Place
from symrank.language.errors import InputError
from symrank.runner.cache import NO_CACHE, Cache
from symrank.runner.entries import Contents, broken_module, shown_path
from symrank.runner.modules import read_module
from symrank.runner.papers import paper_folder
from symrank.runner.plain_modules import remember, unchanged
from symrank.runner.statement_files import read_statements
from symrank.runner.workers import Stopped, run_jobs

_STATEMENT_FILES = (".jsonl", ".ndjson")


def bundled_paper() -> Path:
    package = Path(__file__).resolve().parents[1]
    return package / "theorems" if (package / "theorems").is_dir() else package.parent / "theorems"


def find_files(paths: Sequence[Path]) -> list[Path]:
    files: list[Path] = []
    for path in paths:
        if not os.path.exists(path):
            raise InputError(f"{path} does not exist")
        if path.is_dir():
            found = list(_modules_in(path.resolve()))
            if not found:
                raise InputError(f"there is no theorem module in {path}: `symrank new NAME` writes one")
            files += found
        elif path.suffix == ".py" or path.suffix.lower() in _STATEMENT_FILES:
            files.append(path.parent.resolve() / path.name)
        else:
            raise InputError(f"{path} is not a theorem module (.py), a folder of them or a statement file (.jsonl)")
    return list(dict.fromkeys(files))


def unread_modules(files: Sequence[Path]) -> list[str]:
    """The modules of a paper that these files are only a part of."""
    homes = {paper_folder(file.parent) for file in files if file.suffix == ".py"}
    if len(homes) != 1 or (home := homes.pop()) is None:
        return []
    others = (file for file in _modules_in(home) if file not in files and paper_folder(file.parent) == home)
    return [file.relative_to(home).as_posix() for file in others]


def files_around(paths: Sequence[Path]) -> list[Path]:
    """The files that a run on these paths may read: also helper modules, and the rest of the paper."""
    found = [path for path in paths if not path.is_dir()]
    folders = [path if path.is_dir() else path.parent for path in paths if path.is_dir() or path.suffix == ".py"]
    for folder in dict.fromkeys(paper_folder(folder.resolve()) or folder for folder in folders):
        with suppress(InputError):
            found += [folder / "paper.toml", *_modules_in(folder, hidden=(".", "__pycache__"))]
    return found


def _modules_in(folder: Path, hidden: tuple[str, ...] = ("_", ".")) -> Iterator[Path]:
    try:
        children = sorted(folder.iterdir(), key=_natural_order)
    except OSError as error:
        raise InputError(f"cannot read {shown_path(folder)}: {error.strerror}") from None
    for child in children:
        if child.name.startswith(hidden):
            continue
        if not child.is_dir():
            yield from [child] * (child.suffix == ".py")
        elif not (child / "pyvenv.cfg").exists() and not folder.resolve().is_relative_to(child.resolve()):
            yield from _modules_in(child, hidden)


def _natural_order(path: Path) -> tuple[list[int | str], str]:
    """section_9 before section_10."""
    parts = re.split(r"([0-9]+)", path.name.removesuffix(".py").casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], path.name


def _names_sympy(module: Path) -> bool:
    with suppress(OSError):
        return re.search(rb"sympy|symrank\.(pagerank|functions)|\b(integer|real)\(", module.read_bytes()) is not None
    return False


def collect(
    files: Sequence[Path],
    *,
    seconds: float,
    jobs: int,
    picture_class: type | tuple[()] = (),
    cache: Cache = NO_CACHE,
    meanwhile: Callable[[], None] = lambda: None,
) -> Contents:
    """Each theorem module runs in a worker, so that one that hangs or crashes costs only its own claims."""
    read = {file: Contents(read_statements(file)) for file in files if file.suffix != ".py"}
    read |= {file: contents for file in files if file not in read and (contents := unchanged(cache, file))}
    modules = [file for file in files if file not in read]

    def prepare() -> None:
        """Once here, instead of once in each worker. SymPy is slow to import, and claims in text do without it."""
        if sum(map(_names_sympy, modules)) < 2:
            return
        for name in ("symrank.bridge.vocabulary", "symrank.bridge.rewriting", "sympy.tensor.tensor"):
            import_module(name)
        dir(import_module("symrank.pagerank"))  # loads its vocabulary

    def store(file: Path, contents: Contents | Stopped) -> None:
        if isinstance(contents, Stopped):
            fault = f"the module could not be imported: {contents.why}"
            contents = Contents([broken_module(file, Place(shown_path(file), 1), fault)])
        remember(cache, file, contents)
        read[file] = contents

    run_jobs(
        dict.fromkeys(modules, ()),
        lambda file: read_module(file, seconds, picture_class),
        store,
        seconds=lambda _: seconds,
        jobs=jobs,
        brief=Path,
        prepare=prepare,
        meanwhile=meanwhile,
    )
    whole = Contents()
    for file in files:
        whole.entries += read[file].entries
        whole.imported += read[file].imported
        whole.pictures |= read[file].pictures
    return whole
