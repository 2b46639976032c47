"""One result as a piece of HTML, for notebooks."""

from symrank.report.entries import entry_for
from symrank.report.html import render
from symrank.runner.results import Result


def result_html(result: Result) -> str:
    """It brings no script, no id and no style that reaches outside it."""
    return render("fragment.html", {}, entry=entry_for(result))
