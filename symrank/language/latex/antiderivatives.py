"""An equation between indefinite integrals says that its two sides have the same derivative."""

from symrank.language import surface
from symrank.language.latex.state import State
from symrank.language.latex.unknowns import is_placeholder
from symrank.language.terms import ONE, Term, apply, subterms


class _NotLinear(Exception):
    pass


def differentiated(state: State, left: Term, right: Term) -> Term | None:
    """If each side is a sum of plain terms and of constant multiples of integrals, all in one variable."""
    integrals = [part for part in subterms(left, right) if part in state.integrands]
    letters = {state.integrands[part][0] for part in integrals}
    if len(letters) != 1:
        return None
    (x,) = letters
    is_named = is_placeholder(left) and left not in integrals  # F(x) = ∫ f dx gives the integral a name
    if is_named or x not in left.free & right.free:
        return None

    def has_integral(term: Term) -> bool:
        return any(part in state.integrands for part in subterms(term))

    def slope(term: Term) -> Term:
        if term in state.integrands:
            return state.integrands[term][1]
        if not has_integral(term):
            return surface.derivative(x, term, x, ONE)
        if term.op in ("add", "sub", "neg"):
            return term.with_args(map(slope, term.args))
        moving = [arg for arg in term.args if x in arg.free]
        if len(moving) == 1 and (term.op == "mul" or (term.op == "div" and moving[0] is term.args[0])):
            return term.with_args(slope(arg) if x in arg.free else arg for arg in term.args)
        raise _NotLinear

    try:
        equation = apply("eq", slope(left), slope(right))
    except _NotLinear:
        return None
    state.doubts.add("antiderivative")
    if any(v is not x and v.value[0] not in "CcK" for v in equation.free):
        state.doubts.add("implicit")
    return equation
