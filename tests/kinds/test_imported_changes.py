"""What a study adds to an ETABS model: cracking, materials, loads, infill and bars."""

import re
from contextlib import suppress

import numpy as np
import pytest
from support.e2k_frames import BARS, SPECTRUM, e2k, grid, imported, with_tall_columns
from support.e2k_models import model
from support.kinds import building, building_fragility, building_history

from khangchan import InputError
from khangchan.kinds.building_fragility.analysis.structure import build_structure
from khangchan.parts.building.source import open_source
from khangchan.structures.building import bare_with_panels
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

BRICK = {"brick": {"E": 2000}}
INFILL = {"material": "brick", "thickness": 0.22, "strength": 3}
BY_ENDS = {"start": (0, 0), "end": (5, 0), "thickness": 0.22, "E": 2000}
GRID_LINES = 'GRIDSYSTEM "G" TYPE "CARTESIAN"\n' + "\n".join(
    f'GRID "G" LABEL "{label}" DIR "{axis}" COORD {at}'
    for label, axis, at in (("A", "X", 0), ("B-1", "X", 5), ("C", "X", 10), ("2", "Y", 6), ("1", "Y", 0))
)
COLUMN_BARS = (
    'CONCRETESECTION "COT" LONGBARMATERIAL "CB500" CONFINEBARMATERIAL "CB500" TYPE "Column" PATTERN "R-4-3" '
    'DESIGNCHECK "{}" COVER 0.025 LONGBARAREA 2.0106E-4 CORNERBARAREA 3.1416E-4 CONFINEBARAREA 7.854E-5 '
    "CONFINEBARSPACING 0.15 NUMCONFINEBARS3 4 NUMCONFINEBARS2 3\n"
)


def study(kind, tables):
    name, q = kind.name, {"q": 3.9} if kind is building else {}
    return validate(kind.Schema, {"format": 1, "kind": name, "spectrum": SPECTRUM | q} | tables)


def source(tables, folder):
    given = study(building, tables)
    return open_source(given.building, given.materials, Context(folder))


def periods(tables, folder):
    """The two that sway: ETABS lumps a beam's mass at its ends, which gives a floor more inertia in twist."""
    solved = source(tables, folder).solve(3)
    return solved.periods[solved.mass_ratios[:, :2].argmax(axis=0)]


def structure(tables, folder, **reinforcement):
    given = study(building_fragility, tables | {"reinforcement": reinforcement})
    return build_structure(given, open_source(given.building, given.materials, Context(folder)).meshed)


def detail(found, name):
    return found.bars.details[found.frame.building.member_names.index(name)]


def test_stiffness_factors_replace_the_modifiers_as_on_a_grid(tmp_path):
    factors = {"stiffness_factor": 0.7, "shear_stiffness_factor": 0.5}
    changes = [{"kind": "beam-x", "storeys": 1, "stiffness_factor": 0.3}]
    ours = imported(tmp_path, e2k('FRAMESECTION "DAM" I3MOD 0.35'), members=changes, **factors)
    assert periods(ours, tmp_path) == pytest.approx(periods(grid(members=changes, **factors), tmp_path), rel=1e-3)


def test_a_modifier_that_switches_a_stiffness_off_stands_and_slabs_crack_only_when_named(tmp_path):
    text = model(extra='SHELLPROP "W" M11MOD 0.1 F22MOD 0.8')
    wall, slab = (
        next(each.section for each in source(tables, tmp_path).meshed.drawn.areas if each.kind == kind)
        for kind in ("wall", "slab")
        for tables in [imported(tmp_path, text, stiffness_factor=0.5)]
    )
    assert wall.modifiers == (0.5, 0.5, 1, 0.1, 0.5, 0.5, 0.5, 0.5) and slab.modifiers == (1,) * 8
    named = source(imported(tmp_path, text, members=[{"section": "s", "stiffness_factor": 0.25}]), tmp_path)
    assert {each.section.modifiers[3] for each in named.meshed.drawn.areas if each.kind == "slab"} == {0.25}


def test_periods_follow_the_root_of_mass_over_modulus(tmp_path):
    plain = periods(imported(tmp_path), tmp_path)
    changed = imported(tmp_path, materials={"b25": {"E": 15000}}, load_factors={"tt": 1.5, "HT": 1.5})
    assert periods(changed, tmp_path) == pytest.approx(np.sqrt(3) * plain)


