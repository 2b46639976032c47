"""Terms as LaTeX, with marks where a line may break. Nothing is simplified or reordered."""

import re
from collections.abc import Sequence
from functools import lru_cache

from flint import fmpq

from symrank.kernel.theories.functions.decimals import numeral
from symrank.language.growth import LANDAU, approach_of, landau_terms
from symrank.language.naming import FUNCTION_LETTERS, is_plain, look
from symrank.language.operators import OPERATORS
from symrank.language.signature import INTEGER, REAL, TRUTH
from symrank.language.terms import ONE, Term, apply, multiply, number, subterms
from symrank.report import notation
from symrank.report.graphs import spelling as graphs
from symrank.report.notation import MAJOR, MINOR, width

# How tightly each form binds. An operator such as ∑ reaches as far right as it can, like a sum.
_QUANTIFIER, _IFF, _OR, _AND, _RELATION, _SUM, _OPERATOR, _PRODUCT, _FRACTION, _POWER, _ATOM = range(11)
Spelling = tuple[str, int]

_RELATIONS = {"eq": "=", "ne": r"\ne", "lt": "<", "le": r"\le", "gt": ">", "ge": r"\ge"}
_MIRRORED = {"gt": "lt", "ge": "le", "lt": "gt", "le": "ge"}
_CONNECTIVES = {
    "and": (r"\text{and}", _AND),
    "or": (r"\text{or}", _OR),
    "implies": (r"\Longrightarrow", _IFF),
    "iff": (r"\Longleftrightarrow", _IFF),
}
# `#n` is an argument, bracketed unless the template delimits it; `@n` is never bracketed.
_TEMPLATES = {
    "sum": (r"\sum\limits_{#1=@3}^{#4} #2", _OPERATOR),
    "product": (r"\prod\limits_{#1=@3}^{#4} #2", _OPERATOR),
    "series": (r"\sum\limits_{#1=@3}^{\infty} #2", _OPERATOR),
    "infinite_product": (r"\prod\limits_{#1=@3}^{\infty} #2", _OPERATOR),
    **{op: (template, _OPERATOR) for op, template in graphs.FOLDS.items()},
    **{op: (template, _QUANTIFIER) for op, template in graphs.QUANTIFIERS.items()},
    **{op: (template, _ATOM) for op, template in graphs.SETS.items()},
    "limit": (r"\lim\limits_{#1\to\infty}\, #2", _OPERATOR),
    "limit_down": (r"\lim\limits_{#1\to -\infty}\, #2", _OPERATOR),
    "limit_at": (r"\lim\limits_{#1\to @3}\, #2", _OPERATOR),
    "limit_above": (r"\lim\limits_{#1\downarrow @3}\, #2", _OPERATOR),
    "limit_below": (r"\lim\limits_{#1\uparrow @3}\, #2", _OPERATOR),
    "integral": (r"\int_{#3}^{#4} #2\,\mathrm{d}#1", _OPERATOR),
    "integrable": (rf"\int_{{#3}}^{{#4}} #2\,\mathrm{{d}}#1{MAJOR}\text{{ converges}}", _RELATION),
    "integrates": (rf"\int_{{#3}}^{{#4}} #2\,\mathrm{{d}}#1{MAJOR}{{}}= @5", _RELATION),
    "differentiable": (rf"@2{MAJOR}\text{{ is differentiable at }}#1=@3", _RELATION),
    "at": ("@1", _ATOM),
    "sqrt": (r"\sqrt{#1}", _POWER),
    "abs": (r"\left|@1\right|", _ATOM),
    "floor": (r"\left\lfloor @1\right\rfloor ", _ATOM),
    "ceiling": (r"\left\lceil @1\right\rceil ", _ATOM),
    "factorial": ("#1!", _POWER),
    "factorial2": ("#1!!", _POWER),
    "inverse_factorial": (r"\frac{1}{#1!}", _FRACTION),
    "binomial": (r"\binom{#1}{#2}", _ATOM),
    "root": (rf"\text{{the zero }}#1\in(#3,#4)\text{{ of }}{MINOR}@2", _RELATION),
    "one_root": (rf"@2{MAJOR}\text{{ has exactly one zero }}{MINOR}#1\in(#3,#4)", _RELATION),
    "tends": (rf"@2{MAJOR}{{}}\to @3{MAJOR}\text{{ as }}#1\to\infty ", _RELATION),
    "grows": (rf"@2{MAJOR}{{}}\to\infty\text{{ as }}#1\to\infty ", _RELATION),
    "converges": (rf"@2{MAJOR}\text{{ converges as }}#1\to\infty ", _RELATION),
    "bounded": (rf"@2{MAJOR}\text{{ stays bounded as }}#1\to\infty ", _RELATION),
    "equivalent": (rf"@1{MAJOR}{{}}\sim @2", _RELATION),
    "eventually": (rf"\text{{for all large }}#1\text{{: }}{MAJOR}@2", _QUANTIFIER),
}
_LANDAU = {"big_o": r"\mathrm{O}", "small_o": r"\mathrm{o}", "big_omega": r"\Omega ", "big_theta": r"\Theta "}
_SUMS = ("sum", "series", *graphs.SUMS)
_PLAIN_FOLDS = (
    "sum",
    "series",
    "product",
    "infinite_product",
    "limit",
    "limit_down",
    "limit_at",
    "limit_above",
    "limit_below",
)
_FUNCTIONS = ("log", "exp", "min", "max")
_NAMED_FUNCTION = re.compile(r"\\(log|exp|gcd|min|max|sin|cos|tan|cot|sec|csc|arc|operatorname)")
_FUNCTION_LETTER = re.compile(r"\\(Gamma|zeta|psi)\W*$")  # a variable, which a bracket must not make a function
_UNBROKEN = 26  # a bracket up to this wide stays on one line
_WIDEST_GROUP = 66  # a wider fraction or bracket is set so that it can break


