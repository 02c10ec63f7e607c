"""Every physical key has a usual range, sound studies lie within them, and the common slips do not."""

import copy
import random
from collections import Counter
from functools import cache
from pathlib import Path
from typing import get_args, get_origin

import pytest
from pydantic import BaseModel

import khangchan
from khangchan.errors import InputError
from khangchan.kinds.runner import FROM_TABLES, KINDS, load_study, schema_of
from khangchan.studyfile.letter_case import respelt
from khangchan.studyfile.loading import read_study, validate
from khangchan.studyfile.quantities import Unit, Usual, Within
from khangchan.studyfile.slips import MEANT, factor, find_slips
from khangchan.studyfile.written_numbers import forms_of, keys_of, written_numbers

EXAMPLES = sorted((Path(khangchan.__file__).parent / "examples").glob("*.toml"))
SERIES = {"grid_x", "grid_y", "storey_heights", "spans", "bays"}
# By the key's own unit: what is written instead, and how many of that make one.
COMMON_SLIPS = {
    "": {"%": 100},
    "m": {"mm": 1000, "cm": 100},
    "m²": {"mm²": 1e6, "cm²": 1e4},
    "m³": {"mm³": 1e9, "cm³": 1e6},
    "m⁴": {"mm⁴": 1e12, "cm⁴": 1e8},
    "kN": {"T": 1 / 9.81, "daN": 100},
    "kN·m": {"T·m": 1 / 9.81, "daN·m": 100},
    "kN/m": {"T/m": 1 / 9.81, "daN/m": 100},
    "kN/m²": {"T/m²": 1 / 9.81, "daN/m²": 100},
    "kN/m³": {"T/m³": 1 / 9.81, "daN/m³": 100},
    "MPa": {"kG/cm²": 100 / 9.81, "kPa": 1000},
    "t": {"kg": 1000},
    "t/m²": {"kN/m²": 9.81, "kg/m²": 1000},
    "m/s²": {"g": 1 / 9.81},
    "g": {"m/s²": 9.81},
}


@cache
def physical_keys():
    found, seen = [], set()

    def visit(name, forms):
        for kind, marks in forms:
            if any(isinstance(mark, Unit) for mark in marks):
                found.append((name, marks))
            elif get_origin(kind) is not None:
                for inner in get_args(kind):
                    visit(name, forms_of(inner))
            elif isinstance(kind, type) and issubclass(kind, BaseModel) and kind not in seen:
                seen.add(kind)
                for key, (_, inner) in keys_of(kind).items():
                    visit(f"{kind.__module__}.{kind.__name__}.{key}", inner)

    for package in (*KINDS.values(), FROM_TABLES):
        visit(package, forms_of(schema_of(package)))
    return found


def ranges(marks):
    return [mark for mark in marks if isinstance(mark, Usual)]


def test_every_physical_key_has_a_usual_range_that_always_applies():
    assert len(physical_keys()) > 250
    assert not {name for name, marks in physical_keys() if not any(each.when is None for each in ranges(marks))}


def test_a_usual_range_lies_under_the_limit_and_one_that_depends_on_a_case_names_it():
    for name, marks in physical_keys():
        limit = min((mark.high for mark in marks if isinstance(mark, Within)), default=float("inf"))
        for usual in ranges(marks):
            assert 0 <= usual.low < usual.high <= limit, name
            assert (usual.of is None) == (usual.when is None), name


def test_the_suspected_units_have_the_factors_that_an_engineer_knows():
    assert all(factor(meant, unit) > 0 for unit, suspects in MEANT.items() for meant in suspects)
    for unit, slips in COMMON_SLIPS.items():
        assert {meant: 1 / factor(meant, unit) for meant in slips} == pytest.approx(slips)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_example_is_warned_of(path):
    assert [str(slip.warning()) for slip in load_study(path).slips] == []


def slipped_studies():
    """Each nonzero number of each example, in each unit that it is commonly mistaken for."""
    for path in EXAMPLES:
        study = load_study(path).study
        tables = respelt(read_study(path), type(study))
        for name, table in tables.items():
            for key in SERIES & set(table if isinstance(table, dict) else ()):
                table[key] = list(getattr(getattr(study, name), key)) if isinstance(table[key], str) else table[key]
        for number in written_numbers(type(study), tables, study):
            if number.value and (number.unit or abs(number.value) < 1):  # only a share is written in per cent
                for meant, scale in COMMON_SLIPS.get(number.unit, {}).items():
                    yield type(study), tables, number, meant, scale


def outcome(schema, tables, number, meant, scale):
    holder = tables = copy.deepcopy(tables)
    for step in number.path[:-1]:
        holder = holder[step]
    holder[number.path[-1]] = number.value * scale
    try:
        slips = find_slips(schema, tables, validate(schema, tables))
        said = " ".join(str(slip.warning()) for slip in slips if number.place in slip.places)
    except InputError as refusal:
        said = str(refusal)
    return "named" if f" in {meant}: if so" in said else "caught" if said else "missed"


@pytest.mark.slow
def test_most_common_slips_are_caught_with_the_right_unit_named():
    chosen = random.Random(8).sample(list(slipped_studies()), 300)
    counts = Counter(outcome(*each) for each in chosen)
    assert counts["named"] >= 0.8 * len(chosen), counts
    assert counts["missed"] <= 0.1 * len(chosen), counts


@pytest.mark.parametrize(("ag", "slips"), [(0.3, 1), (0.35, 1), (0.4, 0)])
def test_the_strongest_design_accelerations_written_in_g_are_seen(ag, slips):
    tables = {"format": 1, "kind": "spectrum", "spectrum": {"ag": ag, "S": 1.15, "TB": 0.2, "TC": 0.6, "TD": 2, "q": 3}}
    schema = schema_of(KINDS["spectrum"])
    assert len(find_slips(schema, tables, validate(schema, tables))) == slips
