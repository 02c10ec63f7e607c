"""What a building study does where a premise fails, against studies that state the right premise themselves."""

from pathlib import Path

import numpy as np
import pytest
from support.grid_buildings import FRAME

from khangchan.kinds.building.analysis.assessment import assess
from khangchan.kinds.building.analysis.reasons import premise_reasons
from khangchan.kinds.building.report.sheets import sheets
from khangchan.kinds.building.schema import Schema
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

SPECTRUM = {"ag": 1.0, "S": 1.15, "TB": 0.2, "TC": 0.6, "TD": 2.0, "ductility": "DCM", "fuzzify": False}
MATERIALS = {"concrete": {"E": 30000}, "brick": {"E": 900}, "steel": {"E": 200000}}
SOFT = {"storey_heights": [6, 3, 3], "columns": {"b": 0.6, "h": 0.6}}
GROSS = {"stiffness_factor": 1, "shear_stiffness_factor": 1}
BOX = [
    {"thickness": 0.25, "storeys": 1, "x": x, "y": y} for x, y in (("1-4", "A"), ("1-4", "C"), (1, "A-C"), (4, "A-C"))
]


def assessed(spectrum=None, analysis=None, materials=None, **building):
    given = {key: value for key, value in (SPECTRUM | (spectrum or {})).items() if value is not None}
    tables = {"spectrum": given, "analysis": analysis or {}, "building": FRAME | building}
    study = validate(Schema, {"format": 1, "kind": "building", "materials": MATERIALS | (materials or {}), **tables})
    return assess(study, Context(Path()))


def said(assessment, words):
    return [str(each) for each in assessment.results.warnings if words in str(each)]


def reasons(assessment):
    return {(each.check, each.status) for each in premise_reasons(assessment)}


def profile(storeys, *names):
    return np.array([[value.code for name in names for _, value in getattr(each, name).items()] for each in storeys])


def test_a_sound_frame_needs_no_declaration_and_gets_no_word():
    found = assessed()
    assert (found.results.action.q, found.results.recheck, found.results.warnings) == (3.9, None, ())
    assert premise_reasons(found) == []


def test_a_declaration_of_regular_gives_way_unless_it_is_overridden():
    claim = {"regular_in_elevation": True}
    plain, claimed, kept = (assessed(each, **SOFT) for each in ({}, claim, claim | {"override_regularity": True}))
    assert [each.results.action.q for each in (plain, claimed, kept)] == [3.12, 3.12, 3.9]
    assert [len(said(each, "soft storey")) for each in (plain, claimed, kept)] == [0, 1, 1]
    assert claimed.basis.x.q0 == pytest.approx(3.9)
    (warning,) = (each for each in kept.results.warnings if "override_regularity" in str(each))
    assert "must justify" in str(warning) and "override_regularity" not in warning.render("vi", hints=False)
    assert assessed({"regular_in_plan": False}).results.action.q == 3.45


@pytest.mark.parametrize(
    ("q", "ductility", "status"),
    [(3.12, None, None), (3.9, None, "incomplete"), (5.0, None, "fail"), (3.9, "DCM", "fail"), (3.9, "DCH", None)],
)
def test_a_given_q_is_set_against_what_the_building_admits(q, ductility, status):
    found = assessed({"q": q, "ductility": ductility}, **SOFT)
    assert found.results.action.q == q
    assert dict(reasons(found)).get("behaviour_factor") == status
    assert bool(said(found, "reduced")) == (status is not None)


def test_the_lateral_force_method_on_a_soft_storey_is_redone_with_modes():
    lateral, modal = assessed(analysis={"method": "lateral-force"}, **SOFT), assessed(**SOFT)
    assert (lateral.results.method, lateral.results.lateral_force.allowed) == ("lateral-force", False)
    assert lateral.results.checks.drift.x.judged == modal.results.checks.drift.x.value


def test_mass_and_height_count_from_the_top_of_a_basement():
    above = assessed(analysis={"method": "lateral-force"}, storey_heights=[3, 3, 3], walls=BOX, wall_mesh=3)
    Fb = 1.15 * 2.5 / 3.9 * 2 * 18 * 8  # on the plateau, with two floors of 1 t/m² and so λ = 1
    assert [each.shear.x.code for each in above.results.storeys] == pytest.approx([Fb, Fb, 2 / 3 * Fb])
    assert above.results.warnings == ()
    assert said(assessed(analysis={"basement": 1}), "not rigid")


