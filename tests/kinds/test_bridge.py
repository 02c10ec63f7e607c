from pathlib import Path

import numpy as np
import pytest
from support.bridges import ROUND, WALL, built, pier, tables

from khangchan.errors import InputError
from khangchan.kinds.bridge.analysis.assessment import assess
from khangchan.kinds.bridge.analysis.components import find_components
from khangchan.kinds.bridge.run import run
from khangchan.kinds.bridge.schema import Schema
from khangchan.kinds.examples import write_example
from khangchan.kinds.runner import FinishedStudy
from khangchan.parts.fragility_campaign.sampling import draw_sample
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import read_study, validate
from khangchan.studyfile.outputs import render_outputs

CONTEXT = Context(Path(), workers=1)
STATES = {"medians": [0.003, 0.006, 0.02, 0.04]}
GIVEN = {"bootstrap": 0, "pier_drift": STATES}
HOOPS = {"diameter": 0.016, "spacing": 0.1, "fy": 400}
RUBBER = {"offsets": [-2, 2], "along": 0.55, "across": "550 mm", "rubber_thickness": 0.08, "G": 0.81, "Ec": 617.7}


def changed(given, path, value):
    *parents, key = [int(step) if step.isdigit() else step for step in path.split(".")]
    table = given
    for step in parents:
        table = table[step] if isinstance(step, int) else table.setdefault(step, {})
    if value is None:
        del table[key]
    else:
        table[key] = value
    return given


def results(given):
    return run(validate(Schema, given), CONTEXT).results


def outputs(given, language):
    study = validate(Schema, given)
    outcome = run(study, CONTEXT)
    return outcome.results, render_outputs(FinishedStudy(Path("bridge.toml"), study, outcome), language)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("bridge.spans", [24], r"bridge.piers: .*0 piers, but 1"),
        ("bridge.spans", [24000, 24000], r"bridge.spans\[1\]"),
        ("bridge.bearings.G", 0.8, r"bridge.bearings.G: .*k_horizontal"),
        ("bridge.bearings.k_vertical", None, r"bridge.bearings.k_vertical: .*missing"),
        ("bridge.bearings.yield_force", 100, r"bridge.bearings.hardening: .*missing"),
        ("bridge.piers.0.section.diameter", 1.5, r"piers\[1\].section.along: .*diameter"),
        ("bridge.piers.0.section.bars_along", 40, r"piers\[1\].section: .*do not fit"),
        ("bridge.piers.0.section.cover", 0.5, r"piers\[1\].section: .*do not fit"),
        ("bridge.piers.0.section.hoops", HOOPS, r"section.core_material: .*hoops"),
        ("bridge.piers.0.section.bar_material", "core", r"section.bar_material: .*steel02.*rebar"),
        ("materials.core.model", "concrete01", r"materials.core.model: .*concrete02"),
        ("materials.core.fc", -30, r"materials.core.fc: .*positive"),
        ("materials.core.fc", {"triangle": [15, 36, 40]}, r"materials.core.fcu: .*less than fc"),
        ("materials.core.unloading", 0.01, r"materials.core: .*unloading"),
        ("materials.rebar.fyy", 400, r"materials.rebar.fyy: .*“fy”"),
        ("fragility.pier_drift", {"medians": [0.5, 1, 2]}, r"fragility.pier_drift.medians: .*ratios"),
        ("fragility.pier_bearing_displacement", {"medians": [0.1]}, r"pier_bearing_displacement: No pier"),
        ("pushover.spalling_strain", {"interval": [0.003, 0.005]}, r"spalling_strain: .*cannot be uncertain"),
    ],
)
def test_bad_input_is_refused_by_name(path, value, message):
    with pytest.raises(InputError, match=message):
        built(changed(tables(), path, value))


def test_a_deck_free_to_roll_is_refused():
    with pytest.raises(InputError, match=r"offsets: .*roll"):
        built(changed(tables([24], []), "bridge.bearings.offsets", [0]))


def test_a_pier_that_cannot_stand_is_refused():
    with pytest.raises(InputError, match="gravity"):
        results(changed(tables(), "bridge.piers.0.cap_weight", 1e5))


def test_a_bearing_by_geometry_strains_only_its_rubber():
    bearings = built(changed(tables(), "bridge.bearings", RUBBER)).bridge.bearings
    assert bearings.horizontal.stiffness == pytest.approx(810 * 0.3025 / 0.08)
    assert bearings.vertical.stiffness == pytest.approx(617.7e3 * 0.3025 / 0.08)


def test_the_example_builds_and_its_core_keeps_the_covers_modulus(tmp_path):
    first, second = built(read_study(write_example("bridge", tmp_path))).bridge.piers
    cover, core, _ = first.section.materials
    assert first is second
    assert core.fc > cover.fc
    assert pytest.approx(cover.E) == core.E


@pytest.mark.slow
def test_a_single_span_has_only_bearings():
    found, files = outputs(tables([30], []), "vi")
    assert set(found.fragility) == {"bearing_displacement", "system"}
    assert "pier_drift" not in found.records[0]
    assert "Nielson" in files["report.html"].decode()


