"""The strength of infill by its mode of failure, and the struts that follow from it."""

from dataclasses import astuple
from math import atan2, cos, hypot, sin, tan
from pathlib import Path

import numpy as np
import pytest
from support.rc_frames import portal

from khangchan.parts.building.infill.struts import strut_blocks, strut_results, strut_warnings
from khangchan.parts.building.source import open_source
from khangchan.structures.infill.strength import CRUSHING_FACTOR, SHEAR_FACTOR, panel_strength
from khangchan.structures.rc_frame.struts import infill_struts, strutted_panels
from khangchan.studyfile.kind import Context


def building(E=2000, frame=None, **keys):
    infill = {"y": "A", "material": "m", "thickness": 0.2, "strength": 4} | keys
    tables = {"grid_x": [0, 5], "infill": [{key: x for key, x in infill.items() if x is not None}]} | (frame or {})
    study = portal(materials={"m": {"E": E}}, building=tables)
    return open_source(study.building, study.materials, Context(Path())).building


def panel(**keys):
    return building(**keys).infill.panels[0]


def test_the_four_modes_are_bertoldis_stresses_on_his_strut():
    length, height, fws = 4.6, 2.8, SHEAR_FACTOR * 4 ** (1 / 3)
    theta, diagonal = atan2(height, length), hypot(length, height)
    lh = 3 * (2000 * 0.2 * sin(2 * theta) / (4 * 0.5 * 30000 * 0.4**4 / 12 * height)) ** 0.25
    K1, K2 = 1.3, -0.178
    share = K1 / lh + K2
    stresses = {
        "sliding": (1.2 * sin(theta) + 0.45 * cos(theta)) * 0.7 * fws / share,
        "diagonal-cracking": 0.6 * fws / share,
        "corner-crushing": 1.12 * 4 * CRUSHING_FACTOR * sin(theta) * cos(theta) / (K1 * lh**-0.12 + K2 * lh**0.88),
        "diagonal-crushing": 1.16 * 4 * CRUSHING_FACTOR * tan(theta) / (K1 + K2 * lh),
    }
    forces = {mode: 1000 * stress * share * diagonal * 0.2 * cos(theta) for mode, stress in stresses.items()}
    assert panel_strength(panel()).by_mode == pytest.approx(forces)


@pytest.mark.parametrize(
    ("keys", "mode"),
    [
        ({"strength": 8}, "diagonal-cracking"),
        ({"strength": 0.5}, "corner-crushing"),
        ({"shear_strength": 0.1}, "sliding"),
        ({"openings": [{"width": 3, "height": 0.5, "sill": 1}]}, "sliding"),
    ],
)
def test_each_weakness_has_its_mode(keys, mode):
    assert panel_strength(panel(**keys)).mode == mode


@pytest.mark.parametrize("given", [0.1, 0.7])
def test_a_given_shear_strength_is_honoured_below_and_above_the_estimate(given):
    found = panel(shear_strength=given)
    assert panel_strength(found).shear == pytest.approx(1000 * given * 0.2 * 4.6)


def test_a_strut_peaks_on_mainstones_stiffness_and_keeps_its_friction():
    built = building()
    tested, published = (infill_struts(built, tested=each).laws[0] for each in (True, False))
    cosine = 5 / hypot(5, 3)
    assert tested.strength * cosine == pytest.approx(panel_strength(built.infill.panels[0]).shear)
    assert tested.stiffness / 2 == pytest.approx(published.stiffness)
    assert (tested.residual / tested.strength, tested.ultimate / cosine / 3) == pytest.approx((0.35, 0.0188))
    assert published.strength == pytest.approx(4000 * 0.2 * built.infill.panels[0].strut_width)


def test_random_struts_are_alike_along_x_and_y_and_no_weaker_for_stronger_bricks():
    random = np.random.default_rng(2)
    for _ in range(6):
        (span, other), (b, h), fm = random.uniform(3, 7, 2), random.uniform(0.22, 0.6, 2), random.uniform(0.5, 15)
        keys = {"strength": fm, "openings": [{"width": random.uniform(0.5, 2), "height": 1, "sill": 1}]}
        along_x = {"grid_x": [0, span], "grid_y": [0, other], "columns": {"b": b, "h": h}}
        along_y = {"grid_y": [0, span], "grid_x": [0, other], "columns": {"b": h, "h": b}}
        stronger = building(frame=along_x, **keys | {"strength": 1.2 * fm})
        built = building(frame=along_x, **keys), building(frame=along_y, y=None, x="1", **keys), stronger
        first, swapped, strong = (infill_struts(each, tested=True).laws[0] for each in built)
        assert astuple(swapped) == pytest.approx(astuple(first))
        assert strong.strength > first.strength


def test_only_a_panel_outside_the_tests_is_warned_of():
    assert not list(strut_warnings([panel()]))
    (warning,) = strut_warnings([panel(thickness=0.06)])
    assert "height over thickness of T1 1-2/A is 46.7" in str(warning)


def test_the_report_works_out_the_strength_in_the_results():
    panels = strutted_panels(building(y=["A", "B"]))
    _, table, working, _ = strut_blocks(panels)
    assert [row[1] for row in table.rows] == [2]
    assert str(working.numbers).endswith(f"= {strut_results(panels)[0].shear:.0f} kN")
    assert strut_blocks(strutted_panels(building(openings=[{"width": 4.4, "height": 2.2, "sill": 0.3}]))) == []
