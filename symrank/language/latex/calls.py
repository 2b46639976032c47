"""Whether a letter before a bracket is a function or a factor."""

from dataclasses import replace

from symrank.language.latex.extents import is_round, is_sum
from symrank.language.latex.letters import is_inverse, is_order, name_of_atom
from symrank.language.latex.nodes import LETTER, NUMBER, WORD, Node, Row, has, mentions, sign_at
from symrank.language.latex.spelling import name_as_latex
from symrank.language.latex.state import State
from symrank.language.latex.vocabulary import BIG_OPERATORS, GREEK_FUNCTIONS
from symrank.language.naming import FUNCTION_LETTERS


def is_call(state: State, node: Node, row: Row, at: int) -> bool:
    """`node` is the letter, and `at` the index of what follows it."""
    if at == len(row) or not is_round(bracket := row[at]) or not bracket.inside or bracket.below:
        return False
    if bracket.text == r"\{":  # a transform
        return node.text.endswith(("_cal", "_scr"))
    if bracket.text == "[":  # an entry of an array
        return not state.strict and len(bracket.inside) == 1 and bracket.inside[0].kind in (LETTER, NUMBER)
    if node.text in state.bound:
        return False
    if node.is_operator or has(bracket.inside, (",", ";")) or is_order(node.above):
        return True
    names = {node.text, name_of_atom(replace(node, primes=0))}
    is_function = bool(names & state.context.functions)
    names -= {node.text} if node.below else set()  # that n is a number says nothing of n_p
    is_number = bool(names & (state.context.variables | state.context.integers))
    if state.strict:
        return is_function or _is_call_in_statement(state, node, bracket, is_number)
    if node.primes and not is_number:
        return True
    if is_function != is_number and not (is_number and _is_needless(bracket)):
        return is_function
    if sign_at(row, at + 1) == "!" and not (is_function or _is_needless(bracket) or node.text in GREEK_FUNCTIONS):
        return False
    options = _options(state, node, bracket, is_function)
    return state.choose(f"{name_as_latex(node.text).strip()}{'_' * bool(node.below)}(…)", options, node) == "call"


def _is_needless(bracket: Node | None) -> bool:
    """Whether no product would have this bracket."""
    inside = bracket.inside if bracket and bracket.sign == "(" else ()
    return has(inside, (",", ";")) or (len(inside) == 1 and inside[0].kind in (LETTER, NUMBER) and not inside[0].above)


def _is_needed(bracket: Node) -> bool:
    """Whether a product would have to have it."""
    is_loose = any(part.kind == WORD or part.sign in (r"\frac", "/", "-", *BIG_OPERATORS) for part in bracket.inside)
    return is_loose or is_sum(bracket.inside) or bracket.above is not None


def _is_call_in_statement(state: State, node: Node, bracket: Node, is_number: bool) -> bool:
    """A function that is not defined is refused. So this says whether a product would be a doubtful reading."""
    name = node.text
    if name in GREEK_FUNCTIONS or (name == "pi" and _is_needless(bracket)):
        return True
    is_number = is_number or name in ("e", "pi") or node.above is not None or state.stands_alone(name)
    if _is_needless(bracket):
        return not is_number or node.below is not None
    return not is_number and name in FUNCTION_LETTERS


def _options(state: State, node: Node, bracket: Node, is_function: bool) -> tuple[str, ...]:
    """Where the text does not settle it, the letter's other uses in the formula may."""
    name = node.text
    if _is_needless(bracket):
        return ("call", "product") if name in state.context.variables and not is_function else ("call",)
    is_within = mentions(bracket.inside, name) and not node.below and name not in FUNCTION_LETTERS  # q(1 - q)
    if not is_function and (is_within or (bracket.is_braced and bracket.above)):
        return ("product",)
    is_called = is_function or any(map(_is_needless, state.followers(name)))
    is_alone = state.stands_alone(name) or name == "pi" or (name == "e" and not is_called)
    if not is_alone and (name in (*FUNCTION_LETTERS, *GREEK_FUNCTIONS) or not (_is_needed(bracket) or node.above)):
        return ("call",)
    if not is_called and (is_alone or (node.above and not is_inverse(node.above))):
        return ("product",)
    is_plain = not (is_sum(bracket.inside) or bracket.above or bracket.inside[0].kind == WORD)
    return ("call", "product") if is_called or is_plain else ("product", "call")