def latex(term: Term) -> str:
    return _spell(term)[0]


def chained(formulas: Sequence[Term]) -> list[str]:
    """The formulas of a conjunction, with a < b and b < c written as a < b < c."""
    chains: list[list[Term]] = []
    for formula in formulas:
        joined = _extended(chains[-1], formula) if chains else None
        chains[-1:] = [joined] if joined else [*chains[-1:], [formula]]
    return [_relations(chain) if len(chain) > 1 else _within(chain[0], _RELATION) for chain in chains]


def _extended(chain: list[Term], formula: Term) -> list[Term] | None:
    last = chain[-1]
    if last.op not in _MIRRORED or formula.op not in _MIRRORED:
        return None
    readings = [(chain, formula)]
    if len(chain) == 1:
        first, second = _mirror(last), _mirror(formula)
        upward = [([a], b) for a in (last, first) for b in (formula, second) if a.op[0] == "l"]
        readings += upward + [([b], a[0]) for a, b in upward]
    else:
        readings.append((chain, _mirror(formula)))
    for start, end in readings:
        if start[-1].op[0] == end.op[0] and start[-1].args[1] is end.args[0] and end.args[0].op != "num":
            return [*start, end]
    return None


def _mirror(relation: Term) -> Term:
    return apply(_MIRRORED[relation.op], *reversed(relation.args))


def _relations(chain: Sequence[Term]) -> str:
    links = (f"{MAJOR}{{}}{_RELATIONS[link.op]} {_within(link.args[1], _SUM)}" for link in chain)
    return _within(chain[0].args[0], _SUM) + "".join(links)


def _bracketed(text: str) -> str:
    text = text if width(text) > _UNBROKEN else notation.unmarked(text)
    tall = re.search(r"\\(frac|sum|prod|int_|binom|begin|[bB]igl)", text)
    if not tall:
        return f"({text})"
    return rf"\left({text}\right)" if width(text) <= _WIDEST_GROUP else rf"\Bigl({text}\Bigr)"


def _within(term: Term, precedence: int) -> str:
    text, own = _spell(term)
    return text if own >= precedence else _bracketed(text)