@pytest.mark.slow
def test_an_uncertain_modulus_cracking_and_load_span_the_models_at_their_ends(tmp_path):
    def keys(E, factor, live):
        return imported(tmp_path, materials={"B25": {"E": E}}, stiffness_factor=factor, load_factors={"HT": live})

    uncertain = keys(*({"triangle": each} for each in ([27e3, 30e3, 33e3], [0.4, 0.5, 0.7], [0.5, 1, 2])))
    outcome = building.run(study(building, uncertain | {"uncertainty": {"tolerance": 0.02}}), Context(tmp_path))
    first = outcome.results.period_statistics[0]
    ends = [periods(keys(*each), tmp_path).max() for each in ((33e3, 0.7, 0.5), (30e3, 0.5, 1), (27e3, 0.4, 2))]
    assert (first.min, first.code, first.max) == pytest.approx(ends, rel=1e-6)
    assert outcome.sections()


@pytest.mark.parametrize("model", ["strut", "membrane"])
def test_infill_added_to_a_file_acts_as_it_does_on_a_grid(tmp_path, model):
    window = {"openings": [{"width": 1.2, "height": 1.2, "sill": 1}], "model": model, "unit_weight": 18}
    infill = [INFILL | window, {"storeys": 1, "x": 2, "remove": True}]
    ours, typed = imported(tmp_path, materials=BRICK, infill=infill), grid(materials=BRICK, infill=infill)
    masses = [[each.mass for each in source(tables, tmp_path).building.storeys] for tables in (ours, typed)]
    assert masses[0] == pytest.approx(masses[1], rel=1e-3)
    assert periods(ours, tmp_path) == pytest.approx(periods(typed, tmp_path), rel=0.02 if model == "membrane" else 1e-3)
    assert len(building.run(study(building, ours), Context(tmp_path)).results.infill.forces.names) == 13


def test_a_panel_placed_by_its_ends_is_the_one_that_the_grid_gives_and_weighs_nothing(tmp_path):
    ours = source(imported(tmp_path, e2k(cuts=2), infill=[BY_ENDS | {"opening_share": 0.25}]), tmp_path).building
    typed = source(grid(materials=BRICK, infill=[INFILL | {"x": "1-2", "y": "A"}]), tmp_path).building
    for panel, whole in zip(bare_with_panels(ours)[1], bare_with_panels(typed)[1], strict=True):
        assert (panel.length, panel.height) == pytest.approx((whole.length, whole.height))
        assert panel.width == pytest.approx((0.6 / 16 - 0.4 + 1) * whole.width)
    assert ours.storeys[0].mass == pytest.approx(source(imported(tmp_path), tmp_path).building.storeys[0].mass)


def test_the_files_own_grid_lines_and_storey_names_select(tmp_path):
    infill = [INFILL | {"storeys": "t2", "x": "B-1"}, INFILL | {"storeys": "T1-T2", "x": "A-C", "y": 2}]
    panels = source(imported(tmp_path, e2k(GRID_LINES), BRICK, infill=infill), tmp_path).building.infill.panels
    middles = sorted((each.storey, *each.ends.mean(axis=0)) for each in panels)
    assert middles == [(0, 2.5, 6), (0, 7.5, 6), (1, 2.5, 6), (1, 5, 3), (1, 7.5, 6)]


def test_a_span_with_a_wall_in_it_gets_no_panel(tmp_path):
    panels = source(
        imported(tmp_path, model(), BRICK, infill=[INFILL | {"model": "strut"}]), tmp_path
    ).building.infill.panels
    assert sorted(tuple(each.ends.mean(axis=0)) for each in panels) == sorted(2 * [(3, 0), (3, 5), (6, 2.5)])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"infill": [BY_ENDS | {"end": (4, 0)}]}, r"infill\[1\]: .*no joint"),
        ({"infill": [BY_ENDS | {"end": (10, 0)}]}, r"infill\[1\]: .*between"),
        ({"infill": [BY_ENDS | {"end": (0, 0)}]}, r"infill\[1\]: .*no room"),
        ({"infill": [BY_ENDS | {"storeys": 3}]}, r"infill\[1\].storeys: .*“3”"),
        ({"infill": [BY_ENDS | {"x": 1}]}, r"infill\[1\].x: Cannot go with start"),
        ({"infill": [INFILL]}, r"infill\[1\].material: .*has no “brick”"),
        ({"infill": [INFILL | {"x": 1, "y": "A"}], "materials": BRICK}, r"infill\[1\]: .*selects nothing"),
        ({"materials": {"B30": {"E": 3e4}}}, "materials.B30: .*Known: B25"),
        ({"materials": {"B25": {"nu": 0.3}}}, "materials.B25: .*only grade or E"),
        ({"load_factors": {"GIO": 1.1}}, "load_factors.GIO: .*no load pattern"),
        ({"members": [{"label": "C99", "stiffness_factor": 0.5}]}, r"members\[1\].label: .*“C99”"),
        ({"members": [{"kind": "wall", "stiffness_factor": 0.5}]}, r"members\[1\]: .*selects nothing"),
        ({"members": [{"kind": "beam"}]}, r"members\[1\]: .*changes nothing"),
    ],
)
def test_a_change_that_misses_the_model_is_refused_by_its_key(tmp_path, keys, message):
    with pytest.raises(InputError, match=message):
        source(imported(tmp_path, **keys), tmp_path)


