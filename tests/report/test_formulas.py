"""Formulas from their notation to the tree, and from the tree to MathML and Office Math."""

import math
import random
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.arithmetic import substitutions, value_of

from khangchan.report.formulas import mathml, omml, parse, symbols
from khangchan.report.formulas.lines import LINE, lines_of, width_of
from khangchan.report.formulas.tree import Bracket, Fraction, Group, Leaf, Root, Scripted, is_a, walk
from khangchan.text import Hint, Text

MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def spelt(row):
    """The tree in the manner of TeX."""

    def one(node):
        match node:
            case Leaf():
                return node.text
            case Scripted():
                return (
                    one(node.base) + (node.below and f"_{node.below}") + f"^{{{spelt(node.above)}}}" * bool(node.above)
                )
            case Fraction():
                return f"{{{spelt(node.numerator)} over {spelt(node.denominator)}}}"
            case Root():
                return f"root{node.degree}{{{spelt(node.body)}}}"
            case Bracket():
                return node.opening + spelt(node.body) + node.closing
            case Group():
                return spelt(node.body)

    return "".join(map(one, row))


def office(words):
    return ElementTree.fromstring(f'<p xmlns:w="w">{"".join(omml(words, "vi"))}</p>')


@pytest.mark.parametrize(
    ("notation", "expected"),
    [
        ("a·b/c·d", "{a·b over c}·d"),
        ("a/b/c", "{a over b·c}"),
        ("a/(b + c)/d", "{a over (b+c)·d}"),
        ("a + b/c − d", "a+{b over c}−d"),
        ("(a + b)/(c·d)", "{a+b over c·d}"),
        ("(2,5/q)·(T/2π)^2^", "{2,5 over q}·({T over 2π})^{2}"),
        ("S~d~(T~1~)/g", "{S_d(T_1) over g}"),
        ("E·sin 2θ/x", "{E·sin2θ over x}"),
        ("a/(8·√f~c~) + ∛(b/c)", "{a over 8·root{f_c}}+root3{{b over c}}"),
        ("|x − y|/|z|", "{|x−y| over |z|}"),
        ("m*/Σm~i~·Φ~i~^2^", "{m^{*} over Σm_i·Φ_i^{2}}"),
        ("z~i~/Σz~j~·g", "{z_i over Σz_j}·g"),
        ("Σα~i~·ε~i~/Σα~i~", "{Σα_i·ε_i over Σα_i}"),
        ("Σh~i~/v~i~", "Σh_i/v_i"),
        ("min a/b", "min {a over b}"),
        ("x^1/4^ + r²", "x^{1/4}+r^{2}"),
        ("3·-2", "3·(−2)"),
        ("q = 5 kN/m²; a = 2 m/s^2^; φ = 3 1/m", "q=5 kN/m²;a=2 m/s²;φ=3 1/m"),
        ("8 kN·mm/2 kN", "{8 kN·mm over 2 kN}"),
        ("M = 1,2 × 10^6^ N·mm/2 mm", "M={1,2×10^{6} N·mm over 2 mm}"),
        ("30/4 m", "30/4 m"),
        ("6/(2·3) m²", "{6 over 2·3} m²"),
        ("quy tắc 100/30, Ø8/100 và/hoặc", "quy tắc 100/30,Ø8/100 và/hoặc"),
        ("(a + b/c", "(a+b/c"),
    ],
)
def test_the_tree(notation, expected):
    assert spelt(parse(Text(notation), "vi")) == expected


def expression(rng, depth):
    """In the notation, and in Python."""
    if not depth:
        number = rng.randint(11, 99) / 10
        return str(number).replace(".", ","), str(number)
    ours, theirs = expression(rng, depth - 1)
    if rng.random() < 0.4:
        forms = [("({})", "({})"), ("[{}]^2^", "({})**2"), ("√|{}|", "math.sqrt(abs({}))"), ("(-{})", "(-{})")]
        first, second = rng.choice([*forms, ("max({}; 2)", "max({}, 2)"), ("2π({})", "(2*math.pi*({}))")])
        return first.format(ours), second.format(theirs)
    sign, python = rng.choice([(" + ", "+"), (" − ", "-"), ("·", "*"), (" × ", "*"), ("/", "/"), (" / ", "/")])
    more, in_python = expression(rng, depth - 1)
    return ours + sign + more, theirs + python + in_python


def test_the_tree_has_the_value_that_python_finds():
    rng = random.Random(1)
    for _ in range(400):
        ours, theirs = expression(rng, rng.randint(1, 5))
        try:
            expected = eval(theirs, {"math": math})
        except ZeroDivisionError:
            continue
        assert value_of(parse(Text(ours), "vi")) == pytest.approx(expected), ours


