"""The document as one web page."""

import base64
import re
from collections.abc import Container
from functools import lru_cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from jinja2 import Environment
from latex2mathml.converter import convert
from markupsafe import Markup, escape

from symrank.report.notation import pieces
from symrank.report.printed import printed_mathml
from symrank.report.prose import (
    Code,
    Display,
    Formulas,
    Jump,
    Link,
    Math,
    NewLine,
    Printed,
    Prose,
    Ref,
    visible,
)
from symrank.report.scene import Disc, Label, Line, Scene
from symrank.report.templating import environment
from symrank.report.typeset_before import once

if TYPE_CHECKING:
    from symrank.report.document import Document
    from symrank.report.proofs import Explanation


def page(document: "Document") -> str:
    # Claims own their ids, so the page's own anchors take a prefix that no claim starts with.
    prefix = "report-"
    while any(claim_id.startswith(prefix) for claim_id in document.by_id):
        prefix = "_" + prefix
    return render("page.html", document.by_id, doc=document, prefix=prefix, **font_values())


def proof(explanation: "Explanation", cited: Container[str]) -> str:
    from symrank.report.proofs.markup import on_the_page

    return str(_environment(cited, "").get_template("proof.html").module.proof(on_the_page(explanation)))  # type: ignore[attr-defined]


def font_values() -> dict[str, Any]:
    """What theme.css needs."""
    folder = files("symrank.report") / "fonts"
    font = base64.b64encode((folder / "math.woff2").read_bytes()).decode()
    return {"font": font, "font_licence": (folder / "LICENSE.txt").read_text(encoding="utf-8")}


def render(template: str, entries: Container[str], prefix: str = "", **values: Any) -> str:
    """Fill a template in which the claims in `entries` can be linked to."""
    return _environment(entries, prefix).get_template(template).render(values, prefix=prefix)


def _environment(entries: Container[str], prefix: str) -> Environment:
    return environment(
        {"svg": _svg, "href": _href, "exactly": escape},
        autoescape=True,
        finalize=lambda value: value if isinstance(value, Markup) else _markup(value, entries, prefix),
    )


def _href(claim_id: str) -> str:
    return "#" + quote(claim_id, safe="", errors="backslashreplace")


def _markup(prose: Prose, entries: Container[str], prefix: str) -> Markup:
    match prose:
        case list():
            return Markup("").join(_markup(part, entries, prefix) for part in prose)
        case Math(latex):
            return Markup(_inline(latex))
        case Printed(latex):
            rows = "".join(f'<span class="formula">{_polished(row)}</math></span>' for row in printed_mathml(latex))
            return Markup(rows) or _markup(Code(latex), entries, prefix)
        case Display(latex, tag):  # styled in place, since a notebook has no style sheet of ours
            centred = Markup('<span style="margin:.4em auto">{}</span>').format(Markup(_mathml(latex)))
            return Markup('<span style="display:flex;align-items:center">{}{}</span>').format(centred, tag)
        case Formulas(lines):
            inside = Markup("").join(Markup("<div>{}</div>").format(_markup(line, entries, prefix)) for line in lines)
            return Markup('<div class="formulas">{}</div>').format(inside)
        case Jump(_, text, hint) if not prefix:  # a fragment has no other parts
            return Markup('<abbr title="{}">{}</abbr>').format(visible(hint), visible(text))
        case Jump(anchor, text, hint):
            return Markup('<a href="#{}" title="{}">{}</a>').format(prefix + anchor, visible(hint), visible(text))
        case NewLine():
            return Markup("<br>")
        case Code(text):
            return Markup("<code>{}</code>").format(visible(text))
        case Link(text, url):
            return Markup('<a href="{}">{}</a>').format(url, visible(text))
        case Ref(claim_id, text) if text and claim_id in entries:
            return Markup('<a href="{}">{}</a>').format(_href(claim_id), visible(text))
        case Ref(claim_id) if claim_id in entries:
            return Markup('<a class="ref" href="{}">{}</a>').format(_href(claim_id), visible(claim_id))
        case Ref(claim_id):
            return escape(visible(claim_id))
    return escape(visible(str(prose)))


@once
def _inline(latex: str) -> str:
    return "".join(f'<span class="formula">{"".join(map(_mathml, part))}</span>' for part in pieces(latex))


@lru_cache(maxsize=1 << 14)
def _mathml(latex: str) -> str:
    return _polished(convert(latex).partition(">")[2])


def _polished(inside: str) -> str:
    # Browsers space a named function like a binary operator, and set a capital Greek letter in italics.
    inside = re.sub(r"<mo>([A-Za-z]{2,})</mo>", r"<mi>\1</mi>", inside)
    inside = re.sub(r"<mo>(&#x00021;|&#x0002F;)</mo>", r'<mo lspace="0" rspace="0">\1</mo>', inside)
    inside = re.sub(r"<mi>(&#x003(?:9.|A.);)</mi>", r'<mi mathvariant="normal">\1</mi>', inside)
    inside = inside.replace("\\_", "_")  # the converter keeps the backslash in text
    inside = re.sub(r"<mi>([;:])</mi>", r"<mo>\1</mo>", inside)
    inside = inside.replace("<mi>&#x029F5;</mi>", "<mo>∖</mo>").replace("<mo>&#x0221E;</mo>", "<mi>∞</mi>")
    inside = re.sub(r"<mo>(?=&#x0(?:2211|220F);)", '<mo movablelimits="false">', inside)
    # A browser spaces a minus sign that follows a relation or an opening bracket like a subtraction.
    inside = re.sub(
        r"(<mo[^>]*>(?!&#x000(?:29|21|5D|7C);|])[^<]*</mo>|</mtext>)<mo>(?=&#x02212;)", r'\1<mo form="prefix">', inside
    )
    return '<math displaystyle="true">' + inside


def _svg(scene: Scene, description: str) -> Markup:
    """Colours are the page's variables, so a drawing follows the light or dark theme."""
    linked = any(isinstance(shape, Label) and shape.claim is not None for shape in scene.shapes)
    role = 'aria-hidden="true"' if not description else f'role="{"group" if linked else "img"}"'
    width, height = round(scene.width), round(scene.height)
    return Markup(
        f'<svg viewBox="0 0 {width} {height}" width="{width}" height="{height}" style="--width:{width}px" {role} '
        f'aria-label="{escape(visible(description))}">{"".join(map(_shape, scene.shapes))}</svg>'
    )


def _shape(shape: Line | Disc | Label) -> str:
    if isinstance(shape, Label):
        text = (
            f'<text x="{shape.at[0]:.1f}" y="{shape.at[1]:.1f}" dy=".35em" text-anchor="{shape.anchor}" '
            f'font-size="{shape.size}" fill="var(--{shape.colour})">{escape(visible(shape.text))}</text>'
        )
        return text if shape.claim is None else f'<a href="{_href(shape.claim)}">{text}</a>'
    fill = f"var(--{shape.fill})" if shape.fill else "none"
    paint = f'fill="{fill}" stroke="var(--{shape.colour})" stroke-width="{shape.thickness}"'
    if isinstance(shape, Disc):
        return f'<circle cx="{shape.centre[0]:.1f}" cy="{shape.centre[1]:.1f}" r="{shape.radius}" {paint}/>'
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
    dashes = f' stroke-dasharray="{" ".join(map(str, shape.dashes))}"' if shape.dashes else ""
    return f'<{"polygon" if shape.fill else "polyline"} points="{points}" {paint}{dashes}/>'