def test_uncracked_concrete_is_judged_as_if_the_study_had_cracked_it():
    core = {"walls": [{"x": "2-3", "y": "B", "thickness": 0.2}], "wall_mesh": 3}
    cracked = assessed(**core)
    limit = {"drift_limit": 0.95 * cracked.results.checks.drift.y.value.code}
    gross = assessed(analysis=limit, **core, **GROSS)
    names = "shear", "damage_drift", "theta"
    assert profile(gross.checked.storeys, *names) == pytest.approx(profile(cracked.results.storeys, *names))
    kept = assessed(analysis=limit | {"already_cracked": True}, **core, **GROSS).results
    assert (gross.results.periods, gross.results.storeys) == (kept.periods, kept.storeys)
    assert (kept.checks.drift.y.passes, gross.results.checks.drift.y.passes) == (True, False)
    assert ("drift", "fail") in reasons(gross)
    assert len(said(gross, "uncracked")) == 1
    assert "Two analyses" in [str(each.name) for each in sheets(gross)]


def test_only_what_is_uncracked_concrete_is_softened():
    beams = [{"kind": "beam", "stiffness_factor": 0.35}]
    partly, whole = assessed(stiffness_factor=1, members=beams), assessed(members=beams)
    assert partly.results.recheck.uncracked == 36
    assert partly.checked.seismic.solved.periods == pytest.approx(whole.results.periods)
    steel = assessed({"ductility": "DCL"}, material="steel", **GROSS).results
    assert (steel.recheck, steel.admitted_q, steel.action.q) == (None, None, 1.5)


def test_every_case_of_an_uncertain_structure_is_cracked():
    materials = {"concrete": {"E": {"code": 30000, "values": [24000, 33000], "weights": [1, 2]}}}
    gross, cracked = (assessed(materials=materials, **each).results for each in (GROSS, {}))
    assert gross.checks.drift.x.judged.mean == pytest.approx(cracked.checks.drift.x.value.mean)


@pytest.mark.slow
def test_infill_is_taken_as_struts_in_each_earthquake_that_cracks_it():
    def infilled(strength, model="membrane"):
        panels = {"material": "brick", "thickness": 0.2, "y": ["A", "C"], "shear_strength": strength, "model": model}
        return assessed({"q": 3}, infill=[panels], infill_mesh=3).results

    whole = infilled(5)
    stress, struts = whole.action.q * whole.infill.forces.combined.code[:, 1].max(), infilled(5, "strut")
    assert whole.recheck is struts.recheck is None
    for share, earthquake, drift in ((0.9, "design", whole), (0.9 * whole.action.nu, "damage-limitation", struts)):
        found = infilled(share * stress)
        assert (found.recheck.infill.earthquake, found.periods) == (earthquake, whole.periods)
        assert found.checks.drift.x.judged.code == pytest.approx(drift.checks.drift.x.value.code)
        assert found.checks.second_order.x.judged.code == pytest.approx(struts.checks.second_order.x.value.code)


def random_building(seed):
    """Eccentric and of uneven mass, with a light, slender top; some stand on a walled basement."""
    random = np.random.default_rng(seed)
    count = int(random.integers(4, 36))
    masses = [*random.uniform(0.7, 1.5, count - 1), random.uniform(0.02, 0.3)]
    top = random.uniform(0.12, 0.3)
    return {
        "storey_heights": random.uniform(2.8, 4.5, count).tolist(),
        "columns": {"b": random.uniform(0.5, 0.9), "h": random.uniform(0.5, 0.9)},
        "mass_offset": random.uniform(-1.5, 1.5, 2).tolist(),
        "floors": [{"storeys": n, "floor_mass": mass} for n, mass in enumerate(masses, 1)],
        "members": [{"kind": "column", "storeys": count, "section": {"b": top, "h": top}}],
        "walls": BOX * (seed % 2),
        "wall_mesh": 3,
    }


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 20))])
def test_the_default_modes_give_every_storey_within_two_percent_of_all_modes(seed):
    building = random_building(seed)
    taken, every = (assessed(analysis=each, **building) for each in ({}, {"modes": 300}))
    assert len(every.results.periods) == 3 * len(building["storey_heights"])
    names = "shear", "drift", "damage_drift"
    assert profile(taken.results.storeys, *names) == pytest.approx(profile(every.results.storeys, *names), rel=0.02)
    assert taken.results.checks.modal_mass.passes
    assert not said(taken, "all modes")


def test_too_few_modes_stand_with_a_warning_of_what_they_miss():
    building = {"storey_heights": [3] * 8}
    few, every = (assessed(analysis={"modes": n, "accidental_eccentricity": 0}, **building) for n in (3, 24))
    ratios = profile(few.results.storeys, "shear", "drift") / profile(every.results.storeys, "shear", "drift")
    assert len(few.results.periods) == 3
    assert f"{ratios.min() - 1:+.1%} off" in said(few, "all modes")[0]
