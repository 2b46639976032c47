"""The author's macros: the commands that define one, and what a use of one stands for."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from symrank.documents.source.packages import ALWAYS, OF_PACKAGES, Definitions
from symrank.documents.source.stream import Stream
from symrank.documents.source.tokens import PARAGRAPH, Token, names, spelt, tokens_of

# A body with one of these is a program. Its macro is left as it stands, since only TeX could run it.
_PROGRAMMING = re.compile(
    r"\\(\w*@[\w@]*|if(?!f$|mmode$)\w*|If\w+TF?|expandafter|csname|futurelet|[egx]?def|let|loop|catcode|setbox|ooalign"
    r"|mathpalette|foreach|tikz)"
)
# The tests of an argument that are followed.
_TESTS = re.compile(r"\\If(?:NoValue|Value|Boolean)(?:TF|T|F)|\\ifblank|\\ifstrempty|\\ifthenelse")
_COMPARISONS = (r"\equal", r"\isempty")
_ABSENT = Token(r"\NoValue", "", 0)
_STAR = Token("*", "", 0)
# What the structure of a document is read from keeps its usual meaning.
_FIXED = names(r"""
    \begin \end \[ \] \( \) \\ \par \item \label \ref \eqref \cite \chapter \section \subsection \subsubsection
    \paragraph \input \include \left \right \frac \sqrt \text \footnote \caption \emph \index \tag \quad \qquad
    \binom \sum \prod \int \lim \dots \ldots \cdots \proof \endproof \\end{proof} \, \; \!
""")


@dataclass(frozen=True)
class Parameter:
    kind: str = "m"  # "m" is required, "o" may stand in brackets, "g" in braces, "s" is a star, "u" ends at `closer`
    default: tuple[Token, ...] = ()
    closer: str = ""


@dataclass(frozen=True)
class Macro:
    body: tuple[Token, ...]
    parameters: tuple[Parameter, ...] = ()
    opener: str = ""  # what must follow its name, as in \def\br[#1]
    file: str = ""

    def used(self, use: Token, stream: Stream) -> list[Token]:
        """Its body on the line of the use. The arguments keep their own lines."""
        if self.opener and not stream.skips(self.opener):
            return [use._replace(is_final=True)]
        arguments = [_argument(parameter, stream) for parameter in self.parameters]
        tokens: list[Token] = []
        line = use.line
        for token in self.body:
            if token.text[0] == "#" and token.text[1:].isdigit():
                given = arguments[int(token.text[1]) - 1] if int(token.text[1]) <= len(arguments) else []
                tokens += [each if each.line else Token(each.text, use.file, line) for each in given]
                line = tokens[-1].line if tokens else line
            else:
                tokens.append(Token(token.text, use.file, line, token.is_final))
        return tokens


def _argument(parameter: Parameter, stream: Stream) -> list[Token]:
    if parameter.kind == "s":
        return [_STAR if stream.skips("*") else _ABSENT]
    if parameter.kind in "og":
        given = stream.option() if parameter.kind == "o" else stream.until("}") if stream.skips("{") else None
        return [token._replace(line=0) for token in parameter.default] if given is None else given
    return stream.argument(long=True) if parameter.kind == "m" else stream.until(parameter.closer, 5000) or []


def _body(tokens: list[Token]) -> tuple[Token, ...]:
    """With each #1 as one token."""
    body: list[Token] = []
    for token in tokens:
        if body and body[-1].text == "#" and token.text[0] in "123456789":
            body[-1] = token._replace(text="#" + token.text[0])
            body += [token._replace(text=token.text[1:])] * (len(token.text) > 1)
        else:
            body.append(token)
    return tuple(body)


def _written(source: str, *parameters: Parameter) -> Macro:
    return Macro(_body(list(tokens_of(source, ""))), parameters)


