"""The checks of beams and columns, the steel that is chosen for them, and what they bring to the conclusion."""

import numpy as np
import pytest
from pytest import approx
from support.designed import designed, reasons, span_of

from khangchan.errors import InputError

BARS = {
    "columns": {"bars": "12d20", "hoops": "d12a75", "legs": 4},
    "beams": {"top": "3d18", "bottom": "3d18", "hoops": "d8a100"},
}
BRICKS = {"c": {"grade": "B30"}, "m": {"E": 2000, "nu": 0.15}}
STEEL = {"E": 200000, "unit_weight": 78.5}
WALL = {"y": ["A", "B"], "material": "m", "thickness": 0.22, "shear_strength": 0.6}


def with_bars(columns=(), beams=(), steel=(), **tables):
    bars = {"columns": {**BARS["columns"], **dict(columns)}, "beams": {**BARS["beams"], **dict(beams)}}
    return designed(reinforcement={**bars, **dict(steel)}, **tables)


def as_entered(found):
    """The schedule as a [reinforcement] table."""
    entries = []
    for row in found.results.members.schedule:
        labels = [name.partition(" ")[2] for name in row.members]
        steel = {**row.bars, "hoops": row.hoops, "legs": list(row.legs)} | (
            {"bars_x": row.faces[0]} if row.faces else {}
        )
        entries.append({"kind": row.kind, "storeys": row.storey, "label": labels, **steel})
    return {"members": entries}


def test_a_sound_frame_passes_with_its_bars_and_without():
    for found in (designed(), with_bars()):
        assert found.results.conclusion.status == "pass" and found.results.warnings == ()
        assert found.results.checks.axial_ratio.passes and 0.3 < found.results.members.utilisation.max() <= 1


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(each, marks=pytest.mark.slow) for each in range(2, 14))])
def test_the_schedule_entered_as_bars_gives_the_same_checks(seed):
    random = np.random.default_rng(seed)
    side = float(random.uniform(0.5, 0.65))
    tables = {
        "building": {
            "grid_x": np.cumsum([0, *random.uniform(3, 7, 2)]).round(1).tolist(),
            "columns": {"b": round(side, 2), "h": round(side * random.uniform(0.9, 1.2), 2)},
            "beams": {"b": 0.3, "h": round(random.uniform(0.5, 0.7), 2)},
        },
        "spectrum": {"ag": float(random.uniform(0.5, 1.5)), "q": (3.0, 1.5)[seed % 2]},
        "design": {"standard": ("EN 1992-1-1", "TCVN 5574:2018")[seed % 4 % 3 > 0]},
    }
    chosen = designed(**tables)
    given = designed(reinforcement=as_entered(chosen), **tables)
    assert not reasons(chosen).keys() & chosen.results.members.checks.keys()
    assert all(row.bars_given and row.hoops_given for row in given.results.members.schedule)
    assert given.results.members.utilisation == approx(chosen.results.members.utilisation, abs=1e-4)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"beams": {"top": "2d14", "bottom": "2d14"}}, "beam_hogging"),
        ({"beams": {"span": "2d10"}}, "beam_sagging"),
        ({"beams": {"top": "4d25", "bottom": "2d16"}}, "beam_compression_steel"),
        ({"beams": {"top": "6d25", "bottom": "3d25"}}, "beam_most_steel"),
        ({"beams": {"hoops": "d8a150"}}, "beam_hoop_spacing"),
        ({"beams": {"top": "4d28", "bottom": "4d28", "hoops": "d6a120"}}, "beam_shear"),
        ({"beams": {"top": "4d28", "bottom": "4d28"}}, "strong_column"),
        ({"columns": {"bars": "8d14"}}, "column_least_steel"),
        ({"columns": {"bars": "12d32"}}, "column_most_steel"),
        ({"columns": {"bars": "4d28"}}, "middle_bars"),
        ({"columns": {"legs": 2}}, "held_bars"),
        ({"columns": {"hoops": "d12a200"}}, "column_hoop_spacing"),
        ({"columns": {"hoops": "d8a125"}, "building": {"storey_heights": [3.3] * 6}}, "confinement"),
        ({"building": {"beams": {"b": 1.0, "h": 0.4}}}, "beam_width"),
        ({"materials": {"c": {"grade": "B15"}}}, "concrete_class"),
        ({"spectrum": {"ag": 5.0, "q": 1.5}, "columns": {"bars": "8d16"}}, "column_bending"),
    ],
)
def test_each_fault_fails_its_own_check(changes, check):
    found = with_bars(**changes)
    assert found.results.conclusion.status == "fail" and reasons(found)[check].utilisation > 1
    assert not found.results.members.checks[check].passes