def test_bars_chosen_in_the_file_come_before_the_tables_and_after_an_entry(tmp_path):
    beam = 'CONCRETESECTION "DAM" TYPE "Beam" COVERTOP 0.05 COVERBOTTOM 0.05 ATI 0.001 ATJ 0.0014 ABI 6E-4 ABJ 6E-4'
    entries = [{"label": "C0_*", "storeys": "T2", "bars": "4d25"}, {"section": "dam", "label": "B1", "top": "2d14"}]
    found = structure(imported(tmp_path, e2k(COLUMN_BARS.format("CHECK") + beam)), tmp_path, **BARS, members=entries)
    column = detail(found, "C0_0 (T1)")
    assert column.bars == pytest.approx([0.02] * 4 + [0.016] * 6, rel=1e-4) and column.along_depth == 4
    assert (column.outline.cover, column.fy, column.fc) == pytest.approx((0.025 + 0.01 + 0.008, 550e3, 28e3), rel=1e-4)
    assert (column.hoops.diameter, column.hoops.spacing, *column.hoops.legs) == pytest.approx(
        (0.01, 0.15, 3, 4), rel=1e-4
    )
    assert detail(found, "C0_6 (T2)").bars == (0.025,) * 4 and detail(found, "C5_6 (T2)").bars == column.bars
    assert detail(found, "B2 (T1)").steel_area == pytest.approx(0.0018) and detail(found, "B1 (T2)").top == (0.014,) * 2
    assert len(found.bars.from_model) == 26 - 4 and not found.bars.provisional


@pytest.mark.slow
def test_a_pattern_to_be_designed_gives_way_to_the_table_and_is_warned_of_where_it_is_used(tmp_path):
    tables = imported(tmp_path, e2k(COLUMN_BARS.format("DESIGN")))
    typed = structure(tables, tmp_path, **BARS)
    assert detail(typed, "C0_0 (T1)").bars == (0.02,) * 8 and not typed.bars.provisional
    rest = {"reinforcement": BARS | {"columns": {}}, "pushover": {"accidental_eccentricity": 0}}
    outcome = building_fragility.run(study(building_fragility, tables | rest), Context(tmp_path))
    assert any("sections COT are only the pattern" in str(each) for each in outcome.results.warnings)
    assert outcome.results.imported.file == "frame.e2k" and outcome.sections() and outcome.sheets()


def test_version_9_measures_cover_to_the_bars_and_keeps_their_strength_with_the_concrete(tmp_path):
    extra = (
        'MATERIAL "B25" FY 4.2E5 FC 2E4 FYS 3E5\nREBARDEFINITION "#8" AREA 5.0671E-4\n'
        'CONCRETESECTION "COT" TYPE "COLUMN" PATTERN "R-3-2" COVER 0.06 REBAR "#8" DESIGNCHECK "CHECK"'
    )
    text = e2k(extra).replace("B25", "H200")
    column = detail(structure(imported(tmp_path, text), tmp_path, **BARS), "C0_0 (T1)")
    assert column.bars == pytest.approx([0.0254] * 6, rel=1e-4) and column.hoops.spacing == 0.1
    assert (column.outline.cover, column.fy, column.fc) == pytest.approx((0.06, 462e3, 28e3))


def test_what_neither_the_file_nor_the_table_gives_is_named_with_its_sections(tmp_path):
    with pytest.raises(InputError, match=r"beams.bottom, beams.top, steel, for the sections DAM"):
        structure(imported(tmp_path, e2k(COLUMN_BARS.format("CHECK"))), tmp_path)


def test_bars_along_x_stay_along_x_in_a_turned_column(tmp_path):
    columns = {"bars": "10d20", "bars_x": 4, "hoops": "d8a100", "legs": [2, 4]}
    found = structure(imported(tmp_path, e2k(column="ANG 90")), tmp_path, **BARS | {"columns": columns})
    assert (detail(found, "C0_0 (T1)").along_depth, detail(found, "C0_0 (T1)").hoops.legs) == (3, (4, 2))


