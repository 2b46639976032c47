"""The menu of assumptions: what a text leaves unsaid about the range of its letters."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from symrank.documents.judging.estimates import Undefined, value
from symrank.documents.judging.sampling import outcomes, points
from symrank.documents.judging.symbols import STRICT, unknowns
from symrank.language.defining.assembly import for_every
from symrank.language.defining.mentions import SEQUENCE
from symrank.language.formulas import TRUE
from symrank.language.signature import INTEGER, NUMERIC, REAL
from symrank.language.terms import ONE, ZERO, Term, apply, fresh, substitute, subterms, variable, variables_of

COUNTERS = frozenset([*"nmkijlN", "ell"])
_ON_INTEGERS = ("factorial", "factorial2", "gcd", "lcm", "fibonacci", "harmonic", "mod", "binomial")
DEFINED, _CONVERGES = "the terms are defined", "the series converges"
_ROUNDING = ("floor", "ceiling")


@dataclass(frozen=True)
class Assumption:
    condition: Term
    item: str = ""  # of the menu, where the condition does not show it


def listed(assumptions: Sequence[Assumption]) -> list[str]:
    shown = [(a.item, str(a.condition.args[0] if a.condition.op == "convergent" else a.condition)) for a in assumptions]
    items = {item: [text for other, text in shown if other == item] for item, _ in shown}
    return items.pop("", []) + [f"{item}: {', '.join(conditions)}" for item, conditions in items.items()]


def _linear_variables(term: Term) -> Iterator[Term]:
    if term.op == "var":
        yield term
    elif term.op in ("add", "sub", "neg", "mul") or (term.op == "pow" and term.args[0].op == "num"):
        for arg in term.args:
            yield from _linear_variables(arg)


def indices_in(term: Term) -> set[Term]:
    """The letters that stand where only a whole number makes sense."""
    subscripts = ((index, each.kind) for each in unknowns(term).values() for index in each.indices)
    # The t of f_t(x) may well be real.
    places = [index for index, kind in subscripts if kind == "term" or {v.value for v in index.free} <= COUNTERS]
    for part in subterms(term):
        if part.op in ("sum", "product", "series", "infinite_product"):
            places += [end.args[0] if end.op in _ROUNDING else end for end in part.args[2:]]
        elif part.op in _ON_INTEGERS:
            is_real_above = part.op == "binomial" and any(v.value in ("x", "alpha") for v in part.args[0].free)
            places += part.args[is_real_above:]
        elif part.op == "pow" and not part.args[0].free and (value(part.args[0], {}) or 0) is not Undefined:
            places += [part.args[1]] * ((value(part.args[0], {}) or 0) < 0)
    return {v for place in places for v in _linear_variables(place) if v in term.free and v.value != "x"}


def with_integers(term: Term, letters: Collection[Term]) -> Term:
    """The letters become integers, and the rounding that a real end of a sum had needed goes."""
    term = substitute(term, {v: variable(v.value, INTEGER) for v in letters if v.sort == REAL})
    done: dict[Term, Term] = {}
    for part in subterms(term):
        args = [done[arg] for arg in part.args]
        done[part] = args[0] if part.op in _ROUNDING and args[0].sort == INTEGER else part.with_args(args)
        if part.op in ("limit", "asymptotically") and args[0].sort == REAL and args[0] in indices_in(args[1]):
            done[part] = part.with_args(with_integers(arg, [args[0]]) for arg in args)
    return done[term]


def _factors(term: Term) -> Iterator[Term]:
    if term.op in ("mul", "div", "neg", "abs", "sqrt", "pow"):
        for arg in term.args if term.op == "mul" else term.args[:1]:
            yield from _factors(arg)
    elif term.op not in ("exp", "factorial"):
        yield term


def _needs(part: Term) -> Iterator[Term]:
    """Where one operation is defined, given that its arguments are."""
    match part.op, part.args:
        case "div", (_, x):
            yield from (apply("ne", factor, 0) for factor in _factors(x))
        case "log", (x,):
            yield apply("gt", x, 0)
        case "log_base", (x, base):
            yield from (apply("gt", x, 0), apply("gt", base, 0), apply("ne", base, 1))
        case (("sqrt" | "factorial"), (x,)):
            yield apply("ge", x, 0)
        case "pow", (x, y) if y.sort != INTEGER:
            is_root = not y.free and isinstance(found := value(y, {}), float) and found > 0
            yield apply("ge" if is_root else "gt", x, 0)
        case "pow", (x, y) if y.op == "neg" or (y.op == "num" and y.value < 0):
            yield from (apply("ne", factor, 0) for factor in _factors(x))
        case (("tan" | "sec" | "cot" | "csc"), (x,)):
            yield apply("ne", apply("cos" if part.op in ("tan", "sec") else "sin", x), 0)
        case (("asin" | "acos" | "atanh"), (x,)):
            yield from (apply("lt" if part.op == "atanh" else "le", *pair) for pair in ((-ONE, x), (x, ONE)))
        case (("gamma" | "loggamma" | "digamma"), (x,)):
            yield apply("gt", x, 0)
        case "zeta", (x,):
            yield apply("ne", x, 1)


def _unguarded(term: Term) -> Iterator[Term]:
    return subterms(term, enter=lambda part: () if part.op == "if" else part.args)


def _positive_sequences(term: Term) -> Iterator[Term]:
    """For each sequence in a logarithm, a root or a denominator, that all its terms are positive."""
    needs = [need for part in _unguarded(term) for need in _needs(part)]
    calls = (part for part in subterms(*needs) if part.op == "call" and part.args[0].sort == SEQUENCE)
    for sequence, count in dict.fromkeys((call.args[0], len(call.args) - 1) for call in calls):
        indices = [fresh(name, INTEGER, term) for name in "jklm"[:count]]
        if len(indices) == count:
            yield for_every(indices, TRUE, apply("gt", apply("call", sequence, *indices), 0))


def _series_in(term: Term) -> list[Term]:
    return [part for part in _unguarded(term) if part.op == "series" and part.free and part.free <= term.free]


def definedness(term: Term, given: Sequence[Term], *, sparing: bool = True) -> list[Assumption]:
    """That the terms are defined and the series converge, as far as `given` does not seem to see to it."""
    needs = [need for part in _unguarded(term) for need in _needs(part)]
    for part in (part for part in _unguarded(term) if part.op == "derivative" and part.args[0] in part.args[1].free):
        inner = (need for each in _unguarded(part.args[1]) for need in _needs(each))
        needs += [substitute(apply(STRICT.get(n.op, n.op), *n.args), {part.args[0]: part.args[2]}) for n in inner]
    needs = [need for need in dict.fromkeys(needs) if need.free and need.free <= term.free and need not in given][:12]
    assumed: list[Assumption] = []
    sample = list(islice(points(given, term), 60)) if needs else []
    for need in needs:
        gaps = [value(need.args[0] - need.args[1], point) for point in sample]
        is_signed = need.op != "ne" or len({gap > 0 for gap in gaps if isinstance(gap, float)}) == 1
        kept = [point for point in sample if value(need, point) is True]
        if not (sparing and is_signed and len(kept) == len(sample) > 3):
            assumed.append(Assumption(need, DEFINED))
        sample = kept
    assumed += [Assumption(each, DEFINED) for each in _positive_sequences(term)]
    for series in _series_in(term):
        if any(v.sort == SEQUENCE for v in series.free):
            assumed.append(Assumption(apply("convergent", series), _CONVERGES))
            continue
        index, known = series.args[0], [*given, *(each.condition for each in assumed)]
        powers = [p for p in subterms(series.args[1]) if p.op == "pow" and index in p.args[1].free]
        bases = [p.args[0] for p in powers if p.args[0].free and index not in p.args[0].free]
        if bases and Undefined in outcomes(series, known, 12):
            base = bases[0].args[0] if bases[0].op == "neg" else bases[0]
            assumed += [Assumption(apply("lt", *pair), _CONVERGES) for pair in ((-ONE, base), (base, ONE))]
    return assumed


def convergence(term: Term) -> list[Assumption]:
    """Where one series is rearranged into another, their sums need not be known."""
    found = _series_in(term)
    return [Assumption(apply("convergent", series), _CONVERGES) for series in found if len(found) > 1]


def natural_range(
    term: Term, given: Sequence[Term], level: int, probabilities: Collection[str], exempt: Collection[str]
) -> list[Assumption]:
    """Level 1: indices are natural numbers. 2: they are positive. 3: so is every letter. 4: some are probabilities."""
    assumed = []
    tested = {v for part in subterms(term) if part.op == "if" for v in part.args[0].free}  # each case is meant
    for v in (v for v in variables_of(term) if v.sort in NUMERIC and v.value not in exempt):
        wanted = [apply("ge", v, ZERO if level == 1 or v in tested else ONE)] * (level >= 1 and v.sort == INTEGER)
        wanted += [apply("gt", v, ZERO)] * (level >= 3 and v.sort == REAL)
        wanted += [apply("lt", v, ONE)] * (level >= 4 and v.sort == REAL and v.value in probabilities)
        own = [condition for condition in given if condition.free == {v}]
        for condition in wanted:
            found = set(outcomes(condition, own, 40)) if own else {True, False}
            # Where the text gives a range that reaches further, as in x > -1, it means it.
            bounds_it = any(_bounds(each, v, from_below=condition.op != "lt") for each in own)
            assumed += [Assumption(condition)] * (found == {True, False} and not bounds_it)
    return assumed


def _bounds(condition: Term, v: Term, *, from_below: bool) -> bool:
    if condition.op not in ("lt", "le", "gt", "ge"):
        return condition.op == "eq" and v in condition.args
    is_on_left = v in condition.args[0].free
    is_lower = is_on_left == (condition.op in ("gt", "ge"))
    return is_lower == from_below or any(arg.op == "abs" for arg in condition.args)