@lru_cache(maxsize=1 << 14)
def _spell(term: Term) -> Spelling:
    op, args = term.op, term.args
    if op == "var":
        return notation.name(term.value) if is_plain(term) else notation.words(f"“{term.value}”"), _ATOM
    if op == "num":
        return _number(term.value)
    if op in _RELATIONS:
        return _relations([term]), _RELATION
    if op == "approx" and (digits := numeral(term)):
        shown = re.sub(r"e(.*)", r"\\cdot 10^{\1}", digits)
        return rf"{_within(args[0], _SUM)}{MAJOR}{{}}\approx {shown}", _RELATION
    if op in _CONNECTIVES:
        sign, precedence = _CONNECTIVES[op]
        parts = chained(args) if op == "and" else [_within(arg, max(precedence + 1, _OR)) for arg in args]
        if op == "or":
            parts = [_bracketed(p) if _spell(a)[1] == _AND else p for p, a in zip(parts, args, strict=True)]
        return rf"\;\;{sign}\;\;{MAJOR}".join(parts), precedence if len(parts) > 1 else _RELATION
    if op in ("forall", "exists"):
        return _quantified(term), _QUANTIFIER
    if vertices := graphs.between_constants(term):
        return _fill(*vertices, _SUM), _RELATION
    if op == "not" and args[0].op in graphs.NEGATED:
        return _fill(graphs.NEGATED[args[0].op], args[0].args, _SUM), _RELATION
    if op == "not":
        return r"\text{not }" + _within(args[0], _SUM), _RELATION
    if op in ("add", "sub", "neg"):
        return _sum(term), _SUM
    if op == "mul":
        return _product(args)
    if op == "div":
        return _fraction(*args)
    if op == "pow":
        return _power(*args)
    if op in ("derivative", "nth_derivative"):
        repeated = args[1].op == op and args[1].args[2] is args[1].args[0]  # else its bar could be this one's
        body = _within(args[1], _OPERATOR if repeated else _FRACTION)
        order = f"^{{{latex(args[3])}}}" if args[3:] else ""
        slope = rf"\frac{{\mathrm{{d}}{order}}}{{\mathrm{{d}}{latex(args[0])}{order}}}{body}"
        elsewhere = rf"\left.{slope}\right|_{{{latex(args[0])}={latex(args[2])}}}"
        return slope if args[2] is args[0] else elsewhere, _OPERATOR
    if op in LANDAU:
        return _LANDAU[op] + _bracketed(latex(args[0])), _POWER
    if op == "asymptotically":
        point, side = approach_of(args[1])
        where = _within(point, _ATOM) + ("^{+}" if side > 0 else "^{-}") if side else latex(point)
        return rf"{latex(args[1])}{MAJOR}\quad({latex(args[0])}\to {notation.unmarked(where)})", _RELATION
    if op in ("call", "case", "by_formula", "amended"):
        from symrank.report.calls import spelling  # only now, since it loads a theory

        return spelling(term, latex, _bracketed), _RELATION if op == "case" else _ATOM
    if op == "if":
        return _cases(term), _OPERATOR
    if op in _FUNCTIONS or op == "log_base":
        head, listed = (rf"\log_{{{latex(args[1])}}}", args[:1]) if op == "log_base" else (f"\\{op}", args)
        return head + _bracketed(f",{MINOR}".join(map(latex, listed))), _POWER
    if args and re.fullmatch(r"\\[a-zA-Z]+|\\operatorname\{\w+\}", OPERATORS[op].latex):
        return OPERATORS[op].latex + _bracketed(f",{MINOR}".join(map(latex, args))), _POWER
    if listing := graphs.listing(term, latex, _bracketed):
        return listing, _ATOM
    if op in _TEMPLATES:
        template, precedence = _TEMPLATES[op]
        template, args = graphs.with_condition_below(template, term)
        if op == "eventually" and args[0].sort != REAL:
            template = template.replace("large ", f"large {args[0].sort} ")
        if _may_end_early(term):
            template = template.replace(" #2", r" \left(@2\right)")
        return _fill(template, args, _OPERATOR if precedence == _OPERATOR else _ATOM), precedence
    return _templated(term)


def _may_end_early(binder: Term) -> bool:
    """Whether a last factor of its body could be taken to stand outside, as in ∏ k·2."""
    if not binder.binds or binder.op not in _PLAIN_FOLDS or not (body := binder.args[1]).args:
        return False
    if _spell(body)[1] not in (_OPERATOR, _PRODUCT) or body.binds:
        return False
    index, last = binder.args[0], body.args[-1]
    binds_again = any(part.binds and look(part.args[0].value) == look(index.value) for part in subterms(last))
    is_loose = (
        "product" in binder.op and index not in last.free and re.search(r"\\(cdot|sum|prod|int|lim)", latex(body))
    )
    return binds_again or bool(is_loose)


