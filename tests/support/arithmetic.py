"""A report's substitutions, worked out from the tree that is typeset and compared with their printed results.

    python tests/support/arithmetic.py STUDY.toml pile-cap ... [--store FOLDER]

Units are not followed, so a result may be out by a power of 1000 unseen.
"""

import argparse
import math
import operator
from itertools import groupby, pairwise
from numbers import Real
from pathlib import Path
from string import Formatter
from tempfile import TemporaryDirectory
from typing import NamedTuple

from khangchan.kinds.examples import write_example
from khangchan.kinds.runner import run_study
from khangchan.report.document import Calculation, Section
from khangchan.report.formulas import parse, symbols
from khangchan.report.formulas.tree import Bracket, Fraction, Group, Leaf, Root, Scripted, core, is_a, is_operator, walk
from khangchan.report.writing import plain
from khangchan.studyfile.kind import Context
from khangchan.text import LANGUAGES, Text, format_number

_FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "atan")},
    "min": min,
    "max": max,
    "ln": math.log,
    "lg": math.log10,
    "cot": lambda x: 1 / math.tan(x),
    "arctan": math.atan,
    "artanh": math.atanh,
    "Φ": lambda x: (1 + math.erf(x / math.sqrt(2))) / 2,
}
_BRACKETS = {"|": abs, "⌈": math.ceil, "⌊": math.floor}
_OPERATORS = {"·": operator.mul, "×": operator.mul, "/": operator.truediv}
_SCALES = {"%": 0.01, "‰": 0.001, "°": math.pi / 180}


class SymbolicError(Exception):
    """There is more than numbers here."""


def value_of(row, shifts=None):
    """`shifts` are added to numbers, by their ids."""
    return _Reckoner(shifts or {}).row(row)


class _Reckoner(NamedTuple):
    shifts: dict

    def row(self, row):
        if len(row) % 2 == 0 or not all(is_operator(sign, "+", "−", *_OPERATORS) for sign in row[1::2]):
            raise SymbolicError
        terms = [self.node(row[0])]
        for sign, node in zip(row[1::2], row[2::2], strict=True):
            if sign.text in _OPERATORS:
                terms[-1] = _OPERATORS[sign.text](terms[-1], self.node(node))
            else:
                terms.append(self.node(node) * (1 if sign.text == "+" else -1))
        return sum(terms)

    def node(self, node):
        match node:
            case Leaf(kind="number"):
                return float(node.text.replace(",", ".").replace("∞", "inf")) + self.shifts.get(id(node), 0.0)
            case Leaf(text="π"):
                return math.pi
            case Leaf(kind="unit") | Leaf(text=" ") | Leaf(text="×") | Leaf(text="+"):
                return _SCALES.get(node.text, 1.0)
            case Leaf(text="−"):
                return -1.0
            case Scripted(below=""):
                return math.pow(self.node(node.base), self.row(node.above))
            case Fraction():
                return self.row(node.numerator) / self.row(node.denominator)
            case Root():
                return math.pow(self.row(node.body), 1 / int(node.degree or 2))
            case Bracket():
                return _BRACKETS.get(node.opening, float)(self.row(node.body))
            case Group():
                return self.product(node.body)
        raise SymbolicError

    def product(self, nodes):
        if not nodes:
            return 1.0
        first, *rest = nodes
        name = core(first)
        if not (isinstance(name, Leaf) and name.text in _FUNCTIONS and rest):
            return self.node(first) * self.product(rest)
        if isinstance(rest[0], Bracket):
            arguments, rest = [self.row(each) for each in _split(rest[0].body, "separator")], rest[1:]
        else:
            arguments, rest = [self.product(rest)], []
        power = self.row(first.above) if isinstance(first, Scripted) else 1
        return _FUNCTIONS[name.text](*arguments) ** power * self.product(rest)


def _split(row, *kinds):
    return [tuple(run) for between, run in groupby(row, lambda node: is_a(node, *kinds)) if not between]


