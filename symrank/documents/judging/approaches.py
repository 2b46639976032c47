"""Where the letter under an O, a ~ or an arrow goes."""

import re
from contextlib import suppress

from symrank.documents.context.facts import Setting
from symrank.documents.source.chains import plain
from symrank.language.errors import InputError
from symrank.language.latex import name_of, readings
from symrank.language.terms import ZERO, Term, apply

Approach = tuple[str, Term, str]  # a variable, a point and a side
_REMAINDER = re.compile(r"(?<![A-Za-z\\])(?:[Oo]|\\Theta|\\Omega)\}?\s*(?:\\left|\\[bB]igg?l?)?\s*\((.*)")
_DISTANCE = re.compile(r"\s*(?:\\left)?[(|]\s*([a-z])\s*-\s*(\d+)\s*(?:\\right)?[)|]")
_LETTER = re.compile(r"\\Delta [a-z]|\\(?:var)?epsilon|\\delta|(?<![A-Za-z\\])[A-Za-z](?![A-Za-z])")
_SMALL = ("epsilon", "delta", "Delta_x", "Delta_t")


def approach_in(setting: Setting) -> Approach | None:
    return _said(setting) or _understood(setting)


def _said(setting: Setting) -> Approach | None:
    """As in "as x → 0", in the same sentence."""
    for chain in (fact.chain for fact in setting.facts if fact.sentence == setting.own.sentence):
        if [plain(sign) for sign in chain.signs] == [r"\to"] and len(chain.text) < 40:
            name = name_of(chain.texts[0])
            point = re.fullmatch(r"(.+?)\s*(?:\^\s*\{?([-+])\}?|([-+]))?", chain.texts[1])
            if name and point and name.split("_")[0] in setting.own.chain.letters:
                with suppress(InputError):
                    places = (each.open for each in readings(point[1]) if not each.open.free)
                    return next(((name, place, point[2] or point[3] or "+-") for place in places), None)
    return None


def _understood(setting: Setting) -> Approach | None:
    """From "for small x", from O((x − 1)²), or from the letter: ε is small, and so is an h that is no height."""
    remainder = _REMAINDER.search(setting.own.chain.text)
    if not remainder:
        return None
    if (distance := _DISTANCE.match(remainder[1])) and distance[1] not in "nkm":
        return distance[1], readings(distance[2])[0].open, "+-"
    names = {name_of(letter) for letter in _LETTER.findall(remainder[1])} - {"O", "o", "e"}
    if len(names) != 1 or not (name := names.pop()):
        return None
    if re.search(r"\blarge\b", setting.words):
        return name, apply("oo"), "+-"
    is_small = name in _SMALL or (name == "h" and "heights" not in setting.topics)
    return (name, ZERO, "+") if is_small or (name not in "nN" and re.search(r"\bsmall\b", setting.words)) else None