@pytest.mark.slow
def test_a_steel_brace_stays_elastic_and_a_slab_stops_bending_and_both_are_warned_of(tmp_path):
    extra = """MATERIAL "CT3" TYPE "Steel" WEIGHTPERVOLUME 78 E 2.1E+08 U 0.3
        FRAMESECTION "O" MATERIAL "CT3" SHAPE "Steel Pipe" D 0.04 T 0.002
        LINE "D1" BRACE "0_0" "5_0" 1
        LINEASSIGN "D1" "T2" SECTION "O"
        SHELLPROP "S" PROPTYPE "Slab" MATERIAL "B25" MODELINGTYPE "ShellThin" SLABTHICKNESS 0.12
        AREA "F1" FLOOR 4 "0_0" "10_0" "10_6" "0_6" 0 0 0 0
        AREAASSIGN "F1" "T1" SECTION "S"
        AREAASSIGN "F1" "T2" SECTION "S"
    """
    rest = {"reinforcement": BARS, "pushover": {"accidental_eccentricity": 0}}
    tables = imported(tmp_path, e2k(extra, diaphragm=False)) | rest
    results = building_fragility.run(study(building_fragility, tables), Context(tmp_path)).results
    said = " ".join(map(str, results.warnings))
    assert "stay elastic: D1 (T2)" in said and "do not bend" in said
    typed = building_fragility.run(
        study(building_fragility, grid(slab_material="B25", slab=0.12) | rest), Context(tmp_path)
    )
    ours, rigid = ([each.peak_shear for each in found.pushovers[4:]] for found in (results, typed.results))
    assert ours == pytest.approx(rigid, rel=0.03)


@pytest.mark.slow
def test_a_history_samples_an_imported_model_and_says_that_it_does_not_use_bars(tmp_path):
    tables = imported(tmp_path, infill=[BY_ENDS], stiffness_factor={"interval": [0.4, 0.6]})
    rest = {"reinforcement": BARS, "records": {"synthetic": {"count": 1, "stationary": 2}}}
    results = building_history.run(study(building_history, tables | rest), Context(tmp_path, workers=1)).results
    assert list(results.histories) == ["elastic", "p_delta", "infilled"]
    assert results.sampled["building.stiffness_factor"] == pytest.approx([0.5])
    assert any("reinforcement ([reinforcement]) is not used" in str(each) for each in results.warnings)


def test_a_material_of_both_frame_and_infill_changes_both(tmp_path):
    tables = imported(
        tmp_path, materials={"B25": {"E": 15000}}, infill=[INFILL | {"material": "B25", "model": "strut"}]
    )
    found = source(tables, tmp_path).meshed
    assert {line.section.E for line in found.members} == {15e6}
    assert found.drawn.infill[0].modulus == pytest.approx(15e6)


def test_the_studys_own_keys_hold_over_a_provisional_pattern(tmp_path):
    bars = BARS | {"columns": {}, "hoop_steel": "CB240-T", "members": [{"kind": "column", "legs": 5, "bars_x": 2}]}
    column = detail(structure(imported(tmp_path, e2k(COLUMN_BARS.format("DESIGN"))), tmp_path, **bars), "C0_0 (T1)")
    assert (len(column.bars), column.along_depth, column.hoops.legs, column.hoops.spacing) == (10, 2, (5, 5), 0.15)
    assert column.hoops.fy == pytest.approx(264e3)


def test_a_beam_keeps_the_steel_that_its_file_gives_and_takes_the_rest_from_the_table(tmp_path):
    text = e2k('CONCRETESECTION "DAM" TYPE "Beam" ATI 0.002 ATJ 0 ABI 0 ABJ 0')
    beam = detail(structure(imported(tmp_path, text), tmp_path, **BARS), "B1 (T1)")
    assert np.pi / 4 * np.square(beam.top).sum() == pytest.approx(0.002) and beam.bottom == (0.016,) * 3


def test_a_column_through_two_storeys_is_in_both(tmp_path):
    change = [{"kind": "column", "storeys": "T1", "stiffness_factor": 0.5}]
    members = source(imported(tmp_path, with_tall_columns(), members=change), tmp_path).meshed.members
    shares = {line.kind: line.section.I33 / line.section.profile.gross.I33 for line in members}
    assert shares == {"column": 0.5, "beam": 1}


@pytest.mark.parametrize("seed", range(20))
def test_spoilt_design_data_and_grids_never_stop_a_linear_analysis_or_crash_a_frame(tmp_path, seed):
    rng = np.random.default_rng(seed)
    words = re.split("( )", COLUMN_BARS.format("CHECK") + GRID_LINES)
    for index in rng.choice([n for n, word in enumerate(words) if n and word[:1] in '"0123456789'], 3):
        words[index] = rng.choice(["", "0", "-1", "1E9", "1E-9", '"R-999-0"', '"C-2"', '"', "x"]) + "\n" * (
            "\n" in words[index]
        )
    tables = imported(tmp_path, e2k("".join(words)))
    assert len(source(tables, tmp_path).building.member_names) == 26
    with suppress(InputError):
        structure(tables, tmp_path, **BARS)