def _roundings(words, language):
    """How far each printed number may be from its value. What a template itself holds is exact."""
    found = {}
    if isinstance(words, Text):
        for _, name, number_format, _ in Formatter().parse(words.vi if language == "vi" else words.en):
            value = words.values.get(name)
            if isinstance(value, Real) and math.isfinite(value):
                written = format_number(abs(float(value)), number_format, language)
                digits, _, power = written.rstrip("%").partition("e")
                scale = 100 if written.endswith("%") else 10.0 ** -int(power or 0)
                exact = math.isclose(float(digits.replace(",", ".")), abs(value) * scale, rel_tol=1e-12)
                more = {digits: 0.0 if exact else _half_step(digits)}
            elif isinstance(value, str):
                more = {value.lstrip("-−"): _half_step(value)}
            else:
                more = _roundings(value, language)
            found |= {digits: max(step, found.get(digits, 0.0)) for digits, step in more.items()}
    return found


def _half_step(digits):
    return 0.5 * 10.0 ** -len(digits.replace(",", ".").partition(".")[2])


def _with_slack(row, roundings):
    value = value_of(row)
    steps = [(id(node), roundings.get(node.text, 0.0)) for node in walk(row) if is_a(node, "number")]
    slack = sum(max(abs(value_of(row, {at: way * step}) - value) for way in (1, -1)) for at, step in steps if step)
    return value, 1.05 * slack + 1e-9 * abs(value)


def _trimmed(row):
    """Without words before the mathematics and after it. Words within it leave it symbolic."""
    while row and is_a(row[0], "text"):
        row = row[1:]
    words = next((at for at, node in enumerate(row) if is_a(node, "text")), len(row))
    return row[:words]


def _is_a_result(row):
    return len(row) == 1 and sum(is_a(node, "number") for node in walk(row)) == 1 and isinstance(row[0], Leaf | Group)


def substitutions(words, language):
    """For each equality of numbers: what the left side comes to, what the right does, and whether they agree."""
    roundings = _roundings(words, language)
    for equation in _split(parse(words, language), "separator"):
        signs = [at for at, node in enumerate(equation) if is_a(node, "relation")]
        sides = [equation[start + 1 : end] for start, end in pairwise([-1, *signs, len(equation)])]
        for at, (left, right) in zip(signs, pairwise(sides), strict=True):
            left, right = _trimmed(left), _trimmed(right)
            if equation[at].text not in "=≈" or _is_a_result(left):
                continue
            try:
                (worked, first), (printed, second) = (_with_slack(side, roundings) for side in (left, right))
            except SymbolicError:
                continue
            except (ArithmeticError, ValueError):
                yield math.nan, math.nan, False
                continue
            units = {node.text for node in walk(left + right) if is_a(node, "unit")} - set(_SCALES)
            scales = [1000.0**power for power in range(-3, 4)] if units else [1.0]
            scales += [1e4] * ("cm²" in units) + [9.81, 1 / 9.81] * ("g" in units)
            yield worked, printed, any(abs(k * worked - printed) <= k * first + second for k in scales)


def steps_of(blocks, defined=frozenset()):
    """Each calculation, with the symbols that are defined where it stands."""
    for block in blocks:
        if isinstance(block, Section):
            yield from steps_of(block.blocks, defined | set(block.symbols))
        elif isinstance(block, Calculation):
            yield block, defined


def audit(sections):
    """How many substitutions were worked out, and what is wrong."""
    count, faults = 0, []
    for step, defined in steps_of(sections):
        for language in LANGUAGES:
            title = plain(step.title, language)
            for worked, printed, agrees in substitutions(step.numbers, language):
                count += language == "vi"
                if not agrees:
                    faults.append(f"{title}: {worked:.6g}, not {printed:.6g}, in {plain(step.numbers, language)}")
            used = dict.fromkeys([*symbols(step.formula, language), *symbols(step.numbers, language)])
            if missing := [symbol for symbol in used if symbol not in defined]:
                faults.append(f"{plain(step.title, 'vi')}: no meaning for {', '.join(missing)}")
    return count, list(dict.fromkeys(faults))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="+", help="study files, or names of examples")
    parser.add_argument("--store", type=Path, help="where finished analyses are kept")
    arguments, failed = parser.parse_args(), False
    for name in arguments.studies:
        with TemporaryDirectory() as folder:
            path = Path(name) if name.endswith(".toml") else write_example(name, Path(folder))
            finished = run_study(path, Context(path.parent, workers=1, store=arguments.store))
            count, faults = audit(finished.outcome.sections())
        print(f"{name}: {count} substitutions worked out, {len(faults)} faults", *faults, sep="\n  ")
        failed |= bool(faults)
    return failed


if __name__ == "__main__":
    raise SystemExit(main())
