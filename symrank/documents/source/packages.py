"""What the commands of common packages print. Each is a signature, as xparse writes one, and a body."""

Definitions = dict[str, tuple[str, str]]


def _each(commands: str, signature: str, body: str) -> Definitions:
    return dict.fromkeys(commands.split(), (signature, body))


def _derivative(d: str) -> str:
    r"""For \dv[2]{f}{x}, and for \dv[2]{x}, which is the operator alone."""
    power = r"\IfValueT{#2}{^{#2}}"
    return rf"\frac{{{d}{power} \IfValueT{{#4}}{{#3}}}}{{{d} \IfValueTF{{#4}}{{#4}}{{#3}}{power}}}"


def _fenced(left: str, right: str) -> str:
    return rf"\left{left} #2\right{right} "


_D = r"\mathrm{d}"
_MIXED = r"\IfValueTF{#5}{\frac{\partial^2 #3}{\partial #4\partial #5}}{" + _derivative(r"\partial") + "}"

# These hold without their package, since a chapter may come without its preamble.
ALWAYS: Definitions = {
    **_each(r"\xspace \protect \relax \long \global \ignorespaces \leavevmode", "", ""),
    **_each(r"\texorpdfstring \pdftooltip", "mm", "#1"),
    r"\mathchoice": ("mmmm", "#1"),
    r"\bgroup": ("", "{"),
    r"\egroup": ("", "}"),
    r"\hyperref": ("o", ""),
    r"\sout": ("m", ""),
    r"\proof": ("", r"\begin{proof}"),
    r"\endproof": ("", r"\end{proof}"),
    **_each(r"\num \numprint \tcboxmath \tcbhighmath \Aboxed", "om", "#2"),
    r"\ang": ("om", r"{#2}^\circ "),
    r"\SI": ("omom", r"#2\,\mathrm{#4}"),
    r"\si": ("om", r"\,\mathrm{#2}"),
    r"\cancelto": ("mm", r"\cancel{#2}"),
    **_each(r"\bcancel \xcancel", "m", r"\cancel{#1}"),
    **_each(r"\mathcolor \colorbox", "omm", "{#3}"),
    **_each(r"\underbracket \overbracket", "oom", r"\underbrace{#3}"),
    **_each(r"\splitfrac \splitdfrac", "mm", "#1 #2"),
    **_each(r"\eqalign \eqalignno \displaylines", "m", "#1"),
    **{rf"\{name}": ("m", rf"\begin{{{name}}}#1\end{{{name}}}") for name in ("cases", "matrix", "pmatrix")},
    r"\MoveEqLeft": ("o", ""),
    r"\prescript": ("mmm", "{}^{#1}_{#2}#3"),
    r"\flatfrac": ("mm", r"\frac{#1}{#2}"),
    **_each(r"\dv \derivative \odv", "somg", _derivative(_D)),
    **_each(r"\pdv \partialderivative", "somgg", _MIXED),
}

OF_PACKAGES: dict[str, Definitions] = {
    "physics": {
        **_each(r"\qty \quantity", "g", r"\IfValueT{#1}{\left\{#1\right\}}"),
        r"\pqty": ("sm", _fenced("(", ")")),
        r"\bqty": ("sm", _fenced("[", "]")),
        r"\Bqty": ("sm", _fenced(r"\{", r"\}")),
        **_each(r"\vqty \absolutevalue", "sm", _fenced("|", "|")),
        **_each(r"\eval \evaluated", "sm", _fenced(".", "|")),
        **_each(r"\ev \expval", "sm", _fenced(r"\langle", r"\rangle")),
        r"\order": ("sm", r"\mathcal{O}" + _fenced("(", ")")),
        **_each(r"\dd \differential", "og", rf"\,{_D}\IfValueT{{#1}}{{^{{#1}}}}\IfValueT{{#2}}{{#2}}"),
        **_each(r"\vb \vectorbold", "sm", r"\mathbf{#2}"),
        **_each(r"\va \vu", "sm", r"\vec{#2}"),
        **_each(r"\grad \gradient", "", r"\nabla "),
        **_each(r"\div \divergence \curl", "", r"\nabla\cdot "),
        r"\laplacian": ("", r"\nabla^2 "),
        **_each(r"\qq \qqtext", "sm", r"\quad\text{#2}\quad "),
        **{rf"\q{word}": ("s", rf"\quad\text{{{word}}}\quad ") for word in ("and", "or", "if", "for", "otherwise")},
        **{
            rf"\{name}": ("o", rf"\operatorname{{{name}}}\IfValueT{{#1}}{{^{{#1}}}}")
            for name in ("sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh")
        },
    },
    "commath": {
        r"\dif": ("", rf"\,{_D}"),
        **_each(r"\od \dod \tod", "somm", _derivative(_D)),
        **_each(r"\pd \dpd \tpd", "somm", _derivative(r"\partial")),
        **_each(r"\del \intoo", "om", _fenced("(", ")")),
        **_each(r"\sbr \intcc", "om", _fenced("[", "]")),
        **_each(r"\cbr \set", "om", _fenced(r"\{", r"\}")),
        **_each(r"\abs \envert", "om", _fenced("|", "|")),
        r"\eval": ("om", _fenced(".", "|")),
    },
    "esdiff": {r"\diff": ("somm", _derivative(_D)), r"\diffp": ("somm", _derivative(r"\partial"))},
    "siunitx": {r"\qty": ("omm", r"#2\,\mathrm{#3}"), r"\unit": ("om", r"\,\mathrm{#2}")},
}
OF_PACKAGES["diffcoeff"] = OF_PACKAGES["esdiff"]