def test_low_ductility_has_no_capacity_design_and_follows_tcvn_5574():
    results = with_bars(columns={"bars": "4d28", "legs": 2}, spectrum={"q": 1.5, "ag": 0.4}).results
    assert (results.design.ductility, results.design.standard) == ("DCL", "TCVN 5574:2018")
    assert results.conclusion.status == "pass" and results.checks.axial_ratio.limit is None
    assert not results.members.checks.keys() & {"strong_column", "confinement", "middle_bars"}


def test_a_section_that_cannot_work_has_no_steel_in_the_schedule():
    found = designed(building={"grid_x": [0, 10, 20], "grid_y": [0, 10], "beams": {"b": 0.2, "h": 0.3}})
    row = max(
        (each for each in found.results.members.schedule if each.kind == "beam"), key=lambda each: each.utilisation
    )
    assert (row.bars, row.needed, row.hoops) == (None, None, None) and row.utilisation > 1
    assert "best steel" in str(reasons(found)["beam_hogging"].finding)


def test_the_axial_ratio_is_that_of_the_seismic_situation():
    found = designed(building={"storey_heights": [3.3] * 9, "columns": {"b": 0.3, "h": 0.3}})
    check, design = found.results.checks.axial_ratio, found.frames.members.design
    foot = design.forces.stations.tips[span_of(found, check.member), 0]
    (x, y), gravity = design.forces.seismic[:, foot, 0], design.forces.gravity[foot, 0]
    assert check.value == approx((gravity + max(x + 0.3 * y, 0.3 * x + y)) / (0.09 * 24_000 / 1.5))
    assert check.passes is False and found.results.conclusion.status == "fail"


def test_two_lightly_loaded_storeys_need_no_strong_columns():
    heavy = {"beams": {"top": "4d28", "bottom": "4d28"}}
    assert "strong_column" not in reasons(with_bars(building={"storey_heights": [3.6, 3.3]}, **heavy))


def test_one_weak_joint_in_four_may_stand():
    def weak_along(*bays):
        entries = [{"kind": "beam-x", "x": bay, "top": "4d28", "bottom": "4d28"} for bay in bays]
        lighter = [{"kind": "column", "x": 1, "bars": "12d16"}]
        return with_bars(
            building={"grid_x": [0, 5, 10, 15, 20]}, columns={"bars": "12d25"}, steel={"members": entries + lighter}
        )

    assert "strong_column" not in reasons(weak_along("1-2"))
    assert "strong_column" in reasons(weak_along("1-2", "2-3"))


def test_a_cantilever_is_not_designed_for_hinges_that_it_cannot_form():
    balcony = {"grid_x": [0, 5, 10, 11.2], "members": [{"kind": "column", "x": 4, "remove": True}]}
    found = with_bars(building=balcony)
    design, tip = found.frames.members.design, span_of(found, "T1 3-4/A")
    own = design.forces.stations.tips[tip, 0]
    elastic = abs(design.forces.gravity[own, 1]) + 3.0 * design.forces.leading[:, own, 1].max()
    hinged = design.findings["beam_hogging"][tip, 1] / design.spans.clear[tip]
    assert design.beams.capacity_shear[tip, 0] < 1.1 * elastic < hinged / 2


def test_a_captive_column_takes_its_capacity_shear_over_the_opening():
    window = {**WALL, "openings": [{"width": 4.2, "height": 1.2, "sill": 1.5}]}
    found = with_bars(building={"infill": [window]}, materials=BRICKS, spectrum={"ag": 0.4})
    design, span = found.frames.members.design, span_of(found, "T1 2/A")
    strongest = design.column_resistances[span, :, 0, 1].max()
    assert design.columns.capacity_shear[span, 0] == approx(2 * 1.1 * strongest / 1.2)
    assert design.columns.capacity_shear[span, 1] < 0.5 * design.columns.capacity_shear[span, 0]
    assert len(found.results.members.captive_columns) == 18
    assert any("Captive columns" in str(each) for each in found.results.warnings)


def test_a_window_in_the_middle_of_a_panel_captures_no_column():
    window = {**WALL, "openings": [{"width": 1.5, "height": 1.2, "sill": 1.2}]}
    found = with_bars(building={"infill": [window]}, materials=BRICKS, spectrum={"ag": 0.4})
    design = found.frames.members.design
    assert found.results.members.captive_columns == ()
    critical = {name: design.wholly_critical[span_of(found, name)] for name in ("T1 2/A", "T2 1/A", "T2 2/A")}
    assert critical == {"T1 2/A": True, "T2 1/A": True, "T2 2/A": False}
    assert design.column_shears[2, span_of(found, "T2 2/A"), 0] == approx(600 * 0.22 * (4.55 - 1.5))


