"""Formulas, read under the conventions that are in force at one place."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from symrank.documents.context.facts import Fact, Setting
from symrank.documents.judging.approaches import Approach, approach_in
from symrank.language.errors import InputError
from symrank.language.growth import bound
from symrank.language.latex import Context, Reading, name_of, readings
from symrank.language.terms import ZERO, E, Term, apply, number

_LANDAU = re.compile(r"(?<![A-Za-z])[Oo]\W{0,2}(?:\\left|\\[bB]igl?)?\s*\(\W*(\\?[A-Za-z]+)")
_BEFORE_BRACKET = re.compile(
    r"((?<=\\)[A-Za-z]+|[A-Za-z])(?=[\s'}]*(?:\^\S{1,3}?)?(?:\\[,;!]|\\left|\\[bB]igg?l?|[\s{])*\()"
)
_MOVES = re.compile(r"[Oo]\b|Omega|Theta|\\(?:sim|to|ll|gg|asymp|\w*arrow|\w*sim)")
_name_of = lru_cache(maxsize=1 << 12)(name_of)


@dataclass(frozen=True)
class Reader:
    functions: frozenset[str] = frozenset()
    variables: frozenset[str] = frozenset()
    bases: tuple[Term, ...] = (E,)
    approach: Approach | None = None

    @staticmethod
    def of(setting: Setting) -> "Reader":
        said = setting.log_base
        usual = (E, number(2), number(10))[: 2 + bool(re.search(r"10|\.\d", setting.own.chain.text))]
        bases = usual if said is None else (E if said == "e" else number(int(said)),)
        functions, variables = setting.named("function"), setting.named("variable")
        # A letter that an equation in scope gives a value is a factor before a bracket.
        equations = [fact for fact in setting.facts[:40] if fact.is_equation]
        lefts = [fact.chain.texts[0] for fact in equations if fact.role.is_granted]
        valued = {name for left in lefts if len(left) < 12 and (name := _name_of(left))} - {"e", "pi", "i"}
        called = {_name_of(left.partition("(")[0]) for left in lefts if "(" in left[:12]}
        either = set(filter(None, map(_may_be_called, equations))) - functions - variables - set("fgh")
        variables |= (valued - called - functions - set("fgh")) | either
        return Reader(functions | either, variables, bases, approach_in(setting))

    def attempt(self, latex: str) -> list[Reading] | str:
        """The readings, or why there is none."""
        # Only what can matter to this formula, so that it is read once for the whole document.
        letters = {"e", "pi", "i", *_BEFORE_BRACKET.findall(latex)}
        functions, variables = (
            frozenset(name for name in names if name in letters or ("(" in latex and not name.isalpha()))
            for names in (self.functions, self.variables)
        )
        approach = self.approach if _MOVES.search(latex) else None
        return _attempt(Reader(functions, variables, self.bases if "log" in latex else (E,), approach), latex)

    def terms(self, latex: str) -> list[Term]:
        found = self.attempt(latex)
        return [] if isinstance(found, str) else [reading.open for reading in found]


def _may_be_called(fact: Fact) -> str | None:
    """The λ of λ(n) = λ, and the y of y = x²."""
    left = fact.chain.texts[0]
    if found := re.fullmatch(r"(\\?[A-Za-z]+)\s*\(\w\)", left):
        return _name_of(found[1])
    return left if left in tuple("uvwxyz") and fact.chain.letters & set("xt") - {left} else None


@lru_cache(maxsize=1 << 13)
def _attempt(reader: Reader, latex: str) -> list[Reading] | str:
    context = Context(functions=reader.functions, variables=reader.variables, log_bases=reader.bases)
    try:
        return readings(latex, replace(context, approach=reader.approach))
    except InputError as error:
        reason = str(error)
    # The reader refuses to let x grow in 1 + x + O(x^2), where it can only be meant to vanish.
    if not reader.approach and (remainder := _LANDAU.search(latex)) and (x := _name_of(remainder[1])):
        with suppress(InputError):
            if len((found := readings(latex, replace(context, approach=(x, ZERO, "+"))))[0].open.free) == 0:
                return found
    return _growth_of_unknown(reader, latex) or reason


def _growth_of_unknown(reader: Reader, latex: str) -> list[Reading]:
    """T(n) = O(n) cannot be closed as it stands, and a definition of T may yet make it a statement."""
    sides = re.split(r" (?:=|\\in) (?=(?:O|o|\\Omega|\\Theta)\b)", latex)
    with suppress(InputError):
        match [reader.attempt(side) for side in sides] if len(sides) == 2 else []:
            case [[Reading() as left, *_], [Reading() as right, *_]]:
                term = bound(apply("eq", left.open, right.open))
                return [replace(left, term=term, open=term)]
    return []
