"""Inductions: what is claimed, the base, and the step."""

from itertools import chain

from symrank.kernel.theories.digraphs.sorts import TREE
from symrank.language.desugar import desugar
from symrank.language.formulas import TRUE, difference, ge, gt, le
from symrank.language.terms import ZERO, Term, substitute, subterms
from symrank.report.proofs.derivation import Node
from symrank.report.proofs.forms import unobvious_factors
from symrank.report.proofs.lines import BREAK, IS, RELATION, Line, Words, joined
from symrank.report.proofs.narrator import Aside, Narrator, Telling, wording
from symrank.report.proofs.plain import signed, size
from symrank.report.proofs.powers import why_greater
from symrank.report.proofs.wording.equality import rewriting
from symrank.report.proofs.wording.signs import FORMS, Signed, calculation, signed_form

_LONG_REST = 16  # symbols of a remainder that gets a name
_LETTERS = "fguvwpqstyz"


def _span(node: Node) -> list[Words]:
    n = node.step.variable("variable")
    return joined([ge(n, node.step.term("start")), *([le(n, node.step.term("end"))] if "end" in node.step else [])])


@wording("induction")
def induction(say: Narrator, node: Node) -> Telling:
    *side, base, step = node.premises
    n, start = node.step.variable("variable"), node.step.term("start")
    yield Aside(side)
    yield Line(["By induction on ", n, ", for ", _span(node), "."], lambda: [
        say.claim(base, ["Base, ", n, IS, start, ": "]),
        say.claim(step, ["Step: suppose that it holds for ", n, ". Then "]),
    ])  # fmt: skip


def _name(say: Narrator, node: Node) -> Term:
    return say.function(_LETTERS, say.neat(node, difference(node.conclusion)), node.step.variable("variable"))


def _base(say: Narrator, base: Node, first: Term) -> Telling:
    calculations, side, onward = rewriting(say, base)
    found = signed_form(say, onward)
    if base.conclusion.op == "eq" and not found.left:
        found = Signed(ZERO)
    found.notes[:0], found.side = calculations, found.side + side
    yield found.line(say, ["Base: ", calculation(say, base, first, found)])


def _ratio(say: Narrator, ratio: Term, sign: Node) -> Signed:
    if sign.conclusion.op not in ("gt", "ge") or sign.conclusion.args[1] is not ZERO:
        return (
            Signed(ratio, side=[sign])
            if sign.conclusion is TRUE
            else Signed(ratio, left=[(difference(sign.conclusion), sign)])
        )
    found = signed_form(say, sign)
    is_spelt_out = any(part.binds for part in set(subterms(found.form)).difference(subterms(ratio)))
    return Signed(ratio, [sign.conclusion], side=[sign]) if is_spelt_out else found


def _step(say: Narrator, node: Node, f: Term, following: Term) -> Telling:
    """f(n + 1) = ratio·f(n) + rest, as the identity itself."""
    ratio_sign, step = node.premises[-3], node.premises[-1]
    calculations, side, onward = rewriting(say, step)
    rest = signed_form(say, onward)
    factor = _ratio(say, node.step.term("ratio"), ratio_sign)
    both = Signed.of_all(factor.form * f + rest.form, [factor, rest])
    claim: Words = [RELATION[node.conclusion.op], ZERO]
    long = [(form, each) for form, each in both.left if size(say.plain(form)) > _LONG_REST]
    for form, each in long:
        name = say.function("RS", form, node.step.variable("variable"))
        both.left.remove((form, each))
        both.form = substitute(both.form, {form: name})
        both.facts.append(owed := each.conclusion.with_args([name, ZERO]))
        both.notes.append(say.claim(each, ["Here ", name, IS, form, ". We show that "], owed))
    value = both.form
    yield Aside(side)
    if calculations:
        yield Line(["Step: suppose that ", f, claim, "."], lambda: say.lines(chain(
            calculations, [Line(["So ", following, IS, value, claim, both.since(say), "."])], both.backing(say)
        )))  # fmt: skip
    else:
        yield Line(
            ["Step: suppose that ", f, claim, ". Then", BREAK, following, IS, value, claim, both.since(say), "."]
        )
        yield from both.backing(say)


def _introduced(say: Narrator, node: Node, lead: str) -> Line:
    n, f = node.step.variable("variable"), _name(say, node)
    first, following = (substitute(f, {n: at}) for at in (node.step.term("start"), n + 1))
    claim = node.conclusion.with_args([f, ZERO])
    words: Words = [lead, f, IS, f.args[0], ". We show ", claim, " for ", _span(node), ", by induction on ", n, "."]

    def backing() -> list[Line]:
        side = Aside(node.premises[:-3])
        return say.lines(chain([side], _base(say, node.premises[-2], first), _step(say, node, f, following)))

    return Line(words, backing, (say.plain(claim), node.index))


@wording("peel")
def peel(say: Narrator, node: Node) -> Telling:
    yield _introduced(say, node, "Let ")


def _at_sight(say: Narrator, node: Node) -> Signed | None:
    """If the induction only compares two powers, it folds away like a side condition."""
    form, facts = say.plain(say.neat(node, difference(node.conclusion))), []
    if node.conclusion.op not in ("gt", "ge") or signed(form)[0] < 0:
        return None
    for factor in unobvious_factors(form):
        found = why_greater(node.goal, factor, strict=node.conclusion.op == "gt") or [gt(desugar(factor), 0)]
        if not all(map(node.goal.bounds.shows, found)):
            return None
        facts += found
    induction = Line("The powers are compared by induction.", lambda: [_introduced(say, node, "Let ")], aside=True)
    return Signed(form, facts, [induction])


def _by_name(say: Narrator, node: Node) -> Signed:
    f = _name(say, node)
    named = Signed(f, [node.conclusion.with_args([f, ZERO])], [_introduced(say, node, "Here ")], restated=node)
    return _at_sight(say, node) or named


FORMS["peel"] = _by_name


@wording("structural_induction", "graft_induction")
def structural_induction(say: Narrator, node: Node) -> Telling:
    defined, base, step = node.premises
    tree, stock, scion = (node.step.variable(key, TREE) for key in ("variable", "stock", "scion"))
    yield Aside([defined])
    yield Line(["By induction on ", tree, ": a tree is a lone root, or one tree grafted on another."], lambda: [
        say.claim(base, "Base, the lone root: "),
        say.claim(step, ["Step: suppose that it holds for ", stock, " and for ", scion, ". Then "]),
    ])  # fmt: skip


@wording("vertex_induction")
def vertex_induction(say: Narrator, node: Node) -> Telling:
    *side, step, onward = node.premises
    x, start = node.step.variable("vertex"), node.step.raw("start")
    lead: Words = ["Suppose that it holds at the vertices ", "below " if start == "leaves" else "above ", x, ". Then "]
    yield Aside(side)
    yield Line([f"By induction from the {start}, ", node.step.formula("formula"), "."], lambda: [say.claim(step, lead)])
    yield onward