def test_columns_cut_short_are_warned_of():
    found = designed(building={"storey_heights": [1.1, 3.6, 3.3]}, analysis={"basement": 0})
    assert len(found.results.members.short_columns) == 6
    assert any("Short columns" in str(each) for each in found.results.warnings)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"materials": {"c": {"E": 30000}}}, "members_no_strength"),
        (
            {
                "materials": {**BRICKS, "s": STEEL},
                "building": {"members": [{"kind": "beam", "storeys": 3, "material": "s"}]},
            },
            "members_not_concrete",
        ),
        ({"building": {"beams": {"A": 0.125, "I33": 2.6e-3, "I22": 6.5e-4, "J": 1.8e-3}}}, "members_shape"),
        ({"spectrum": {"q": None, "ductility": "DCH"}}, "ductility_class"),
        ({"reinforcement": {"steel": "CB300-V"}}, "steel_grade"),
    ],
)
def test_what_cannot_be_checked_leaves_the_conclusion_incomplete(changes, check):
    found = designed(**changes)
    assert found.results.conclusion.status == "incomplete" and check in reasons(found)


def test_the_probability_of_failing_is_the_weight_of_the_cases_that_fail():
    cases = {"code": 1.0, "values": [0.5, 1.0, 4.0], "weights": [6, 3, 1]}
    beam = next(each for each in with_bars(spectrum={"ag": cases}).results.members.governing if "-" in each.member)
    assert beam.utilisation < 1 and beam.probability == approx(0.1)
    assert "beam_hogging" in reasons(with_bars(spectrum={"ag": 4.0}))


@pytest.mark.parametrize(
    ("reinforcement", "place"),
    [
        ({"beams": {"top": "3d18"}}, "no bottom"),
        ({"columns": {"bars": "7d18"}}, "7 bars"),
        ({"cover": 0.1}, "a third"),
        ({"fy": {"normal": {"mean": 440, "cov": 0.05}}}, "reinforcement.fy"),
    ],
)
def test_steel_that_cannot_be_checked_is_refused(reinforcement, place):
    with pytest.raises(InputError, match=place):
        designed(reinforcement=reinforcement)


HEAVY = {"top": "4d28", "bottom": "4d28"}


def test_a_stub_beyond_a_column_leaves_its_joint_checked():
    overhang = {"grid_x": [0, 5, 10, 10.2], "members": [{"kind": "column", "x": 4, "remove": True}]}
    plain, stubbed = (with_bars(beams=HEAVY, building=each).frames.members for each in ({}, overhang))
    found = [each.design.findings["strong_column"][each.span_names.index("T2 3/A"), 0] for each in (plain, stubbed)]
    assert "in_joint" in stubbed.design.roles and found[1] == approx(found[0])


def test_a_hinged_column_adds_nothing_to_its_joint():
    hinged = {"members": [{"kind": "column", "storeys": 2, "x": 2, "y": "A", "releases": "start"}]}
    found = with_bars(building=hinged)
    design, span = found.frames.members.design, span_of(found, "T1 2/A")
    assert design.column_sums[span, 1] == approx(design.column_resistances[span, 1])


def test_a_pinned_base_has_no_hinge_to_confine():
    found = with_bars(building={"base": "pinned"}, spectrum={"ag": 0.4})
    design, span = found.frames.members.design, span_of(found, "T1 2/A")
    assert not design.columns.confined[span] and not design.column_moments[span, 0].any()


def test_a_beam_in_pieces_of_different_bars_keeps_its_capacity_shear():
    pieces = {"grid_x": [0, 1, 5, 10], "members": [{"kind": "column", "x": 2, "remove": True}]}
    changed = {"members": [{"kind": "beam-x", "x": "2-3", "span": "4d18"}]}
    same, other = (with_bars(building=pieces, steel=each) for each in ({}, changed))
    shears = other.frames.members.design.beams.capacity_shear[[span_of(other, f"T1 {x}/A") for x in ("1-2", "2-3")], 0]
    assert shears.max() == approx(same.frames.members.design.beams.capacity_shear[span_of(same, "T1 1-2/A"), 0])


