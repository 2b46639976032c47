"""Importing a file from anywhere on disk, so that relative imports follow the folders around it."""

import re
import sys
from collections.abc import Container, Sequence
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

ROOT = "_symrank_files"


def import_file(path: Path) -> ModuleType:
    """Run the module. This changes the import system, so only a worker calls it."""
    sys.dont_write_bytecode = True
    sys.path.append(str(path.parent))  # as for a script, but it cannot hide an installed package
    name = ROOT
    for folder in reversed(path.parents):
        name += f".{_part(folder.name)}" * bool(folder.name)
        sys.modules[name] = _package(name, [str(folder)])
    name += f".{_part(path.stem)}"
    spec = spec_from_file_location(name, path)
    assert spec and spec.loader
    module = sys.modules[name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def forget_files(modules: Container[str], path: list[str], files: Container[str]) -> None:
    """Go back to the `modules` and the `path` of before `import_file`, so that the `files` are run anew."""
    sys.path[:] = path
    for name, module in list(sys.modules.items()):
        if name not in modules and (name.startswith(ROOT) or _is_among(module, files)):
            del sys.modules[name]


def _is_among(module: ModuleType, files: Container[str]) -> bool:
    """A package with no file is a mere folder."""
    file = getattr(module, "__file__", None)
    return file in files if file else hasattr(module, "__path__")


def _package(name: str, folders: Sequence[str]) -> ModuleType:
    """A package for a folder above the file. Its __init__.py, if it has one, is not ours to run."""
    spec = ModuleSpec(name, None, is_package=True)
    spec.submodule_search_locations = list(folders)
    return module_from_spec(spec)


def _part(name: str) -> str:
    return name.replace(".", "․")  # a dot would start a submodule


def plain_names(message: str) -> str:
    """An error message without the made-up package names."""
    return re.sub(rf"{ROOT}(?:\.[^.']+)*\.", ".", message)
