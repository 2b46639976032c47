"""The many spellings of each sign, letter and function."""

from symrank.language.naming import GREEK


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def _table(**rows: str) -> dict[str, str]:
    return {spelling: meaning for meaning, row in rows.items() for spelling in row.split()}


# A spelling -> the one that the reader works with.
SIGNS = _table(**{
    "*": r"\cdot \times \ast \cdotp \centerdot · × ⋅ ∗", "/": r"\div \slash ÷ ∕", "-": "− –",
    r"\pm": "±", r"\mp": "∓", r"\infty": "∞", r"\sum": "∑", r"\prod": "∏", r"\int": r"∫ \intop", r"\sqrt": "√",
    r"\le": r"\leq \leqslant \leqq ≤ ⩽ \ngtr", r"\ge": r"\geq \geqslant \geqq ≥ ⩾ \nless",
    r"\ne": r"\neq ≠", r"\left": r"\mleft", r"\right": r"\mright", r"\degree": "°",
    "<": r"\lt \lneq \ngeq \ngeqslant", ">": r"\gt \gneq \nleq", r"\approx": r"≈ \simeq \doteq \approxeq \thickapprox",
    "=": r"\coloneqq \eqqcolon \coloneq \triangleq \defeq ≔", r"\sim": r"∼ \thicksim", r"\ll": r"\lesssim ≪",
    r"\gg": r"\gtrsim ≫", r"\in": "∈", r"\subset": r"\subseteq", r"\equiv": "≡",
    r"\to": r"\rightarrow \longrightarrow →", r"\downarrow": r"\searrow", r"\uparrow": r"\nearrow",
    r"\implies": r"\Rightarrow \Longrightarrow ⇒", r"\iff": r"\Leftrightarrow \Longleftrightarrow ⇔",
    r"\land": r"\wedge ∧", r"\lor": r"\vee ∨", r"\neg": r"\lnot ¬", ":": r"\colon", "'": "′ ’",
    r"\dots": r"\ldots \cdots \dotsb \dotsc \dotsm \dotsi \dotso \hdots \mathellipsis … ⋯",
    r"\frac": r"\dfrac \tfrac \cfrac \nicefrac \sfrac", r"\binom": r"\dbinom \tbinom", r"\partial": "∂",
    "|": r"\vert", r"\|": r"\Vert \lVert \rVert", r"\{": r"\lbrace", r"\}": r"\rbrace", "[": r"\lbrack",
    "]": r"\rbrack", "(": r"\lparen", ")": r"\rparen", r"\lfloor": "⌊", r"\rfloor": "⌋", r"\lceil": "⌈",
    r"\rceil": "⌉", r"\operatorname": r"\operatornamewithlimits", "^": r"\sp", "_": r"\sb", "\\\\": r"\cr",
})  # fmt: skip
LETTERS = {spelling: name for name, letter in GREEK.items() for spelling in (f"\\{name}", letter)}
LETTERS |= _table(
    pi=r"\pi π \uppi", Pi=r"\Pi", Upsilon=r"\Upsilon", epsilon=r"\varepsilon ϵ", vartheta=r"\vartheta",
    varphi=r"\varphi", varrho=r"\varrho", varsigma=r"\varsigma", varpi=r"\varpi", varkappa=r"\varkappa",
    ell=r"\ell ℓ", hbar=r"\hbar", i=r"\imath", j=r"\jmath", Gamma=r"\varGamma", Delta=r"\varDelta \triangle",
    Phi=r"\varPhi", Omega=r"\varOmega", Theta=r"\varTheta",
)  # fmt: skip
# What makes another letter of a letter -> what its name then ends in.
MARKS = _table(
    hat=r"\hat \widehat", bar=r"\bar \overline \widebar", tilde=r"\tilde \widetilde", check=r"\check \widecheck",
    breve=r"\breve", dot=r"\dot", ddot=r"\ddot", vec=r"\vec \overrightarrow \vv", under=r"\underline",
    bold=r"\mathbf \boldsymbol \bm \pmb \bf \symbf \symbfup \symbfit \mathbfit \bold",
    cal=r"\mathcal \cal \symcal", scr=r"\mathscr", frak=r"\mathfrak",
    bb=r"\mathbb \mathds \mathbbm \Bbb \symbb", sf=r"\mathsf \sf",
)  # fmt: skip
RAISED_MARKS = _table(star=r"* \star", dagger=r"\dagger", plus="+", minus="-", transposed=r"\top \intercal")
UPRIGHT = (r"\mathrm", r"\operatorname", r"\mathit", r"\mathtt", r"\mathnormal", r"\rm", r"\it", r"\tt", r"\mathup",
           r"\symup", r"\symrm")  # fmt: skip
TEXTS = (r"\text", r"\textrm", r"\mbox", r"\hbox", r"\textit", r"\textup", r"\textnormal", r"\texttt", r"\textsf",
         r"\textbf", r"\textsc", r"\emph", r"\textsl")  # fmt: skip
SPACES = (r"\,", r"\;", r"\:", r"\>", "\\ ", "\\\n", "~", r"\enspace", r"\thinspace", r"\medspace", r"\thickspace",
          r"\quad", r"\qquad", r"\space")  # fmt: skip
