"""Which files a report consists of."""

import json
import shutil
from collections.abc import Collection
from pathlib import Path

from symrank.language.errors import InputError
from symrank.report.folder import replace_files
from symrank.report.records import certificate_path, run_record
from symrank.report.summary import markdown
from symrank.runner.results import Run

FORMATS = ("html", "latex", "pdf", "markdown", "json")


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


def write_report(run: Run, out: Path, formats: Collection[str] | None = None) -> list[str]:
    """Write the report and the certificates into the folder `out`, and return the warnings."""
    chosen = chosen_formats(formats)
    warnings: list[str] = []
    texts = {
        certificate_path(result.claim.id): json.dumps(result.certificate) + "\n"
        for result in run.results
        if result.certificate is not None
    }
    if "json" in chosen:
        texts["results.json"] = json.dumps(run_record(run), indent=1) + "\n"
    if "markdown" in chosen:
        texts["summary.md"] = markdown(run)
    files = {name: text.encode() for name, text in texts.items()}
    if chosen & {"html", "latex", "pdf"}:
        files |= _typeset(run, chosen, warnings)
    replace_files(Path(out), files)
    return warnings


def _typeset(run: Run, chosen: set[str], warnings: list[str]) -> dict[str, bytes]:
    from symrank.report import html, latex, pdf
    from symrank.report.document import Document

    document = Document(run)
    warnings += document.warnings
    files = {}
    if "html" in chosen:
        files["index.html"] = html.page(document).encode(errors="backslashreplace")
    source = latex.source(document) if chosen & {"latex", "pdf"} else ""
    if "latex" in chosen:
        files["report.tex"] = source.encode()
    if "pdf" in chosen:
        try:
            files["report.pdf"], _ = pdf.compile_pdf(source)
        except pdf.TexFailure as failure:
            files["report.log"] = failure.log
            warnings.append(f"no PDF was made, because pdflatex failed (see report.log): {failure}")
    return files