def _number(value: fmpq) -> Spelling:
    if value < 0:
        return "-" + _number(-value)[0], _SUM
    if value.q == 1:
        return notation.digits(str(value.p)), _ATOM
    text = notation.decimal(value)
    if text is None:
        return _fraction(number(value.p), number(value.q))
    if tiny := re.fullmatch(r"0\.(0{6,})([1-9])(\d*)", text):
        mantissa = notation.digits(f"{tiny[2]}.{tiny[3]}".rstrip("."))
        return ("" if mantissa == "1" else mantissa + r"\cdot ") + f"10^{{-{len(tiny[1]) + 1}}}", _PRODUCT
    return notation.digits(text), _ATOM


def _quantified(term: Term) -> str:
    bound = term.args[0]
    opening = "for every" if term.op == "forall" else "for some"
    return rf"\text{{{opening} {bound.sort} }}{latex(bound)}\text{{: }}{MAJOR}{latex(term.args[1])}"


def _unsigned(term: Term) -> Term | None:
    """What follows the minus sign, if the term is written with one."""
    if term.op == "num" and term.value < 0:
        return -term
    if term.op == "mul" and term.args[0].op == "num" and term.args[0].value < 0:
        return multiply(factor for factor in (-term.args[0], *term.args[1:]) if factor is not ONE)
    return None


def _sum(term: Term) -> str:
    if term.op == "neg":
        return "-" + _within(term.args[0], _OPERATOR)
    # A ∑ that something follows is bracketed, to show where it ends.
    text = _within(term.args[0], _PRODUCT if _spell(term.args[0])[1] == _OPERATOR else _SUM)
    for index, part in enumerate(term.args[1:], 2):
        precedence = _OPERATOR if index == len(term.args) else _PRODUCT
        subtracted = part if term.op == "sub" else _unsigned(part)
        text += f"{MINOR}{{}}{'-' if subtracted else '+'}{_within(subtracted or part, precedence)}"
    return text


def _goes_below(factor: Term) -> bool:
    """Not a base with O terms: it is read as positive, and a whole denominator need not be."""
    is_reciprocal = factor.op == "pow" and factor.args[1].op == "num" and factor.args[1].value < 0
    return is_reciprocal and not landau_terms(factor.args[0])


def _product(factors: Sequence[Term]) -> Spelling:
    if unsigned := _unsigned(apply("mul", *factors)):
        return "-" + _within(unsigned, _OPERATOR), _SUM
    above, below = [], []
    for factor in factors:
        if _goes_below(factor):
            base, exponent = factor.args[0], -factor.args[1]
            below.append(base if exponent is ONE else base**exponent)
        else:
            above.append(factor)
    if below:
        return _fraction(multiply(above), multiply(below))
    text = ""
    for index, factor in enumerate(factors, 1):
        part = _within(factor, _OPERATOR if index == len(factors) else _PRODUCT)
        if text:
            # Without the dot, 2·3 would read as 23 and 2·½ as two and a half.
            ambiguous = re.match(r"\d|\\frac\{\d|\\text", part) or re.search(r"\\text\{[^{}]*\}$", text)
            ambiguous = ambiguous or re.search(r"\|$", text)  # and |a|b|c| reads two ways
            ambiguous = ambiguous or (_FUNCTION_LETTER.search(text) and re.match(r"(\\left|\\Bigl)?\(", part))
            has_dot = ambiguous or _runs_into(factors[index - 2], part)
            text += MINOR + (r"{}\cdot " if has_dot else r"\," if _NAMED_FUNCTION.match(part) else "")
        text += part
    return text, _OPERATOR if _spell(factors[-1])[1] == _OPERATOR else _PRODUCT