def test_every_bay_of_a_long_secondary_beam_has_its_span_moment():
    no_columns = [{"kind": "column", "y": "B", "remove": True}]
    long = {"grid_x": list(range(0, 81, 5)), "grid_y": [0, 3, 6], "storey_heights": [3.5], "members": no_columns}
    members = designed(building=long).results.members
    sagging = [members.forces.greatest[members.names.index(f"T1 {n}-{n + 1}/B"), 4] for n in range(5, 12)]
    # A built-in span under a trapezoid whose ramps are 0.3 of it: the free moment less the fixed-end one.
    peak, own = (1.1 * 3 + 1.3 * 3.5) * 3, 1.1 * 25 * 0.125
    of_slab = (3 - 4 * 0.3**2) / 24 - (1 - 2 * 0.3**2 + 0.3**3) / 12
    assert sagging == approx([25 * (peak * of_slab + own / 24)] * 7, rel=0.01)


def test_a_column_on_a_cantilever_fails_and_one_on_a_girder_hoops_it_throughout():
    def planted(x):
        return designed(
            building={"members": [{"kind": "column", "storeys": 1, "x": x, "remove": True}], "grid_x": [0, 3, 6, 7.2]}
        )

    assert reasons(planted(4))["planted_column"].status == "fail"
    on_girder = planted(2)
    assert "planted_column" not in reasons(on_girder)
    assert on_girder.frames.members.design.middle_hoops[span_of(on_girder, "T1 1-2/A")] is None


def test_a_flat_slab_frame_and_a_wall_drawn_as_a_column_are_not_passed():
    flat = {"storey_heights": [3.3, 3.3], "members": [{"kind": "beam", "remove": True}]}
    assert reasons(designed(building=flat, spectrum={"ag": 0.4}))["flat_slabs"].status == "incomplete"
    blade = designed(building={"columns": {"b": 0.25, "h": 1.2}})
    assert "column_as_wall" in reasons(blade) and blade.results.checks.axial_ratio.limit == 0.4


def test_an_uncertain_load_on_one_beam_counts_at_its_mean():
    def sagging(load):
        members = designed(
            building={"members": [{"kind": "beam-x", "storeys": 1, "x": "1-2", "y": "A", "line_load": load}]}
        ).results.members
        return members.forces.greatest[members.names.index("T1 1-2/A"), 4]

    assert sagging({"code": 10, "values": [10, 50], "weights": [1, 1]}) == approx(sagging(30), abs=0.01)


PLACES = [
    {"start": list(a), "end": list(b)}
    for a, b in (((0, 0), (3, 0)), ((7, 5), (10, 5)), ((0, 2), (0, 5)), ((10, 0), (10, 3)))
]
WALLS = [{"name": f"V{n}", "thickness": 0.25, **place} for n, place in enumerate(PLACES, 1)]


@pytest.mark.slow
def test_walls_are_designed_and_take_their_bars_from_the_study():
    building = {"walls": WALLS, "storey_heights": [3.3] * 6}
    chosen = designed(building=building, spectrum={"ag": 2.5})
    assert chosen.results.walls.utilisation.max() <= 1 and chosen.results.conclusion.status == "pass"
    light = {"walls": [{"name": "V1", "storeys": 1, "vertical": "d8a300", "horizontal": "d6a400"}]}
    given = designed(building=building, spectrum={"ag": 2.5}, reinforcement=light)
    assert {"wall_bending", "wall_shear"} <= reasons(given).keys()
    assert (given.results.walls.utilisation > 1).sum() == 1


@pytest.mark.parametrize(
    ("building", "entry", "words"),
    [
        ({}, {"vertical": "d12a200"}, r"walls\[1\]"),
        ({"walls": WALLS}, {"name": "V9", "vertical": "d12a200"}, r"walls\[1\]\.name"),
        ({"walls": WALLS}, {"boundary": "6d20"}, "no vertical"),
    ],
)
def test_bars_for_a_wall_that_cannot_be_placed_are_refused(building, entry, words):
    with pytest.raises(InputError, match=words):
        designed(building=building, reinforcement={"walls": [entry]})


def test_bars_too_far_apart_for_any_hoops_fail_that_rule_alone():
    found = designed(building={"columns": {"b": 0.7, "h": 0.7}}, reinforcement={"columns": {"bars": "8d32"}})
    assert reasons(found).keys() == {"held_bars"}


def test_the_hoops_needed_for_shear_are_those_of_the_flattest_strut():
    members = with_bars().frames.members
    span = members.span_names.index("T1 1-2/A")
    V = members.design.beams.design_shear[span, 0]
    assert members.needed_hoops()[span] == approx(V / (0.9 * 0.46 * 240_000 / 1.15 * 2.5))
