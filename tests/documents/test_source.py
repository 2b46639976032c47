"""Files, macros and formulas become the links that a reader of the printed page would see."""

import gzip
import io
import tarfile
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from symrank.documents.context.links import links_in
from symrank.documents.source import archives, files
from symrank.documents.source.document import opened
from symrank.documents.source.sentences import Sentence
from symrank.language.errors import InputError

PAPER = "\\documentclass{article}\n%s\n\\begin{document}\n%s\n\\end{document}\n"


def found_in(path):
    with opened(path) as document:
        return list(links_in(document.sentences())), list(document.tree.notes)


def places(path):
    return [(link.sign.file, link.sign.line, link.latex.replace(" ", "")) for link in found_in(path)[0]]


@pytest.fixture
def links(write):
    return lambda body, preamble="": [latex for *_, latex in places(write("paper.tex", PAPER % (preamble, body)))]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"$a = b \le c$", ["a=b", r"b\lec"]),
        (r"\(a<b\) and $$c>d.$$", ["a<b", "c>d"]),
        (r"\[ \sum_{k=1}^n k = m \label{x=y} \]", [r"\sum_{k=1}^nk=m"]),
        (r"\begin{align} a &= b \\ &\quad + c \nonumber \\[2mm] &\le d \end{align}", ["a=b+c", r"b+c\led"]),
        (r"\begin{align*} a &= b, & c &= d \\ e &= f \end{align*}", ["a=b", "c=d", "e=f"]),
        (r"\begin{eqnarray} a &=& b \\ &=& c \end{eqnarray}", ["a=b", "b=c"]),
        (r"\begin{multline} a + b \\ + c = d \end{multline}", ["a+b+c=d"]),
        (r"\begin{align} a &= b \\ \intertext{and as $x>0$,} &= c \end{align}", ["a=b", "b=c", "x>0"]),
        (r"\[ a = b, \quad c = 10,000 \qquad (n \ge 1) \]", ["a=b", "c=10,000", r"n\ge1"]),
        (r"\[ a = b \text{ for $x > 0$} \]", ["a=b", "x>0"]),
        (r"\[ a = b \iff c = d \]", ["a=b", "c=d"]),
        (r"\[ \left\{\begin{array}{rl} x &= 1 \\ y &= 2 \end{array}\right. \]", ["x=1", "y=2"]),
        (r"$\Pr[X = 1] \stackrel{(a)}{\le} \left< u, v \right>$", [r"\Pr[X=1]\le\left\langleu,v\right\rangle"]),
        (r"\[ \begin{aligned}[t] a &= b \end{aligned} \postdisplaypenalty=50 \eqno(1) \]", ["a=b"]),
        (
            r"\begin{align} a &= b \\ \text{(regroup)} &= c \\ \parbox{2cm}{\centering (sort)} &= d \end{align}",
            ["a=b", "b=c", "c=d"],
        ),
        (r"\begin{align} a &= b \text{\small (next step)} \\ &\vdots \\ &= c \end{align}", ["a=b", "b=c"]),
        (r"\[ \makebox[2cm][l]{$a$} = \raisebox{2pt}{\text{``}}b\text{''} \rule[-1pt]{0pt}{5pt} \]", ["{a}=b"]),
        (r"\[ a = b \quad \left(\text{as } c = 1\right) \]", ["a=b", "c=1"]),
        (r"$f\hskip.75pt'(x) = 45\mbox{$^\circ$}$", [r"f\,'(x)=45^\circ"]),
        (r"$(\forall a, b)(\exists c > 0)\, a = c$", ["c>0", "a=c"]),
        (r"$a = O_\leq(b)$, $c \not < d$", [r"a=O_\leq(b)", r"c\nlessd"]),
        (r"\begin{multline} a = b - \\ - c = \\ = d \end{multline}", ["a=b-c", "b-c=d"]),
        (r"$1 +$ $2 = 3$ and \[ a = b \] \[ + c \] \[ -d = 1 \]", ["1+2=3", "a=b+c", "-d=1"]),
        (
            r"\begin{align} a &= (b) \\ &\quad (c) \\ &= d \mbox{ } + e \\ & f \\ &= g \end{align}",
            ["a=(b)(c)", "(b)(c)=d+e", "f=g"],
        ),
        (r"$1/4 = 25$\%", [r"1/4=25\%"]),
        (r"$$ a = \cases{0 & if $x$ \cr} $$", [r"a=\begin{cases}0&if$x$\\\end{cases}"]),
        ("$a = % b = c\n d$", ["a=d"]),
        (r"$x \in A$, $f: A \to B$, $n \in O(m)$", [r"n\inO(m)"]),
        (r"\verb|$a=b$| \iffalse $c=d$ \else $e=f$ \fi \begin{verbatim} $g=h$ \end{verbatim} \$ 5", ["e=f"]),
    ],
)
def test_a_formula_is_split_at_its_relations(links, body, expected):
    assert links(body) == expected


