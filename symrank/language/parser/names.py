"""What the names in a text stand for."""

from collections.abc import Iterable
from itertools import pairwise

from symrank.language.errors import InputError
from symrank.language.naming import CONSTANTS, GREEK
from symrank.language.operators import SPELLINGS
from symrank.language.parser.tokens import NO_MATRICES, NO_PROBABILITY, Token, normal_name

BINDERS = {
    **{spelling: op for op in ("sum", "product", "limit") for spelling in (op, op.capitalize())},
    "prod": "product",
    "root": "root",
    **dict.fromkeys(("Integral", "integrate"), "integral"),
    **dict.fromkeys(("Derivative", "diff"), "derivative"),
}
_REWRITES = {
    "log2": "log(x, 2)", "log10": "log(x, 10)", "cbrt": "x**(1/3)", "pow": "x**y", "C": "binomial(n, k)",
    "choose": "binomial(n, k)", "Eq": "x == y", "Ne": "x != y", "Rational": "p/q", "mod": "Mod(a, m)",
    "lim": "limit(e, n, oo)",
}  # fmt: skip
_OUT_OF_SCOPE = (
    (("Pr", "Prob", "Probability", "Expectation", "Var", "Variance", "Cov"), NO_PROBABILITY),
    (("Matrix", "det", "tr", "Tr", "trace", "rank", "transpose", "diag", "eye"), NO_MATRICES),
    (("Re", "Im", "re", "im", "arg", "conjugate", "conj"), "there are no complex numbers, only real ones"),
)
# These never name a variable. Any other function's name does, wherever no bracket follows it.
RESERVED = (
    "sqrt", "exp", "log", "ln", "sin", "cos", "floor", "ceiling", "ceil", "factorial", "binomial", "abs", "Abs",
    "min", "Min", "max", "Max", "sum", "Sum", "product", "Product", "prod", "limit", "Limit", "root",
)  # fmt: skip
_GREEK = {name: letter for name, letter in GREEK.items() if name.islower()}


class Names:
    """The variables of all the texts of one statement."""

    def __init__(self, texts: Iterable[list[Token]], integers: Iterable[str], functions: Iterable[str] = ()) -> None:
        self.functions = {other for name in functions for other in (name, _GREEK.get(name), _GREEK_NAMES.get(name))}
        declared = {normal_name(name) for name in integers}
        for name in sorted(declared):
            if not name.isidentifier() or name in CONSTANTS:
                raise InputError(f"{name!r} cannot be declared an integer: it is not the name of a variable")
        # A name that is only ever followed by a bracket is meant as a function.
        pairs = [pair for tokens in texts for pair in pairwise(tokens)]
        self._used = {token.text for token, after in pairs if token.kind == "name" and after.kind != "("}
        self._used |= {token.text for token, _ in pairs if token.text in self.functions}
        self._integers = {self.spelling(name) for name in declared}

    def spelling(self, name: str) -> str:
        """alpha and α are one variable."""
        return _GREEK[name] if name in _GREEK and _GREEK[name] in self._used else name

    def is_integer(self, name: str) -> bool:
        return self.spelling(name) in self._integers or _GREEK_NAMES.get(name) in self._integers

    def is_variable(self, name: str) -> bool:
        return name in self._used or self.is_integer(name)

    def looks_like_product(self, name: str) -> bool:
        """Whether it is like the `ab` of `a**2 + b**2 >= 2ab`."""
        is_own = self.is_integer(name) or name in self.functions
        return len(name) > 1 and not is_own and all(map(self.is_variable, name))


_GREEK_NAMES = {letter: name for name, letter in _GREEK.items()}


def function_named(name: str) -> str | None:
    return SPELLINGS.find(name) if len(name) > 1 else None


def unknown_function(name: str) -> str:
    if name in _REWRITES:
        return f"there is no function {name}: write {_REWRITES[name]}"
    for names, why in _OUT_OF_SCOPE:
        if name in names:
            return f"there is no function {name}: {why}"
    from difflib import get_close_matches

    if len(name) > 1 and name not in GREEK and (close := get_close_matches(name.lower(), [*SPELLINGS, *BINDERS], n=1)):
        return f"there is no function {name}: did you mean {close[0]}?"
    return (
        f"there is no function {name}: give its formula with define, or declare it with sequence if it is an arbitrary "
        "sequence. A function that is known only by its properties, such as a convex one, cannot be stated"
        + ("; nor can a probability" if name == "P" else "")
    )
