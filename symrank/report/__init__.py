"""Results as HTML, LaTeX, PDF, Markdown and JSON."""

from symrank.report.writing import FORMATS, chosen_formats, write_report

__all__ = ["FORMATS", "chosen_formats", "write_report"]
