"""One result as a piece of HTML, for notebooks."""

from html import escape

from symrank.runner.results import Result


def result_html(result: Result) -> str:
    return f"<p><b>{result.verdict}</b>: <code>{escape(str(result.claim.statement))}</code></p>"