@pytest.mark.parametrize(
    ("preamble", "body", "expected"),
    [
        (r"\newcommand{\p}[2][2]{#2^{#1}}", r"$\p{x} = \p[3]y$", "x^{2}=y^{3}"),
        (r"\def\pair(#1,#2){#1-#2}", r"$\pair(a,b) = 0$", "a-b=0"),
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}}", r"\be a = b \ee", "a=b"),
        (r"\newenvironment{eq}{\[}{\]}", r"\begin{eq} a = b \end{eq}", "a=b"),
        (r"\let\old\phi \renewcommand{\phi}{2\old}", r"$\phi = 1$", r"2\phi=1"),
        (r"\DeclarePairedDelimiter\abs{|}{|}", r"$\abs*{x} = 1$", r"\left|x\right|=1"),
        (r"\NewDocumentCommand{\s}{O{k} m}{#2_#1}", r"$\s{a} = 1$", "a_k=1"),
        (r"\newcommand{\h}{\ifmmode h\else$h$\fi}", r"$\h = 1$", "h=1"),
        (r"\newcommand{\make}[2]{\newcommand{{#1}}{#2}} \make{\size}{n}", r"$\size = 1$", "n=1"),
        (r"\NewDocumentCommand{\s}{s o m}{#3\IfValueT{#2}{_#2}\IfBooleanTF{#1}{'}{}}", r"$\s{a} = \s*[k]a$", "a=a_k'"),
        (r"\newcommand{\s}[1][]{\ifthenelse{\equal{#1}{}}{a}{a_#1}}", r"$\s = \s[k]$", "a=a_k"),
        (r"\DeclarePairedDelimiterX{\gap}[2]{(}{)}{#1-#2}", r"$\gap*{a}{b} = 1$", r"\left(a-b\right)=1"),
        ("", r"$\dv[2]{y}{t} = \pdv{t} u$", r"\frac{\mathrm{d}^{2}y}{\mathrm{d}t^{2}}=\frac{\partial}{\partialt}u"),
        (r"\usepackage{physics}", r"$\sin[2](t) = \qty(a)$", r"\operatorname{sin}^{2}(t)=(a)"),
        (r"\usepackage{commath}", r"$\eval{t}_0^1 = \del{a}$", r"\left.t\right|_0^1=\left(a\right)"),
        (r"\providecommand{\dv}{v}", r"$\dv = \cancelto{0}{a}$", r"v=\cancel{a}"),
        (r"\newif\iflong \longtrue", r"\iflong $a=b$ \else $c=d$ \fi", "a=b"),
    ],
)
def test_the_authors_macros_are_expanded(links, preamble, body, expected):
    assert links(body, preamble) == [expected]


def test_a_link_keeps_the_line_of_its_sign_and_of_both_sides(write):
    body = "\\shown{\na\n= b\n+ c\n}"
    ((link,), _) = found_in(write("paper.tex", PAPER % (r"\newcommand{\shown}[1]{\[#1\]}", body)))
    assert (link.sign.line, link.lines) == (6, (5, 7))


@pytest.mark.parametrize("broken", [r"$\frac{a}{b = c$", r"$a} = c$", "$a = c\n\n", r"\[ a = \text{c \]"])
def test_a_broken_formula_costs_nothing_else(write, broken):
    first, second = found_in(write("paper.tex", PAPER % ("", broken + " Then $x = y$.")))[0]
    assert first.chain.fault
    assert (second.latex, second.chain.fault) == ("x = y", None)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_give_the_same_links(folder, encoding, line_end):
    text = PAPER % ("% Poincaré", "Déjà vu:\n$a × b = c$")
    (folder / "paper.tex").write_bytes(text.replace("\n", line_end).encode(encoding))
    assert places(folder / "paper.tex") == [("paper.tex", 5, "a×b=c")]


@pytest.fixture
def book(write, folder):
    write("book/main.tex", PAPER % (r"\usepackage{own}", r"\input{parts/one} \include{missing} \input{../secret}"))
    write("book/own.sty", r"\newcommand{\two}{2}")
    write("book/parts/one.tex", "\n\n$x = \\two$")
    write("secret.tex", "$s = 1$")
    return folder / "book"


def test_inputs_and_local_packages_are_followed_within_the_tree(book):
    assert places(book / "main.tex") == places(book) == [("parts/one.tex", 1, "x=2")]
    assert [note.split()[1] for note in found_in(book)[1]] == ["missing", "../secret"]


def test_the_name_of_an_input_may_be_made_by_macros(book, write):
    write("book/main.tex", PAPER % (r"\def\folder{parts}\def\part#1{\folder/#1}\def\two{2}", r"\input{\part{one}}"))
    assert places(book / "main.tex") == [("parts/one.tex", 1, "x=2")]


