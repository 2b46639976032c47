"""What the other links of a chain say of one that fails."""

from symrank.documents.context.links import Link
from symrank.documents.judging.forms import LEVELS, Case, Form
from symrank.documents.judging.sampling import Seems, share_false
from symrank.documents.judging.situations import Situation
from symrank.documents.judging.symbols import is_evaluation, is_symbol
from symrank.documents.source.chains import plain

_DOWN, _UP = ("<", r"\le"), (">", r"\ge")


def holds(situation: Situation, latex: str, *, may_be_closed: bool = False) -> bool:
    found = situation.reader.attempt(latex)
    cases = (situation.case(Form(r.open, r), LEVELS[-1]) for r in ([] if isinstance(found, str) else found[:3]))
    return any(case and (may_be_closed or case.conclusion.free) and case.seems is Seems.TRUE for case in cases)


def is_bridged(link: Link, situation: Situation, *, may_be_closed: bool = False) -> bool:
    """If one expression of a calculation is misprinted, its two neighbours still agree."""
    chain, at = link.chain, link.index
    starts = [a for a in (at - 1, at) if a >= 0 and [plain(sign) for sign in chain.signs[a : a + 2]] == ["=", "="]]
    ends = (f"{chain.texts[a]} = {chain.texts[a + 2]}" for a in starts if chain.texts[a] != chain.texts[a + 2])
    return any(holds(situation, each, may_be_closed=may_be_closed) for each in ends)


def _directions(link: Link) -> tuple[int, int]:
    """How many signs of its chain point its way, and how many the other."""
    down, up = (sum(plain(sign) in way for sign in link.chain.signs) for way in (_DOWN, _UP))
    return (down, up) if plain(link.sign) in _DOWN else (up, down)


def goes_with_the_flow(link: Link) -> bool:
    return _directions(link)[0] > 1


def is_against_the_flow(link: Link) -> bool:
    """The ≥ of a ≤ b ≥ c, which says nothing of a and c."""
    own, other = _directions(link)
    return own == 1 and other > 0


def is_calculation(link: Link, situation: Situation, case: Case) -> bool:
    """A step among others that hold, in letters which nothing nearby ties to one another."""
    chain, at = link.chain, link.index
    if len(chain.signs) < 2 or case.form.rules:
        return False
    names = {v.value for v in case.conclusion.free}
    for term, _ in situation.premises:
        if term.op == "eq" and {v.value for v in term.free} <= names and not any(map(is_symbol, term.args)):
            return False
    equal = [index for index, sign in enumerate(chain.signs) if plain(sign) == "="]
    holding = sum(holds(situation, chain.link(index)) for index in equal[:12] if index != at)
    is_untied = not any(rule.symbol.value in names for rule in situation.rules if rule.symbol.op == "var")
    if len({side.free for side in case.conclusion.args}) > 1:
        # A letter may vanish in a long estimate only by a bound, for which = is then the wrong sign.
        return is_untied and holding >= 3 and len(equal) < len(chain.signs)
    if is_bridged(link, situation):
        return True
    if is_evaluation(case.conclusion):
        return is_untied and holding >= 1 and share_false(case.conclusion, case.given) >= 0.6
    # Two letters may be tied by what goes without saying, unless = merely stands for the chain's ≤.
    bounds = {plain(sign) for sign in chain.signs} & {*_DOWN, *_UP}
    is_bound = any(holds(situation, f"{chain.texts[at]} {sign} {chain.texts[at + 1]}") for sign in sorted(bounds))
    return is_untied and holding >= 2 and (len(names) == 1 or is_bound)