def _runs_into(before: Term, part: str) -> bool:
    """As in sin(n + 1)x, whose angle may be all of it, and in f(x), where f is a variable."""
    before = before.args[-1] if before.op == "mul" else before
    if before.op in ("sin", "cos", "tan"):
        return _spell(before.args[0])[1] == _SUM and not _NAMED_FUNCTION.match(part)
    is_function_like = before.op == "var" and look(before.value)[0] in map(look, FUNCTION_LETTERS)
    return is_function_like and bool(re.match(r"(\\left|\\Bigl)?\(", part))


def _fraction(above: Term, below: Term) -> Spelling:
    *factors, last = above.args if above.op == "mul" else [above]
    if factors and last.op in _SUMS and not any(part.op in _SUMS for part in subterms(below, enter=_shown)):
        return _product([apply("div", multiply(factors), below), last])  # a ∑ reads better after the fraction
    if max(width(latex(above)), width(latex(below))) <= (_WIDEST_GROUP // 2 if above.op == "num" else _WIDEST_GROUP):
        return rf"\frac{{{latex(above)}}}{{{latex(below)}}}", _FRACTION
    return rf"{_within(above, _PRODUCT)}{MINOR}\;/\;{_within(below, _POWER)}", _SUM


def _shown(term: Term) -> Sequence[Term]:
    return term.args[1:] if term.op == "named" else term.args


def _power(base: Term, exponent: Term) -> Spelling:
    if exponent is number(1, 2):
        return rf"\sqrt{{{latex(base)}}}", _POWER
    if exponent is number(-1):
        return _fraction(ONE, base)
    text, raised = _within(base, _ATOM), latex(exponent)
    if exponent.op == "num" and "frac" in raised:
        raised = str(exponent.value)
    if re.search(r"\^\{[^{}]*\}(_\{[^{}]*\})?$", text) or (base.op == "named" and "^" in base.value):
        text = _bracketed(text)
    return f"{text}^{{{raised}}}", _POWER


def _cases(term: Term) -> str:
    rows = []
    while term.op == "if":
        condition, value, term = term.args
        rows.append(rf"{latex(value)} & \text{{if }}{latex(condition)}")
    return r"\begin{cases}" + r" \\ ".join([*rows, rf"{latex(term)} & \text{{otherwise}}"]) + r"\end{cases}"


def _templated(term: Term) -> Spelling:
    operator, args = OPERATORS[term.op], term.args
    if term.op == "named":
        template, args = notation.from_template(term.value), args[1:]
    elif operator.latex:
        template = operator.latex + " "
    elif operator.text and isinstance(operator.text, str):
        template = re.sub(r"(#[1-9])|[^#]+", lambda part: part[1] or notation.words(part[0]), operator.text)
    else:
        listed = _bracketed(f",{MINOR}".join(map(latex, args))) if args else ""
        return notation.words(term.op.replace("_", " ")) + listed, _ATOM
    outside = template
    while (flatter := re.sub(r"\([^()]*\)|\{[^{}]*\}|\\left.*\\right", "", outside)) != outside:
        outside = flatter
    loose = re.search(r"[-+,;]|\\(ast|cup|cap|setminus)|#.*#|\\text.*#|#.*\\text", outside)
    atom = _RELATION if term.sort == TRUTH and args else _OPERATOR if re.match(r"\\(sum|prod)", template) else _ATOM
    text = _fill(template, args, _ATOM if term.sort in (REAL, INTEGER) else _SUM).rstrip(" ")
    return text + " " * bool(re.search(r"\\[a-zA-Z]+$", text)), min(atom, _SUM) if loose else atom


def _fill(template: str, args: Sequence[Term], precedence: int) -> str:
    def argument(found: re.Match[str]) -> str:
        before, after = template[: found.start()].rstrip(" "), template[found.end() :].lstrip(" ")
        arg = args[int(found[2]) - 1]
        opened = re.search(r"([({\[|,;]|\\l(angle|floor|ceil))$", before)
        if before.endswith("{") and before[-2:-1] not in ("_", "^") and after.startswith("}^"):
            return _within(arg, _ATOM)
        if found[1] == "@" or (opened and re.match(r"[)}\]|,;]|\\r(ight|angle|floor|ceil)", after)):
            return latex(arg)
        if after[:1] in ("_", "^"):
            return "{" + _within(arg, _ATOM) + "}"
        return _within(arg, precedence)

    return re.sub(r"([#@])([1-9])", argument, template)