def test_above_its_folder_a_document_takes_only_macros_and_only_from_its_repository(book, write, folder):
    write("book/main.tex", PAPER % (r"\input{../header}", r"$x = \two$ \input{../secret}"))
    write("header.tex", r"\newcommand{\two}{2}")
    assert places(book / "main.tex") == [("main.tex", 4, r"x=\two")]
    (folder / ".git").mkdir()
    assert places(book / "main.tex") == [("main.tex", 4, "x=2")]
    assert places(book) == [("main.tex", 4, r"x=\two")]


def test_a_symbolic_link_does_not_lead_out_of_the_tree(book):
    (book / "missing.tex").symlink_to(book.parent / "secret.tex")
    assert len(places(book / "main.tex")) == len(places(book)) == 1


def test_a_chapter_takes_its_macros_from_the_main_file_above_it(book):
    assert places(book / "parts/one.tex") == [("one.tex", 1, "x=2")]


def tar_of(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as tar:
        for name, text in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            tar.addfile(member, io.BytesIO(text.encode()))
    return buffer.getvalue()


def test_each_kind_of_archive_is_known_by_its_content(folder):
    text = PAPER % ("", "$a = b$")
    (folder / "tarred").write_bytes(gzip.compress(tar_of({"paper.tex": text})))
    (folder / "paper.gz").write_bytes(gzip.compress(text.encode()))
    with zipfile.ZipFile(folder / "zipped", "w") as zipped:
        zipped.writestr("paper.tex", text)
    assert [places(folder / name) for name in ("tarred", "paper.gz", "zipped")] == [[("paper.tex", 4, "a=b")]] * 3


def test_an_archive_writes_nothing_outside_its_folder(folder):
    (folder / "inside").mkdir()
    (folder / "a.tar").write_bytes(tar_of({"../out.tex": "x", str(folder / "far.tex"): "x", "in.tex": "x"}))
    assert len(archives.unpack(folder / "a.tar", folder / "inside")) == 2
    assert [path.name for path in folder.rglob("*.tex")] == ["in.tex"]


@pytest.mark.parametrize(
    ("preamble", "body", "message"),
    [
        (r"\def\a{\a}", r"$\a$", r"paper.tex:4: the macro \\a expands without end"),
        (r"\def\a#1{\a{#1#1}}", r"\a x", "expands without end"),
        ("", r"\input{paper}", "paper.tex:4: paper.tex inputs itself"),
        ("", "\0", "not LaTeX source"),
        ("", "% symrank: suppose x > 0", "paper.tex:4: symrank cannot be told 'suppose'"),
        ("", r"% symrank: given x > \cup", "cannot be read"),
    ],
)
def test_bad_input_is_refused_with_its_cause(links, preamble, body, message):
    with pytest.raises(InputError, match=message):
        links(body, preamble)


def test_a_file_or_an_archive_past_its_limit_is_refused(folder, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 100)
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 100)
    (folder / "long.tex").write_text("x" * 101)
    (folder / "long.gz").write_bytes(gzip.compress(b"x" * 101))
    for name in ("long.tex", "long.gz"):
        with pytest.raises(InputError, match="limit"):
            places(folder / name)


def test_a_damaged_archive_is_refused(folder):
    (folder / "cut.tar.gz").write_bytes(gzip.compress(tar_of({"paper.tex": "$a=b$" * 999}))[:40])
    with pytest.raises(InputError, match="cannot unpack"):
        places(folder / "cut.tar.gz")


FRAGMENTS = r"""
$ $$ \[ \] { } ( ) [ ] & \\ = \le , . ; : # #1 % x 12 ^ _ \text \quad \left \right < \def \a \let \newcommand \begin
\end {align} {proof} {cases} {array} \item \section \stackrel \xrightarrow \ifx \else \fi \verb for if integer
\input \not \tag \ensuremath \newenvironment \in \to \parbox \hskip \IfValueTF \ifthenelse \dv \forall \eqno +
"""


@given(st.lists(st.sampled_from([*FRAGMENTS.split(), "\\", " ", "\n", "\n\n"]), max_size=60))
def test_any_text_gives_sentences_or_a_clear_error(tmp_path_factory, fragments):
    path = tmp_path_factory.mktemp("fuzz") / "paper.tex"
    path.write_text(PAPER % ("", "$x = " + "".join(fragments)))
    try:
        with opened(path) as document:
            sentences = list(document.sentences())
        assert all(isinstance(each, Sentence) for each in sentences)
        assert all(link.lines[0] <= link.sign.line <= link.lines[1] for link in links_in(sentences))
    except InputError as error:
        assert "paper.tex" in str(error)
