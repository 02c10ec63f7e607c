"""Design forces along members, against statics."""

import re

import numpy as np
import pytest
from pytest import approx
from support import e2k_frames
from support.designed import designed, span_of

from khangchan.assessment.members.stations import M3, V2, N
from khangchan.errors import InputError
from khangchan.kinds.building.analysis.design.peaks import design_peaks

ONE_BAY = {"grid_x": [0, 6], "grid_y": [0, 6], "storey_heights": [3.5]}


def along(found, name):
    design = found.frames.members.design
    span = span_of(found, name)
    own = design.forces.stations.span == span
    x = design.spans.insets[span, 0] + design.forces.stations.share[own] * design.spans.clear[span]
    return x, design.forces.gravity[own], design.forces.basic[own], design.forces.seismic[:, own]


def test_a_pinned_beam_has_the_moments_of_its_triangular_load_and_its_own_weight():
    found = designed(building={**ONE_BAY, "members": [{"kind": "beam-x", "releases": "both"}]})
    x, gravity, basic, _ = along(found, "T1 1-2/A")
    near = np.minimum(x, 6 - x)
    triangle, uniform = 9 * near / 2 - near**3 / 6, x * (6 - x) / 2
    own = 25 * 0.25 * 0.5 * (6 - 0.45) / 6
    assert x[[0, -1]] == approx([0.225, 5.775])
    assert gravity[:, M3] == approx((3 + 1.5 + 0.3 * 2) * triangle + own * uniform)
    assert basic[:, M3] == approx((1.1 * 3 + 1.3 * 1.5 + 1.3 * 2) * triangle + 1.1 * own * uniform)
    assert gravity[0, V2] == approx(-(5.1 * (9 - 0.225**2) / 2 + own * (3 - 0.225)))


def test_the_basic_combination_takes_the_consequence_class_and_the_users_factors():
    site = {"agR": 0.1, "ground": "C", "importance": "C3-a", "spectrum_type": 1}
    spectrum = dict.fromkeys(("ag", "S", "TB", "TC", "TD"))
    found = designed(building=ONE_BAY, site=site, spectrum=spectrum, design={"gamma_finishes": 1.2})
    structure = 25 * (0.12 * 36 + 4 * 0.25 * 0.5 * 5.55 + 4 * 0.45**2 * 3.5)
    assert found.results.design.basic_gravity == approx(1.15 * (1.1 * structure + 36 * (1.2 * 1.5 + 1.3 * 2)))
    assert found.loads[1].effects.base_reaction[0, 2] == approx(found.results.design.basic_gravity)


def test_a_design_force_is_gravity_with_the_amplified_earthquake():
    slender = {"columns": {"b": 0.3, "h": 0.3}, "beams": {"b": 0.22, "h": 0.35}, "dead_load": 4.0}
    found = designed(building=slender, design={"gamma_n": 0.8, "gamma_finishes": 1, "gamma_imposed": 1})
    results, index = found.results, found.results.members.names.index("T1 1/A")
    factors = np.array([1 / (1 - each.code) for _, each in results.storeys[0].theta.items()])
    assert 1.11 < factors.min() < 1.43
    x, y = factors * [results.member_forces.x.code[index, 0, 0], results.member_forces.y.code[index, 0, 0]]
    expected = -results.member_forces.gravity[index, 0, 0] + max(x + 0.3 * y, 0.3 * x + y)
    assert results.members.forces.greatest[index, N] == approx(expected, abs=0.01)


def test_seismic_moments_between_the_sections_that_are_combined_err_on_the_safe_side():
    found = designed(building=ONE_BAY, analysis={"accidental_eccentricity": 0})
    x, _, _, seismic = along(found, "T1 1-2/A")
    at_the_joint = found.results.member_forces.x.code[found.results.members.names.index("T1 1-2/A"), 0, 5]
    assert seismic[0, :, M3] == approx(at_the_joint * np.abs(x - 3) / 3, abs=1e-3)


def test_the_mean_governs_where_it_is_above_the_code_value():
    weighted = designed(building=ONE_BAY, spectrum={"ag": {"code": 1.0, "values": [1.0, 2.0], "weights": [3, 1]}})
    lower = designed(building=ONE_BAY, spectrum={"ag": {"code": 1.25, "values": [0.5, 1.25], "weights": [1, 1]}})
    assert along(weighted, "T1 1/A")[3] == approx(along(lower, "T1 1/A")[3], rel=1e-5, abs=1e-4)