def _parameters(signature: str) -> tuple[Parameter, ...] | None:
    """Of a signature as xparse writes it, if all its letters are known."""
    letters = list(re.finditer(r"[+!]?(?:([mosg])|([OG])\{([^{}]*)\})", signature))
    if "".join(letter[0] for letter in letters) != signature:
        return None
    return tuple(
        Parameter(each[1], (_ABSENT,)) if each[1] else Parameter(each[2].lower(), tuple(tokens_of(each[3], "")))
        for each in letters
    )


@lru_cache(maxsize=512)
def _built_in(signature: str, body: str) -> Macro:
    return _written(body, *_parameters(signature) or ())


def _is_program(body: Sequence[Token]) -> bool:
    for at, token in enumerate(body):
        is_comparison = any(each.text in _COMPARISONS for each in body[at + 2 : at + 3])
        is_followed = _TESTS.fullmatch(token.text) and (is_comparison or token.text != r"\ifthenelse")
        if not is_followed and _PROGRAMMING.fullmatch(token.text):
            return True
    return False


def took_branch(test: Token, stream: Stream) -> bool:
    r"""If this is a test such as \IfValueTF{#1}{…}{…}, leave only the branch that holds."""
    name = test.text
    if not _TESTS.fullmatch(name):
        return False
    given = stream.argument(long=True)
    if name == r"\ifthenelse":
        found = re.fullmatch(r"\\equal ?\{(.*)\} ?\{(.*)\}|\\isempty ?\{(.*)\}", spelt(given))
        if not found:
            return True  # both branches are read
        holds = (found[1] or found[3] or "") == (found[2] or "")
    elif name[1] == "I":
        holds = (spelt(given) == _ABSENT.text) == ("NoValue" in name)
    else:
        holds = not spelt(given)
    branches = {letter: stream.argument(long=True) for letter in name[len(name.rstrip("TF")) :] or "TF"}
    stream.put_back(branches.get("T" if holds else "F", []))
    return True