@pytest.mark.parametrize(
    ("template", "result", "agrees"),
    [("{a:.2f}/(2·4)", 1.2345 / 8, True), ("{a:.2f}/2·4", 1.2345 / 8, False), ("{a:.2f}/(2·4)", 0.156, False)],
)
def test_the_evaluator_allows_for_rounding_and_no_more(template, result, agrees):
    ((*_, found),) = substitutions(Text("x = " + template + " = {r:.4f}", a=1.2345, r=result), "vi")
    assert found == agrees


def test_symbols_are_spelt_as_their_keys():
    words = Text("d~t~* = f′~m~·h~0~^2^/sin θ + ΔR·π + Σm~i~ ≤ [σ] = 5 kN/m, theo phương X; m*^2^ = h~0~")
    assert symbols(words, "vi") == ["d~t~*", "f′~m~", "h~0~", "θ", "ΔR", "m~i~", "[σ]", "m*"]


def test_a_users_name_stays_text_and_a_hint_is_left_out():
    name = "A/B~1~ <mi>√(x"
    words = Text("V = {name}{hint} {sign} {v}", name=name, hint=Hint(" (a.b)"), sign="≤", v=2.5)
    assert parse(words, "vi")[2:] == (Leaf("text", name), Leaf("relation", "≤"), Leaf("number", "2,5"))
    assert ElementTree.fromstring(mathml(words, "vi")[0]).find(".//mtext").text.replace("\xa0", " ") == name


def test_both_formats_hold_the_same_structure():
    words = Text("x = √(a~1~^2^/b)·min(c/2; 1) = {v} kN", v=1e-5)
    page, word = ElementTree.fromstring(mathml(words, "vi")[0]), office(words)
    for ours, theirs, count in (("mfrac", "f", 2), ("msqrt", "rad", 1), ("msubsup", "sSubSup", 1), ("msup", "sSup", 1)):
        assert len(page.findall(f".//{ours}")) == len(word.findall(f".//{MATH}{theirs}")) == count
    upright = [run.findtext(MATH + "t") for run in word.iter(MATH + "r") if run.find(f".//{MATH}nor") is not None]
    assert upright == ["1", "min", "; ", " kN"]


def test_a_long_equation_breaks_at_its_equals_sign_before_a_plus():
    half = " + ".join(["1234,5"] * 5)
    assert [spelt(line).strip()[0] for line in lines_of(parse(f"{half} = {half}", "vi"))] == ["1", "="]
    assert [spelt(line).strip()[0] for line in lines_of(parse(f"{half} + {half}", "vi"))] == ["1", "+"]


@pytest.mark.parametrize("form", ["x = {}", "x = min({0}; {0})", "x = ({0})/({0})", "x = √({})", "x = |{}|^2^ = 3 kN"])
def test_long_equations_fit_and_lose_no_number(form):
    tree = parse(Text(form.format(" − ".join(f"{n}23,4·5,6" for n in range(1, 16)))), "vi")
    lines = lines_of(tree)
    assert len(lines) > 1 and max(map(width_of, lines)) <= LINE
    numbers = [[node.text for node in walk(row) if is_a(node, "number") and "," in node.text] for row in (tree, *lines)]
    assert numbers[0] == [number for line in numbers[1:] for number in line]


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.text('ab12,e ~^()[]|/·+-=;√Σ*′"\\<&%ầ\0\ue000', max_size=25), st.sampled_from([1, 9]))
def test_any_notation_is_well_formed_and_leaves_libreoffice_no_bare_sign(notation, times):
    words = Text(notation * times)
    ElementTree.fromstring(f"<p>{''.join(mathml(words, 'vi'))}</p>")
    for line in office(words).iter(MATH + "oMath"):
        code = "".join(
            "x" if run.find(f".//{MATH}nor") is not None else run.findtext(MATH + "t") for run in line.iter(MATH + "r")
        )
        assert not re.search(r'^[=⋅/<]|[=⋅/<+−]($|[)\]=⋅/<])|["\\&%*^|]', code), code


@pytest.mark.parametrize("piece", ["(", "√", "√(", "a/", "a^2^", "a*", "|", "Σ", "-", "W", "1e+999999999999", "(a)~b~"])
def test_endless_nesting_does_not_exhaust_the_stack(piece):
    assert omml(Text(piece * 400 + "1" + ")" * 400 * piece.endswith("(")), "vi")