def imported(folder, text, **tables):
    return designed(folder, **e2k_frames.imported(folder, text, stiffness_factor=0.5), **tables)


def drawn_backwards(text):
    return re.sub(r'(BEAM) ("\S+") ("\S+")', r"\1 \3 \2", text)


@pytest.mark.parametrize(
    "text",
    [
        drawn_backwards(e2k_frames.e2k()),
        e2k_frames.e2k(cuts=3),
        e2k_frames.with_long_beams(),
        e2k_frames.with_tall_columns(),
    ],
    ids=["backwards", "in pieces", "long beams", "tall columns"],
)
def test_a_frame_is_designed_alike_however_it_was_drawn(tmp_path, text):
    plain, other = (imported(tmp_path, each).frames.members.design for each in (e2k_frames.e2k(), text))
    assert len(other.spans) == len(plain.spans)
    order = [np.lexsort(each.spans.ends.reshape(-1, 6).round(3).T) for each in (plain, other)]
    for name in ("beam_hogging", "beam_sagging", "axial_ratio", "column_bending"):
        # A joint's mass moves a little when the members are cut elsewhere.
        assert other.findings[name][order[1], 0] == approx(plain.findings[name][order[0], 0], rel=0.02, nan_ok=True)


def test_imposed_load_outside_the_mass_is_still_designed_for(tmp_path):
    text = e2k_frames.without(e2k_frames.e2k(), 'MASSSOURCELOAD "Ms" "HT"')
    live = 2 * 16 * (4 * 5 + 3 * 6)
    counted, ignored = (imported(tmp_path, text, design={"patterns": each}) for each in ({}, {"ht": "none"}))
    assert counted.results.design.seismic_gravity - ignored.results.design.seismic_gravity == approx(0.3 * live)
    assert counted.results.design.basic_gravity - ignored.results.design.basic_gravity == approx(1.3 * live)
    with pytest.raises(InputError, match=r"design\.patterns\.HX"):
        imported(tmp_path, text, design={"patterns": {"HX": "none"}})


def test_a_rigid_zone_of_the_beams_whole_depth_leaves_the_column_above_its_foot(tmp_path):
    design = imported(tmp_path, e2k_frames.e2k(column="RIGIDZONE 1")).frames.members.design
    upper = design.spans.upright & (design.spans.storey == 1)
    assert design.spans.insets[upper] == approx(np.tile([0.0, 0.5], (6, 1)))


def test_a_beam_whose_ends_have_different_steel_in_the_model_is_not_passed(tmp_path):
    bars = '  CONCRETESECTION "DAM" TYPE "Beam" LONGBARMATERIAL "CB500" ATI 0.0016 ABI 0.0009 ATJ {} ABJ 0.0009'
    for other_end, uneven in ((0.0016, False), (0.0004, True)):
        found = imported(tmp_path, e2k_frames.e2k(bars.format(other_end)))
        assert ("uneven_bars" in {each.check for each in found.results.conclusion.reasons}) == uneven


@pytest.mark.slow
def test_the_mean_from_merged_spectra_is_that_of_every_case():
    fuzzy = {"TB": {"triangle": [0.05, 0.2, 0.3]}, "TC": {"triangle": [0.35, 0.4, 1.0]}, "q": {"triangle": [1.6, 3, 3]}}
    found = designed(building={"storey_heights": [3.3] * 6}, spectrum={**fuzzy, "ag": {"triangle": [0.9, 1, 2]}})
    forces = found.results.member_forces

    def pick(effects):
        return effects.member_forces.reshape(len(effects.member_forces), -1)

    merged = design_peaks(found.assessment.checked, pick, pick).seismic[:, : forces.gravity.size]
    assert (forces.x.mean >= forces.x.code).all()
    assert merged == approx(np.array([forces.x.mean.ravel(), forces.y.mean.ravel()]), rel=1e-3, abs=1e-4)


def test_a_mass_source_that_lacks_much_of_the_load_is_not_passed(tmp_path):
    text = e2k_frames.e2k().replace('MASSSOURCELOAD "Ms" "TT" 1', 'MASSSOURCELOAD "Ms" "TT" 0.5')
    whole, light = (imported(tmp_path, each).results.conclusion.reasons for each in (e2k_frames.e2k(), text))
    assert {each.check for each in light} - {each.check for each in whole} == {"mass_source"}
