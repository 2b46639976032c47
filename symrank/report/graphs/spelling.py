"""The LaTeX for graphs and sets of vertices that an operator's own template cannot give. `typeset` fills it in."""

from collections.abc import Callable

from symrank.language.terms import ONE, Term
from symrank.report.notation import MAJOR, MINOR

FOLDS = {"sum_over": r"\sum\limits_{#1\in @3} #2", "product_over": r"\prod\limits_{#1\in @3} #2"}
SUMS = ("sum_over",)
QUANTIFIERS = {
    "all_in": rf"\forall #1\in @3\text{{: }}{MAJOR}@2",
    "some_in": rf"\exists #1\in @3\text{{: }}{MAJOR}@2",
}
SETS = {"such_that": rf"\{{#1\in @3\text{{ : }}{MINOR}@2\}}"}
NEGATED = {"same": r"#1\ne #2", "member": r"#1\notin #2", "arc": r"(#2\to #3)\notin #1"}


def with_condition_below(template: str, term: Term) -> tuple[str, tuple[Term, ...]]:
    """The template and its arguments. The condition of a fold's set goes on a second line under the sign."""
    args = term.args
    if term.op not in FOLDS or args[2].op != "such_that" or args[2].args[0] is not args[0]:
        return template, args
    return template.replace(r"{#1\in @3}", r"{\substack{#1\in @3\\ @4}}"), (*args[:2], args[2].args[2], args[2].args[1])


def between_constants(term: Term) -> tuple[str, tuple[Term, ...]] | None:
    """The template and its arguments, for a comparison of vertices that would look like one of numbers."""
    inner, sign = (term.args[0], r"\ne ") if term.op == "not" else (term, "= ")
    is_unclear = inner.op == "same" and all(arg.op in ("vertex", "root_vertex") for arg in inner.args)
    return (rf"\text{{vertex }}#1{sign}#2", inner.args) if is_unclear else None


def listing(term: Term, latex: Callable[[Term], str], bracketed: Callable[[str], str]) -> str:
    """A tree by its level sizes; a digraph by its arcs, and its order if they do not show it. Else nothing."""
    if term.op == "vertex" and latex(term.args[0]) == "r":  # not the root
        return r"\operatorname{vertex}(r)"
    if term.op == "levels":
        return r"\langle " + f",{MINOR}".join(map(latex, term.args)) + r"\rangle "
    if term.op != "digraph" or len(term.args) % 2 == 0:
        return ""
    order, *ends = term.args
    arcs = [rf"{latex(tail)}{{\to}}{latex(head)}" for tail, head in zip(ends[::2], ends[1::2], strict=True)]
    text = r"\{" + rf",\;{MINOR}".join(arcs) + r"\}"
    is_shown = all(part.op == "num" for part in term.args) and len(set(ends)) == order.value
    if order is ONE and not ends:
        return r"(\text{a single vertex})"
    return text if is_shown else bracketed(rf"{text}\text{{ on }}{latex(order)}\text{{ vertices}}")