# Commands that print nothing of the formula -> how many arguments go with them. Any further one is what they wrap.
SILENT = dict.fromkeys(_words(r"""
    \! \/ \- \displaystyle \textstyle \scriptstyle \scriptscriptstyle \limits \nolimits \nonumber \notag \qedhere
    \allowbreak \nobreak \relax \strut \mathstrut \negthinspace \negmedspace \hfill \protect \ensuremath \mathop
    \mathbin \mathrel \mathord \mathopen \mathclose \mathinner \boxed \smash \mathclap \mathllap \mathrlap \lefteqn
    \shoveleft \shoveright \displaybreak \small \footnotesize \middle \cancel \xspace \qed \[ \]
"""), 0) | dict.fromkeys(_words(r"""
    \label \tag \hspace \vspace \phantom \vphantom \hphantom \color \textcolor \mspace \stackrel \overset \index
    \footnote
"""), 1)  # fmt: skip
ARITIES = {r"\frac": 2, r"\binom": 2, r"\sqrt": 1, r"\pmod": 1, r"\substack": 1, r"\xrightarrow": 1, r"\underset": 2}
# Commands of common packages -> the brackets that they put around their argument.
WRAPPERS = {
    r"\abs": (r"\lvert", r"\rvert"), r"\norm": (r"\lVert", r"\rVert"), r"\floor": (r"\lfloor", r"\rfloor"),
    r"\ceil": (r"\lceil", r"\rceil"), r"\underbrace": ("{", "}"), r"\overbrace": ("{", "}"),
}  # fmt: skip
CLOSERS = {
    "(": (")", "]"), "[": ("]", ")"), r"\{": (r"\}",), r"\lfloor": (r"\rfloor",), r"\lceil": (r"\rceil",),
    r"\lvert": (r"\rvert",), r"\langle": (r"\rangle",), r"\left.": (r"\rvert",), "{": ("}",),
}  # fmt: skip

COMPARISONS = {"=": "eq", r"\ne": "ne", "<": "lt", r"\le": "le", ">": "gt", r"\ge": "ge"}
ARROWS = (r"\to", r"\downarrow", r"\uparrow")
RELATIONS = (*COMPARISONS, *ARROWS, *_words(r"\approx \sim \ll \gg \asymp \in \notin \subset \equiv \nequiv"))
RELATIONS += (r"\mid", r"\nmid")
CONNECTIVES = (r"\iff", r"\implies", r"\lor", r"\land")
ADDING = ("+", "-", r"\pm", r"\mp")
BIG_OPERATORS = _words(r"\sum \prod \int \lim \limsup \liminf \sup \inf \iint \iiint \oint \varlimsup \varliminf")

# Functions of LaTeX itself that are written as commands.
NAMED = _words("""
    sin cos tan cot sec csc sinh cosh tanh coth sech csch arcsin arccos arctan arccot exp log ln lg min max gcd lcm sgn
    erf erfc det dim deg ker arg Pr Re Im
""")
PROSE = _words("""
    and or if for all is are the of to with where when then else otherwise as by in on at so we not some every such
    that times terms odd even prime since let there exists
""")
# Names that the statement language spells otherwise.
FUNCTION_NAMES = _table(
    sign="sgn", fibonacci="Fib", tan="tg", cot="ctg cotan", csc="cosec", atan="arctg", asinh="argsinh", gcd="GCD",
    lcm="LCM",
)  # fmt: skip
INVERSES = {name: f"a{name}" for name in ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")}
GREEK_FUNCTIONS = {"Gamma": "gamma", "zeta": "zeta", "psi": "digamma"}
LANDAU_LETTERS = _table(big_o="O O_cal", small_o="o", big_omega="Omega", big_theta="Theta")
SUBSCRIPTED_CONSTANTS: dict[tuple[str, ...], str] = {
    ("gamma", "E"): "euler_gamma",
    ("G", "C"): "catalan",
    ("varphi", "G"): "golden_ratio",
}
# What most authors define these macros as, for a chapter whose preamble is not at hand.
USUAL_MACROS = _table(
    E_bb=r"\E \EE \Ex \expect", P_bb=r"\P \PP \Prob \prob", R_bb=r"\R \RR", N_bb=r"\N \NN", Z_bb=r"\Z \ZZ",
    epsilon=r"\eps", Var=r"\var \Var", Cov=r"\cov \Cov",
)  # fmt: skip
DIFFERENTIALS = _words(r"\dd \diff \ud \rmd \d \D \mathd \dif \de \rd \drm")
BRACKETING = _words(r"\paren \parens \parenth \brac \bracks \bracket \brackets \br \pr")
# Signs that are no author's macro.
OTHER_SIGNS = _words(r"""
    \dots \vdots \ddots \infty \partial \nabla \bmod \mod \over \choose \atop \brace \brack \prime \circ \star \dagger
    \top \intercal \bot \perp \neg \not \forall \exists \cup \cap \bigcup \bigcap \setminus \backslash \emptyset
    \varnothing \rvert \oplus \otimes \bullet \mapsto \gets \leftarrow \cong \propto \prec \succ \preceq \succeq \supset
    \supseteq \subsetneq \parallel \angle \measuredangle \square \Box \bigoplus \bigvee \bigwedge \questioned
""")
COORDINATES = ("x", "y", "z", "t", "u", "v", "s", "r", "w", "theta", "tau")
RANDOM = _table(probability="Pr Prob P_bb P_bold P_sf", expectation="E_bb E_bold E_sf Var Cov")