@pytest.mark.slow
def test_unlike_piers_meet_their_own_limit_states():
    column = {key: value for key, value in ROUND.items() if key != "core_material"} | {"hoops": HOOPS}
    given = tables([20, 25, 20], [pier(6.0, WALL), pier(10.0, column, bearings=RUBBER)])
    given["analysis"] = {"model": "published"}
    found, files = outputs(changed(given, "bridge.gap", {"width": 0.03, "stiffness": 2e5}), "en")
    assert set(found.limit_states) == {
        "pier_drift_1",
        "pier_drift_2",
        "bearing_displacement",
        "pier_bearing_displacement",
    }
    assert all(each["pier_drift"] == max(each["pier_drift_1"], each["pier_drift_2"]) for each in found.records)
    for number in (1, 2):
        least = min(each["yield"] for each in found.pushovers if each["pier"] == number)
        assert found.limit_states[f"pier_drift_{number}"].medians[0] == pytest.approx(least, rel=5e-3)
    assert "Confined core of P2" in files["report.html"].decode()
    compile(files["opensees/model.py"], "opensees/model.py", "exec")


@pytest.mark.slow
def test_a_state_never_reached_is_said_and_has_no_curve():
    found = results(tables(analysis={"collapse_drift": 0.01}))
    assert len(found.limit_states["pier_drift"].medians) == 2
    assert sum("has no curve" in str(warning) for warning in found.warnings) == 2


@pytest.mark.slow
def test_a_first_mode_that_moves_no_mass_is_pointed_out():
    assert any("Mode 1 moves only 0%" in str(each) for each in results(tables(fragility=GIVEN)).warnings)


def test_many_kinds_of_pier_are_pooled_on_the_safe_side():
    drifts = [0.002, 0.00201, 0.003, 0.004, 0.005, 0.007, 0.009]
    given = tables([20] * 8, [pier(limit_states={"medians": [drift, 0.05 - drift]}) for drift in drifts])
    components = find_components(validate(Schema, given), built(given), {})
    assert components["pier_drift_1"].probes == ("P1 drift", "P2 drift")
    assert components["pier_drift_1"].states.medians == (0.002, 0.05 - 0.00201)


@pytest.mark.slow
def test_a_narrow_seat_turns_strong_records_into_collapses():
    free = [each["bearing_displacement"] for each in results(tables([30], [])).records]
    seat = float(np.mean(sorted(free)[-3:-1]))
    seated = results(tables([30], [], analysis={"seat_width": seat})).records
    assert [each["verdict"] == "collapsed" for each in seated] == [peak > seat for peak in free]


@pytest.mark.parametrize("method", ["stripes", "ida"])
@pytest.mark.slow
def test_scaled_records_give_the_curve_of_an_elastic_cloud(method):
    """One mass on springs: the displacement is near Sa·g/ω², so every method must find nearly the same median."""
    limit = {"bootstrap": 0, "bearing_displacement": {"medians": [0.1], "betas": [0.3]}}
    cloud = results(tables([30], [], fragility=limit)).fragility["system"].medians[0]
    scaling = {"method": method, "levels": [cloud * factor for factor in (0.5, 0.8, 1.2, 2)]}
    scaled = results(tables([30], [], fragility=limit | scaling)).fragility["system"].medians[0]
    assert scaled == pytest.approx(cloud, rel=0.1)


@pytest.mark.slow
def test_each_record_shakes_the_bridge_drawn_for_it():
    uncertain = changed(tables(fragility=GIVEN), "bridge.piers.0.height", {"interval": [6, 10]})
    found, files = outputs(uncertain, "vi")
    heights = found.samples["bridge.piers[1].height"]
    assert np.sort(heights) == pytest.approx(np.linspace(6.25, 9.75, 8))
    alone = results(changed(tables(fragility=GIVEN), "bridge.piers.0.height", float(heights[3])))
    assert found.records[3]["pier_drift"] == alone.records[3]["pier_drift"]
    page = files["report.html"].decode()
    assert "Chiều cao từ chân ngàm" in page and "bridge.piers" not in page


def test_the_seed_fixes_the_sample():
    given = changed(tables(), "materials.rebar.fy", {"triangle": [380, 400, 500]})
    drawn = [
        draw_sample(validate(Schema, given).structure_tables, 20, seed).values["materials.rebar.fy"].tolist()
        for seed in (1, 1, 2)
    ]
    assert drawn[0] == drawn[1] != drawn[2]


@pytest.mark.slow
def test_mirrored_piers_share_one_curve():
    assessment = assess(validate(Schema, tables([20, 25, 20])), CONTEXT)
    assert assessment.components["pier_drift"].probes == ("P1 drift", "P2 drift")


def test_stripes_without_levels_are_refused_before_any_work():
    study, started = validate(Schema, tables() | {"fragility": {"method": "stripes"}}), []
    with pytest.raises(InputError, match=r"fragility\.levels: .*two levels"):
        assess(study, Context(Path(), progress=lambda *step: started.append(step)))
    assert not started
