import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
from support.grid_buildings import LOADS, built, irregularities, tables

from khangchan.errors import InputError
from khangchan.parts.building.drawings.views import mode_figure
from khangchan.parts.building.grid.frame import build
from khangchan.parts.building.grid.report import structure_blocks
from khangchan.report.arranging import walk
from khangchan.report.document import Document, Section, Table
from khangchan.report.html import render_html
from khangchan.report.plotting import draw_figures
from khangchan.structures.building import solve
from khangchan.studyfile.quantities import realise, uncertain_inputs

STEEL = {"concrete": {"E": 30000}, "steel": {"E": 200000, "unit_weight": 78.5}}


def of_member(building, name, field):
    return getattr(building.model.frames, field)[building.member_names.index(name)]


def test_members_are_named_by_storey_and_grid():
    building = built(labels_y=["Y1", "Y2", "Y3"])
    ends = building.model.coordinates[of_member(building, "T2 2-3/Y3", "nodes")]
    assert ends.tolist() == [[6, 8, 7], [12, 8, 7]]
    assert len(set(building.member_names)) == 3 * (12 + 9 + 8)
    assert building.support_names[0] == "T0 1/Y1"


def test_later_overrides_win_and_a_list_leaves_out_what_lies_between():
    building = built(
        members=[
            {"kind": "beam", "y": ["a", "B"], "section": {"b": 0.2, "h": 0.5}},
            {"kind": "beam", "storeys": "2-3", "x": "1-2", "y": "A-B", "section": {"d": 0.2}},
        ]
    )
    areas = {"T1 1-2/A": 0.1, "T1 1/A-B": 0.18, "T1 1-2/C": 0.18, "T2 2-3/A": 0.1, "T3 2/A-B": np.pi / 100}
    assert {name: of_member(building, name, "A") for name in areas} == pytest.approx(areas)


def test_each_factor_reduces_only_its_own_stiffness():
    building = built({"concrete": {"grade": "b30"}}, stiffness_factor=0.7)
    expected = {"E": 32.5e6, "A": 0.2, "I33": 0.7 * 0.5 * 0.4**3 / 12, "I22": 0.7 * 0.4 * 0.5**3 / 12, "As2": 0.2 / 2.4}
    assert {field: of_member(building, "T1 1/A", field) for field in expected} == pytest.approx(expected)


def test_rigid_ends_and_releases():
    building = built(rigid_ends=0.5, members=[{"kind": "beam-y", "releases": "end"}])
    expected = {"T1 1/A": [0, 0.15], "T2 1/A": [0.15, 0.15], "T1 1-2/A": [0.1, 0.1], "T1 1/A-B": [0.125, 0.125]}
    for name, lengths in expected.items():
        assert of_member(building, name, "rigid_ends") == pytest.approx(lengths)
    assert np.argwhere(of_member(building, "T1 1/A-B", "releases")).tolist() == [[1, 4], [1, 5]]
    assert not of_member(building, "T1 1-2/A", "releases").any()


def test_a_hinged_foot_on_a_pinned_base_is_still_just_pinned():
    hinged = built(base="pinned", members=[{"kind": "column", "storeys": 1, "releases": "start"}])
    pinned = solve(built(base="pinned"), 3).periods
    assert solve(hinged, 3).periods == pytest.approx(pinned)
    assert pinned[0] > 1.3 * solve(built(), 3).periods[0]


def test_a_setback_takes_its_members_and_an_opening_keeps_them():
    corner = {"storeys": 3, "x": "3-4", "y": "B-C"}
    everything = set(built().member_names)
    assert everything - set(built(floors=[corner | {"remove": True}]).member_names) == {
        "T3 4/C",
        "T3 3-4/C",
        "T3 4/B-C",
    }
    opened = built(floors=[corner | {"opening": True}])
    assert set(opened.member_names) == everything
    assert opened.storeys[2].mass == pytest.approx(120)
    assert opened.storeys[2].centre_of_mass == pytest.approx((7.8, 3.6))


def test_columns_pass_through_a_missing_bay_to_the_floor_above():
    building = built(floors=[{"storeys": 1, "x": "3-4", "remove": True}])
    assert "T1 4/A" in building.member_names
    assert building.storeys[0].extent == (12, 8)
    assert len(building.model.diaphragms[0].nodes) == 9


