"""Which files a report consists of."""

import json
import os
import shutil
from collections.abc import Callable, Collection, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symrank.language.errors import InputError
from symrank.report.earlier import RESULTS, shown_by, shows_the_same
from symrank.report.engines import font_warnings
from symrank.report.folder import LOCK, SUMMARY, Folder, locked
from symrank.report.pdf import TexFailure, compile_pdf
from symrank.report.records import certificate_paths, run_record
from symrank.report.seals import sealed
from symrank.report.summary import markdown
from symrank.report.tellings import Tellings
from symrank.report.typeset_before import kept_in
from symrank.runner.cache import NO_CACHE, Cache, digest
from symrank.runner.certificates import Certificate
from symrank.runner.results import Run

if TYPE_CHECKING:
    from symrank.report.document import Document

FORMATS = ("html", "latex", "pdf", "markdown", "json")


class Draft:
    """A run's report in each form. The typesetters load, and run, only when they are asked for."""

    def __init__(self, run: Run, cache: Cache, proofs: Tellings, jobs: int) -> None:
        self.run, self.cache, self._proofs, self._jobs = run, cache, proofs, jobs
        self.warnings: list[str] = []

    @cached_property
    def document(self) -> "Document":
        from symrank.report.document import Document

        return Document(self.run, self.warnings, self.cache, self._proofs, self._jobs)

    @cached_property
    def record(self) -> dict[str, Any]:
        return run_record(self.run)

    @cached_property
    def digest(self) -> str:
        """Of all that a report shows."""
        return digest(self.run)

    @property
    def page(self) -> str:
        from symrank.report import html

        return html.page(self.document)

    @cached_property
    def tex(self) -> str:
        from symrank.report import latex

        return latex.source(self.document)

    @cached_property
    def letter(self) -> str:
        from symrank.report import latex

        return latex.letter_source(self.document)

    def compiled(self, source: str) -> bytes:
        pdf, log = compile_pdf(source)
        self.warnings += font_warnings(log)
        return pdf


@dataclass(frozen=True)
class Output:
    name: str
    format: str
    text: Callable[[Draft], str]  # of a PDF, its source
    quick: bool = False  # so it is brought up to date, and not removed, when its format is not asked for


# The PDFs come first, so that TeX runs while the page is made.
OUTPUTS = (
    Output("report.pdf", "pdf", lambda draft: draft.tex),
    Output("errata.pdf", "pdf", lambda draft: draft.letter),
    Output("report.tex", "latex", lambda draft: draft.tex),
    Output("errata.tex", "latex", lambda draft: draft.letter),
    Output("index.html", "html", lambda draft: draft.page),
    Output(SUMMARY, "markdown", lambda draft: sealed(markdown(draft.run)), quick=True),
    Output(RESULTS, "json", lambda draft: json.dumps(draft.record, indent=1) + "\n", quick=True),
)


def chosen_formats(formats: Collection[str] | None) -> set[str]:
    """The formats to write: those asked for, or else all that this machine can make."""
    has_tex = shutil.which("pdflatex") is not None
    if formats is None:
        return {name for name in FORMATS if name != "pdf" or has_tex}
    for name in formats:
        if name not in FORMATS:
            raise InputError(f"unknown format {name!r}: choose from {', '.join(FORMATS)}")
    if "pdf" in formats and not has_tex:
        raise InputError(
            "the pdf format needs pdflatex, which is not on PATH: "
            "install TeX Live (on Debian or Ubuntu, apt-get install texlive-latex-recommended)"
        )
    return set(formats)


def tellings_for(formats: Collection[str] | None, cache: Cache) -> Tellings:
    chosen = {"latex" if name == "pdf" else name for name in chosen_formats(formats)}
    return Tellings([name for name in ("html", "latex") if name in chosen], cache)


def require_room(out: Path, formats: Collection[str] | None, certificates: Iterable[str] = (), *, force: bool) -> None:
    """Refuse now what `write_report` would refuse after the proving."""
    chosen = chosen_formats(formats)
    names = [*(output.name for output in OUTPUTS if output.format in chosen), *certificates]
    try:
        Folder(out).require_room(names, force=force)
    except InputError:
        if not os.access(out / LOCK, os.W_OK):
            raise
        with locked(out) as folder:  # another run may have been halfway through its files
            folder.require_room(names, force=force)


def write_report(
    run: Run,
    out: Path,
    formats: Collection[str] | None = None,
    *,
    force: bool = False,
    cache: Cache = NO_CACHE,
    proofs: Tellings | None = None,
    jobs: int = 1,
) -> list[str]:
    """Write the report and the certificates into the folder `out`, and return the warnings."""
    chosen, draft = chosen_formats(formats), Draft(run, cache, proofs or tellings_for(formats, cache), jobs)
    paths, shown = certificate_paths(run.ids), shown_by(run, draft.record)
    files = {paths[r.claim.id]: Certificate.of(r.certificate).content for r in run.results if r.certificate}
    with locked(Path(out)) as folder:
        current, keep, wanted = shows_the_same(folder, shown), [], []
        for output in OUTPUTS:
            name = output.name
            if output.format in chosen:
                wanted.append(output)
            elif folder.own(name) is None:
                if name in folder.listed and folder.is_foreign(name) and not current:
                    draft.warnings.append(f"{name} has been edited, so it is left as it is, with the earlier results")
            elif current and folder.wrote(name):
                keep.append(name)
            elif not output.quick:
                draft.warnings.append(f"{name} was out of date, and is removed: --format {output.format} writes it")
            elif folder.wrote(name) or not run.is_partial:
                wanted.append(output)
            else:
                draft.warnings.append(f"{name} came from elsewhere, and is left as it is: this run did not confirm it")
        folder.replace(files | _made(wanted, draft, folder), keep=keep, shown=shown, force=force)
    return list(dict.fromkeys(draft.warnings))


def _made(outputs: Iterable[Output], draft: Draft, folder: Folder) -> dict[str, bytes]:
    """A file stays if the cache vouches for it: as made from this very run, or for a PDF from this very source."""
    files: dict[str, bytes] = {}
    compiling: dict[str, Future[bytes]] = {}
    origins: list[tuple[str, str]] = []

    def stays(name: str, origin: str) -> bool:
        content = folder.own(name)
        if content is not None and draft.cache.get("file", name, origin) == digest(content):
            files[name] = content
        else:
            origins.append((name, origin))
        return name in files

    warned = len(draft.warnings)
    with ThreadPoolExecutor() as tex, kept_in(draft.cache, str(folder.path.resolve())):
        for output in (output for output in outputs if not stays(output.name, draft.digest)):
            text = output.text(draft)
            if output.format != "pdf":
                files[output.name] = text.encode(errors="backslashreplace")
            elif not stays(output.name, digest(text)):
                compiling[output.name] = tex.submit(draft.compiled, text)
    for name, pdf in compiling.items():
        try:
            files[name] = pdf.result()
        except TexFailure as failure:
            log = str(Path(name).with_suffix(".log"))
            files |= {} if folder.is_foreign(log) else {log: failure.log}
            see = f" (see {log})" * (log in files)
            draft.warnings.append(f"{name} was not made, because pdflatex failed{see}: {failure}")
    # A file that gave a warning is made again, so that the warning is given again or its cause is gone.
    for name, origin in origins if len(draft.warnings) == warned else ():
        draft.cache.put(digest(files[name]), "file", name, origin)
    return files