class Macros:
    """An environment's two halves are kept as the macros `\\begin{name}` and `\\end{name}`."""

    def __init__(self) -> None:
        self.known: dict[str, Macro] = {}
        self._load(ALWAYS)
        self.theorems: dict[str, str] = {}  # an environment's name -> its heading
        self.definers: dict[str, Callable[[Token, Stream], None]] = {
            **dict.fromkeys((r"\newcommand", r"\renewcommand", r"\providecommand"), self._command),
            **dict.fromkeys((r"\DeclareRobustCommand", r"\newrobustcmd"), self._command),
            **dict.fromkeys((r"\def", r"\gdef", r"\edef", r"\xdef"), self._def),
            **dict.fromkeys((r"\let", r"\LetLtxMacro", r"\NewCommandCopy"), self._let),
            **dict.fromkeys((r"\newenvironment", r"\renewenvironment"), self._environment),
            **{rf"\{verb}DocumentCommand": self._by_signature for verb in ("New", "Renew", "Provide", "Declare")},
            **dict.fromkeys((r"\newtheorem", r"\spnewtheorem"), self._theorem),
            r"\DeclareMathOperator": self._operator,
            r"\DeclarePairedDelimiter": self._delimiters,
            **dict.fromkeys((r"\DeclarePairedDelimiterX", r"\DeclarePairedDelimiterXPP"), self._delimiters_around),
        }

    def _load(self, definitions: Definitions) -> None:
        self.known = {name: _built_in(*each) for name, each in definitions.items()} | self.known

    def use_package(self, name: str) -> None:
        self._load(OF_PACKAGES.get(name, {}))

    def _define(self, name: str, macro: Macro, definer: Token) -> None:
        if name[:1] != "\\" or name in _FIXED or name in self.definers:
            return
        if not _is_program(macro.body):
            self.known[name] = replace(macro, file=definer.file)
        elif name in self.known and not self.known[name].file and self.known[name].parameters:
            del self.known[name]  # it is not the package's

    def _counted(self, stream: Stream) -> tuple[Parameter, ...]:
        count, default = spelt(stream.option() or []), stream.option()
        parameters = [Parameter()] * (int(count) if count in tuple("123456789") else 0)
        return tuple(parameters if default is None else [Parameter("o", tuple(default)), *parameters[1:]])

    def _command(self, definer: Token, stream: Stream) -> None:
        stream.skips("*")
        name, parameters = stream.word().strip("{ }"), self._counted(stream)
        macro = Macro(_body(stream.argument(long=True)), parameters)
        is_taken = (name in self.known and self.known[name].file) or spelt(macro.body).startswith(name)
        if definer.text != r"\providecommand" or not is_taken:
            self._define(name, macro, definer)

    def _def(self, definer: Token, stream: Stream) -> None:
        name, pattern = stream.word(), stream.until("{", 40)
        if pattern is None:
            return
        stream.put_back([definer._replace(text="{")])
        body, opener = _body(stream.argument(long=True)), ""
        parameters: list[Parameter] = []
        for token in _body([token for token in pattern if token.text != " "]):
            if token.text[0] == "#":
                parameters.append(Parameter())
            elif parameters:
                parameters[-1] = Parameter("u", closer=token.text)
            else:
                opener = token.text
        if definer.text in (r"\edef", r"\xdef") and any(token.text == name for token in body):
            return  # it adds to its earlier meaning, and is no recursion
        self._define(name, Macro(body, tuple(parameters), opener), definer)

    def _let(self, definer: Token, stream: Stream) -> None:
        name = stream.word()
        stream.skips("=")
        meaning = stream.argument()[:1]
        if spelt(meaning) in (r"\relax", r"\undefined", r"\@undefined", PARAGRAPH, ""):
            self.known.pop(name, None)
        else:
            as_it_is = Macro((meaning[0]._replace(is_final=True),))
            self._define(name, self.known.get(meaning[0].text, as_it_is), definer)

    def _environment(self, definer: Token, stream: Stream) -> None:
        stream.skips("*")
        name, parameters = stream.word(), self._counted(stream)
        opening, closing = _body(stream.argument(long=True)), _body(stream.argument(long=True))
        # Only an environment that opens another matters, and a proof stays one however it is set.
        opens = any(token.text in (r"\begin", r"\[", "$") for token in opening)
        if opens and not re.match("proof|equation|align", name) and not _is_program((*opening, *closing)):
            self._define(rf"\begin{{{name}}}", Macro(opening, parameters), definer)
            self._define(rf"\end{{{name}}}", Macro(closing), definer)

    def _by_signature(self, definer: Token, stream: Stream) -> None:
        name, signature, body = stream.word(), stream.word().replace(" ", ""), _body(stream.argument(long=True))
        if (parameters := _parameters(signature)) is not None:
            self._define(name, Macro(body, parameters), definer)

    def _theorem(self, _: Token, stream: Stream) -> None:
        stream.skips("*")
        name = stream.word()
        stream.option()
        self.theorems[name] = stream.word()

    def _operator(self, definer: Token, stream: Stream) -> None:
        stream.skips("*")
        name, text = stream.word(), stream.word()
        is_letter = re.match(r"\\(math(bb|bf|cal|sf|ds)|Bbb)", text)
        self._define(name, _written(text if is_letter else rf"\operatorname{{{text}}}"), definer)

    def _delimiters(self, definer: Token, stream: Stream) -> None:
        name, left, right = stream.word(), stream.word(), stream.word()
        self._define(name, _built_in("som", rf"\left{left} #3\right{right} "), definer)

    def _delimiters_around(self, definer: Token, stream: Stream) -> None:
        """With a body between them, and perhaps with text before and after them."""
        name, parameters = stream.word(), self._counted(stream)
        has_more = definer.text.endswith("PP")
        before, left, right, after = (stream.word() if is_given else "" for is_given in (has_more, 1, 1, has_more))
        body = re.sub(r"#(\d)", lambda found: f"#{int(found[1]) + 2}", stream.word().replace(r"\delimsize", ""))
        text = rf"{before}\left{left} {body}\right{right} {after}"
        self._define(name, _built_in("so" + "m" * len(parameters), text), definer)
