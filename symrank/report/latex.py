"""The report and the letter, each as one LaTeX file, drawings included."""

import math
import re
from collections.abc import Callable, Container
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from jinja2 import Environment

from symrank.report.engines import STAND_IN_MARK, with_engine
from symrank.report.notation import pieces
from symrank.report.prose import Code, Display, Formulas, Jump, Link, Math, NewLine, Prose, Ref
from symrank.report.scene import COLOURS, Disc, Label, Line, Point, Scene
from symrank.report.templating import environment
from symrank.report.tex_text import escaped, pdf_string
from symrank.report.typeset_before import once
from symrank.runner.cache import digest

if TYPE_CHECKING:
    from symrank.report.document import Document
    from symrank.report.proofs import Explanation


class Source(str):
    """LaTeX that is written as it is. Every other value in the template is text, and is escaped."""


def source(document: "Document") -> str:
    return _render("report.tex", document.by_id, doc=document)


def letter_source(document: "Document") -> str:
    from symrank.report.letter import Letter

    return _render("letter.tex", (), doc=Letter(document))


def proof(explanation: "Explanation", cited: Container[str]) -> str:
    from symrank.report.proofs.markup import in_print

    return str(_environment(cited).get_template("proof.tex").module.proof(in_print(explanation)))  # type: ignore[attr-defined]


def _render(template: str, anchors: Container[str], **values: object) -> str:
    """The claims in `anchors` can be linked to."""
    return with_engine(_environment(anchors).get_template(template).render(values, STAND_IN_MARK=STAND_IN_MARK))


def _environment(anchors: Container[str]) -> Environment:
    filters: dict[str, Callable[[Any], str]] = {
        "source": Source,
        "anchor": _anchor,
        "picture": lambda scene: Source(_picture(scene, anchors)),
        "pdf_string": lambda text: Source(pdf_string(text)),
    }
    return environment(
        filters,
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        keep_trailing_newline=True,
        finalize=lambda value: value if isinstance(value, Source) else _source(value, anchors),
    )


def _anchor(claim_id: str) -> Source:
    """An id may hold anything."""
    return Source(f"claim.{digest(claim_id)[:12]}")


def _source(prose: Prose, anchors: Container[str]) -> str:
    match prose:
        case list():
            joined = "".join(_source(part, anchors) for part in prose)
            return joined.replace(r"}\piece{", r"}\minor\piece{")  # a line may break between two formulas
        case Math(latex):
            return _inline(latex)
        case Display(latex, tag):
            return rf"\numbered{{{latex}}}{{{escaped(tag)}}}"
        case Formulas(lines):
            inside = "\\par\\nopagebreak\n".join(_source(line, anchors) for line in lines)
            return rf"\begin{{formulas}}{inside}\end{{formulas}}"
        case Jump(anchor, text):
            return rf"\hyperlink{{{anchor}}}{{{escaped(text)}}}"
        case NewLine():
            return "\\par\\nopagebreak\n"
        case Code(text):
            return r"\code{" + escaped(text, exact=True) + "}"
        case Link(text, url) if "://" in url:
            address = quote(url, safe=":/?=&#%+,;@", errors="replace")
            return r"\href{" + re.sub("[%#&]", r"\\\g<0>", address) + "}{" + escaped(text) + "}"
        case Link(text, url):
            return rf"\filelink{{{url.encode().hex()}}}{{{escaped(text)}}}"
        case Ref(claim_id, text) if text:
            return _linked(claim_id, rf"\place{{{escaped(text)}}}", anchors)
        case Ref(claim_id):
            return _linked(claim_id, rf"\code{{{escaped(claim_id, exact=True)}}}", anchors)
    return escaped(str(prose))


@once
def _inline(latex: str) -> str:
    parts = ("\\minor\n".join(rf"\piece{{{_spelt(piece)}}}" for piece in part) for part in pieces(latex))
    return "\\major\n".join(parts)


def _spelt(latex: str) -> str:
    return re.sub(r"[^\x00-\x7f]+", lambda found: escaped(found[0], exact=True), latex)


def _linked(claim_id: str | None, text: str, anchors: Container[str]) -> str:
    return rf"\hyperlink{{{_anchor(claim_id)}}}{{{text}}}" if claim_id and claim_id in anchors else text


def _picture(scene: Scene, anchors: Container[str]) -> str:
    """Lines go straight into the PDF, which needs no drawing package. A pixel is one big point until scaled."""
    lines = "\n".join(_stroke(shape) for shape in scene.shapes if not isinstance(shape, Label))
    parts = [rf"\put(0,0){{\pdfliteral{{q 1 0 0 -1 0 {scene.height:.1f} cm 1 j {lines} Q}}}}"]
    for label in scene.shapes:
        if isinstance(label, Label):
            side = {"start": "[l]", "end": "[r]", "middle": ""}[label.anchor]
            text = _linked(label.claim, rf"\textcolor{{{label.colour}}}{{{escaped(label.text)}}}", anchors)
            place = f"{label.at[0]:.1f},{scene.height - label.at[1] - 0.33 * label.size:.1f}"
            parts.append(rf"\put({place}){{\makebox[0pt]{side}{{\fontsize{{{label.size}}}{{0}}\selectfont {text}}}}}")
    return f"\\begin{{picture}}({scene.width:.0f},{scene.height:.0f})\n" + "\n".join(parts) + "\n\\end{picture}"


def _stroke(shape: Line | Disc) -> str:
    points = _circle(shape) if isinstance(shape, Disc) else shape.points
    path = " ".join(f"{x:.1f} {y:.1f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))
    dashes = " ".join(map(str, shape.dashes)) if isinstance(shape, Line) else ""
    fill = f"{_rgb(shape.fill)} rg " if shape.fill else ""
    return f"{fill}{_rgb(shape.colour)} RG {shape.thickness} w [{dashes}] 0 d {path} {'b' if shape.fill else 'S'}"


def _circle(disc: Disc) -> list[Point]:
    count = 12 + 2 * round(disc.radius)
    angles = (math.tau * step / count for step in range(count))
    return [(disc.centre[0] + disc.radius * math.cos(a), disc.centre[1] + disc.radius * math.sin(a)) for a in angles]


def _rgb(colour: str) -> str:
    return " ".join(f"{byte / 255:.2f}" for byte in bytes.fromhex(COLOURS[colour][0]))