def test_uncertain_numbers_change_values_but_not_the_order_of_members():
    table, materials = tables(
        **LOADS | {"live_load": {"triangle": [1, 2, 4]}},
        grid_x=[0, {"interval": [5, 7]}, 12, 18],
        members=[{"kind": "column", "x": 2, "section": {"d": {"interval": [0.4, 0.8]}}}],
    )
    values = {"grid_x[2]": 5.0, "live_load": 4.0, "members[1].section.d": 0.8}
    assert set(uncertain_inputs(table)) == set(values)
    code, other = (build(each, materials).building for each in (table, realise(table, values)))
    assert other.member_names == code.member_names
    assert of_member(other, "T1 2/A", "A") == pytest.approx(np.pi * 0.16)
    assert other.storeys[0].mass > code.storeys[0].mass


@pytest.mark.parametrize(
    ("changes", "where", "words"),
    [
        ({"columns": {"b": -0.4, "h": 0.5}}, "columns.b", "positive"),
        ({"beams": {"b": 300, "h": 600}}, "beams.b", "limit"),
        ({"beams": {"b": 0.3, "d": 0.6}}, "beams", "conflict"),
        ({"grid_x": [0, 12, 6]}, "grid_x", "increasing"),
        ({"grid_x": [0, {"interval": [5, 13]}, 12]}, "grid_x", "increasing"),
        ({"grid_y": [0, 6000]}, "grid_y", "metres"),
        ({"labels_y": ["A", "B"]}, "labels_y", "3 labels"),
        ({"labels_y": ["A", "B", "a"]}, "labels_y", "differ"),
        ({"material": "concret"}, "material", "“concrete”"),
        ({"members": [{"kind": "beam", "material": "x"}]}, "members[1].material", "no “x”"),
        ({"members": [{"kind": "beam", "storeys": "2-4", "remove": True}]}, "members[1].storeys", "1 to 3"),
        ({"members": [{"kind": "beam", "storeys": 1.5, "remove": True}]}, "members[1].storeys", "Whole numbers"),
        ({"members": [{"kind": "beam", "x": "A", "remove": True}]}, "members[1].x", "1 to 4"),
        ({"members": [{"kind": "beam-x", "x": 2, "remove": True}]}, "members[1]", "selects nothing"),
        ({"members": [{"kind": "beam"}]}, "members[1]", "changes nothing"),
        ({"members": [{"kind": "beam", "remove": True, "releases": "end"}]}, "members[1].releases", "remove"),
        ({"floors": [{"x": "1-2", "floor_mass": 2}, {"x": "1-2", "remove": True}]}, "floors[1]", "taken out"),
        ({"dead_load": 1}, "dead_load", "two ways"),
        ({"members": [{"kind": "beam", "line_load": 5}]}, "members[1].line_load", "two ways"),
        (LOADS | {"floors": [{"floor_mass": 1}]}, "floors[1].floor_mass", "two ways"),
        (LOADS | {"category": None}, "category", "missing"),
        (LOADS | {"materials": STEEL, "material": "steel"}, "slab_material", "steel"),
        ({"floors": [{"storeys": 3, "x": "2-3", "remove": True}]}, "floors", "storey 3 is in 2 disconnected"),
        ({"floors": [{"storeys": 2, "remove": True}]}, "floors", "Storey 2 has no floor"),
        ({"members": [{"kind": "column", "storeys": 2, "remove": True}]}, "members", "storey 2 has nothing under"),
        ({"members": [{"kind": k, "x": "1-2", "remove": True} for k in ("beam", "column")]}, "members", "T1 1/A"),
        (
            {"members": [{"kind": "beam-x", "x": "1-2", "remove": True}, {"kind": "column", "x": 1, "remove": True}]},
            "members",
            "to the base",
        ),
        ({"mass_offset": [10, 0]}, "mass_offset", "outside"),
        ({"rigid_ends": 1, "columns": {"d": 5}}, "rigid_ends", "whole of member"),
        ({"storey_heights": [3] * 201}, "storey_heights", "limit of 200"),
        ({"grid_x": list(range(99)), "grid_y": list(range(99)), "storey_heights": [3] * 9}, "", "limit of 150000"),
    ],
)
def test_refusals_name_the_key(changes, where, words):
    with pytest.raises(InputError) as caught:
        built(**changes)
    assert caught.value.where == f"building.{where}".rstrip(".")
    assert words in str(caught.value)
    assert caught.value.render("vi") != str(caught.value)


