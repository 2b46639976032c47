"""Between SymPy, in which claims are written and proofs are searched for, and terms, which are checked."""

from symrank.bridge.inert import lift_variable
from symrank.bridge.lifting import lift, to_sympy
from symrank.bridge.reading import to_term

__all__ = ["lift", "lift_variable", "to_sympy", "to_term"]