@pytest.mark.parametrize("material", [{}, {"grade": "B25", "E": 30000}, {"grade": "B27"}, {"E": 30}, {"E": 3e7}])
def test_a_material_needs_one_plausible_modulus(material):
    with pytest.raises(InputError, match=r"materials\.concrete"):
        built({"concrete": material})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"materials": STEEL, "material": "steel"}, "Metal members"),
        ({"beams": {"A": 0.1, "I33": 1e-3, "I22": 1e-3, "J": 1e-3}}, "no As2"),
        ({"members": [{"kind": "beam-y", "x": 2, "remove": True}]}, "no beam"),
        ({"members": [{"kind": "column", "storeys": 1, "x": 2, "y": "B", "remove": True}]}, "such as T2 2/B"),
    ],
)
def test_doubtful_models_are_warned_of(changes, words):
    (warning,) = built(**changes).warnings
    assert words in str(warning)


def set_back(*steps):
    floors = [{"storeys": f"{storey}-10", "remove": True, **bays} for storey, bays in steps]
    return {"grid_x": list(range(0, 55, 5)), "storey_heights": [3] * 10, "floors": floors}


@pytest.mark.parametrize(
    ("changes", "findings"),
    [
        ({}, []),
        (set_back((5, {"x": ["1-2", "10-11"]})), []),
        (set_back((5, {"x": ["1-3", "9-11"]})), ["mass changes", "40.0% of the plan below it, more than 20%"]),
        (set_back((2, {"x": ["1-3", "9-11"]})), ["mass changes"]),
        (set_back((5, {"x": "1-2"})), []),
        (set_back((5, {"x": "1-3"})), ["20.0% of the plan below it, more than 10%"]),
        (
            set_back((3, {"x": "1-3"}), (5, {"x": "3-5"})),
            ["Storey 3; 5 is set back along X by 25.0%", "add up to 40.0%"],
        ),
        (set_back((5, {"x": "1-2", "y": "A-B"})), []),  # part of a setback that is allowed
        (set_back((5, {"x": "1-3", "y": "A-B"})), ["along X by 20.0%", "along Y by 50.0%"]),
        ({"floors": [{"storeys": 3, "floor_mass": 0.3}]}, []),
        ({"floors": [{"storeys": 3, "floor_mass": 1.6}]}, ["mass changes"]),
        ({"members": [{"kind": "column", "storeys": 2, "x": 2, "y": "B", "remove": True}]}, ["T3 2/B", "T1 2/B"]),
    ],
)
def test_irregularities_in_elevation(changes, findings):
    found = irregularities(**changes)
    assert len(found) == len(findings)
    assert all(words in str(each) for words, each in zip(findings, found, strict=True))


@pytest.mark.parametrize("language", ["vi", "en"])
def test_the_manuals_example_is_built_and_reported(language):
    manual = (Path(__file__).parents[2] / "docs" / "building-model.md").read_text(encoding="utf-8")
    example = tomllib.loads(re.search("```toml(.*?)```", manual, re.DOTALL)[1])
    table, materials = tables(example["materials"], floor_mass=None, **example["building"])
    building = build(table, materials).building
    blocks = [*structure_blocks(table, materials, build(table, materials)), mode_figure(building, solve(building, 3))]
    weights, masses = [block.rows[-1] for block in walk(blocks) if isinstance(block, Table)][-2:]
    assert sum(weights[1:-1]) == pytest.approx(9.81 * masses[3])
    document = Document("", "", [], [Section("", blocks)])
    assert "400 × 500 mm" in render_html(document, language, draw_figures(document, language))


@pytest.mark.parametrize(("heights", "warned"), [([4.2, 7.8, 11.4], True), ([3, 3.3, 3.6], False), ([9], False)])
def test_levels_given_as_storey_heights_are_pointed_out(heights, warned):
    assert any("not the floors' levels" in str(each) for each in built(storey_heights=heights).warnings) is warned
