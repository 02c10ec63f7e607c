"""A building's force diagrams and its drawings' setting out, against statics and against the results."""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from support import e2k_frames
from support.designed import designed, span_of

from khangchan.assessment.members import stations
from khangchan.assessment.walls import strength
from khangchan.assessment.walls.profile import wall_profile
from khangchan.assessment.walls.survey import M2, M3, V2, V3
from khangchan.kinds.building.report.diagrams.frames import governing_frames
from khangchan.kinds.building.report.diagrams.ordinates import ordinates
from khangchan.kinds.building.report.diagrams.section import diagram_sections
from khangchan.parts.building.drawings.plans import plan_figures
from khangchan.parts.building.drawings.setting_out import Plane
from khangchan.report.figures import Dimensions, GridLines, Label, Levels, Segments
from khangchan.text import render

ALONG_X, ALONG_Y = (Plane.along(np.zeros(2), angle).to_page for angle in (0, np.pi / 2))


@cache
def plain():
    return designed()


def drawn(found, name, to_page, force):
    return ordinates(found.frames.members.design, span_of(found, name), to_page, force)


def imported(folder, text, **tables):
    return designed(folder, **e2k_frames.imported(folder, text, stiffness_factor=0.5), **tables)


def frame_sections(found):
    return diagram_sections(found)[0].blocks[1:3]


def marks(figure, kind):
    return [each for each in figure.plots[0].marks if isinstance(each, kind)]


def test_a_fixed_beam_hangs_its_parabola_on_the_side_in_tension():
    portal = e2k_frames.grid((0, 8), (0, 8), (3,), columns=(2, 2), beams=(0.2, 0.3), load=28.5, rigid_ends=1)
    portal["materials"]["B25"]["unit_weight"] = 0
    found, w, L = designed(**portal), 28.5, 6
    for name, to_page in (("T1 1-2/A", ALONG_X), ("T1 1/A-B", ALONG_Y)):
        moment, shear = (drawn(found, name, to_page, force) for force in "MV")
        x, height = moment.tips(moment.gravity, 1.0).T - [[1], [3]]
        assert x[[0, -1]] == approx([0, L])
        assert height[[0, len(x) // 2, -1]] == approx([w * L**2 / 12, -w * L**2 / 24, w * L**2 / 12], rel=1e-3)
        assert height == approx(w * (L**2 - 6 * L * x + 6 * x**2) / 12, abs=0.1)
        assert shear.tips(shear.gravity, 1.0)[:, 1] - 3 == approx(w * (L / 2 - x), abs=1e-6)
    written = [render(each.words, "en") for each in marks(frame_sections(found)[0].blocks[1], Label)]
    assert {"85", "43"} <= set(written)


@pytest.mark.parametrize(
    ("name", "to_page", "outward"), [("1/A", ALONG_X, -1), ("3/A", ALONG_X, 1), ("1/B", ALONG_Y, 1)]
)
def test_an_outer_column_is_stretched_on_its_outer_face_at_the_top(name, to_page, outward):
    moment, shear, axial = (drawn(plain(), f"T3 {name}", to_page, force) for force in "MVN")
    foot, head = (moment.tips(moment.gravity, 1.0) - moment.places)[[0, -1], 0]
    assert head * outward > 1 and foot * outward < -1
    # The beam pushes its head outwards, which turns a column on the right clockwise.
    assert shear.gravity == approx(outward * (abs(head) + abs(foot)) / np.ptp(moment.places[:, 1]))
    assert axial.gravity[0] > axial.gravity[-1] > 0


def test_the_envelopes_reach_the_forces_in_the_results():
    found = plain()
    members, design = found.results.members, found.frames.members.design
    for frame in governing_frames(design, found.frames.governing):
        for span in frame.spans.tolist():
            row, across = design.spans.member[span], design.spans.upright[span] and frame.plane.axis == 1
            components = (stations.M2, stations.V3) if across else (stations.M3, stations.V2)
            for force, component in zip("MVN", (*components, stations.N), strict=True):
                own = ordinates(design, span, frame.plane.to_page, force)
                expected = members.forces.least[row, component], members.forces.greatest[row, component]
                assert sorted(np.abs([own.least.min(), own.greatest.max()])) == approx(
                    sorted(np.abs(expected)), abs=0.006
                )


@pytest.mark.slow
def test_a_columns_envelope_between_its_ends_is_that_of_a_column_with_a_joint_there(tmp_path, monkeypatch):
    monkeypatch.setattr("khangchan.kinds.building.report.diagrams.ordinates._COLUMN_STEPS", 150)
    whole, split = (imported(tmp_path, each) for each in (e2k_frames.e2k(), e2k_frames.with_split_columns()))
    filled, design = drawn(whole, "C5_0 (T1)", ALONG_X, "M"), split.frames.members.design
    own = design.forces.stations.span == span_of(split, "L5_0 (T1)")
    at_the_joint = design.forces.envelope[1][own][1, stations.M3]
    assert at_the_joint < 0.4 * filled.greatest[0]
    assert np.interp(0.5, filled.places[:, 1], filled.greatest) == approx(at_the_joint, rel=0.02)


@pytest.mark.parametrize("degrees", [160, pytest.param(235, marks=pytest.mark.slow)])
def test_a_turned_building_has_the_diagrams_of_a_square_one(tmp_path, degrees):
    turn = complex(np.exp(1j * np.radians(degrees)))
    square = imported(tmp_path, e2k_frames.e2k())
    turned = imported(tmp_path, e2k_frames.e2k(turn=turn, column=f"ANG {degrees}"))
    plane = Plane.along(np.zeros(2), np.radians(degrees))
    mirror = np.sign(plane.to_page[:2, 0] @ [turn.real, turn.imag])
    for name in ("C0_0 (T1)", "C10_0 (T2)", "B1 (T1)"):
        first, second = drawn(square, name, ALONG_X, "M"), drawn(turned, name, plane.to_page, "M")
        tips = [each.tips(each.gravity, 1.0) for each in (first, second)]
        order = -1 if np.allclose(first.places[0] * [mirror, 1], second.places[-1]) else 1
        assert tips[1][::order] == approx(tips[0] * [mirror, 1], abs=1e-4)
    frames = governing_frames(turned.frames.members.design, turned.frames.governing)
    assert sorted(len(each.spans) for each in frames) == [6, 10]
    assert all("° to X" in str(each.heading) for each in frame_sections(turned))


def test_the_frames_hold_the_worst_beam_and_the_worst_column_on_their_grid_lines():
    found = plain()
    names = [found.frames.members.span_names[each] for each in found.frames.governing]
    worst = {next(each for each in names if ("-" in each) == beam) for beam in (True, False)}
    figures = [each.blocks[2] for each in frame_sections(found)]
    assert {each.label.values["name"] for figure in figures for each in marks(figure, Segments) if each.label} == worst
    assert [list(marks(each, GridLines)[0].names) for each in figures] == [["1", "2", "3"], ["A", "B"]]
    assert marks(figures[0], Dimensions)[0].labels == ["5000", "5000"]
    assert marks(figures[0], Levels)[0].at == approx([0, 3.6, 6.9, 10.2])


@pytest.mark.slow
def test_a_tall_long_frame_is_shown_around_its_worst_member():
    weak = {"kind": "beam-x", "storeys": 6, "x": "6-7", "line_load": 400}
    building = {"grid_x": list(range(0, 56, 8)), "storey_heights": [3] * 9, "members": [weak]}
    found = designed(building=building, spectrum={"ag": 0.1}, analysis={"accidental_eccentricity": 0})
    frame = governing_frames(found.frames.members.design, found.frames.governing)[0]
    assert found.frames.members.span_names[frame.governing].startswith("T6 6-7/")
    assert (frame.storeys, frame.left, frame.right, frame.whole) == (range(3, 8), 16, 48, False)
    assert "T4 – T8" in str(frame_sections(found)[0].blocks[0].words)


def test_a_plan_has_the_grid_lines_of_the_etabs_file(tmp_path):
    lines = [("X", "X1", 0), ("X", "X2", 5), ("X", "X3", 10), ("X", "far", 90), ("Y", "Y1", 0)]
    grid = "\n".join(f'  GRID "G1" LABEL "{name}" DIR "{axis}" COORD {at}' for axis, name, at in lines)
    found = imported(tmp_path, e2k_frames.e2k(f'  GRIDSYSTEM "G1" TYPE "CARTESIAN"\n{grid}'))
    (plan,) = plan_figures(found.assessment.checked.meshed)
    assert [tuple(each.names) for each in marks(plan, GridLines)] == [("X1", "X2", "X3"), ("Y1",)]
    assert [list(each.at) for each in marks(plan, Dimensions)] == [[0, 5, 10], [0, 6]]


def walled(ag, **tables):
    walls = [{"name": f"V{at}", "start": [0, at], "end": [3, at], "thickness": 0.2} for at in (0, 5)]
    found = designed(building={"walls": walls}, spectrum={"ag": ag, "ductility": "DCM"}, **tables)
    return found, wall_profile(found.walls.found, found.walls.found.governing()[0])


def test_a_walls_profile_has_the_forces_of_its_checks_and_the_envelope_of_the_standard():
    found, profile = walled(1.0)
    moment, shear = profile.forces[M3], profile.forces[V2]
    assert profile.levels == approx(np.array([[0, 3.6], [3.6, 6.9], [6.9, 10.2]]))
    assert not {M2, V3} & set(profile.forces)
    base = profile.storeys[0]
    forces = found.results.wall_forces
    gravity, x, y = (each[base.index, 0, 5] for each in (forces.gravity, forces.x.code, forces.y.code))
    assert (moment.analysis[0, 0], moment.design[0, 0]) == approx((abs(gravity) + x + 0.3 * y,) * 2, rel=1e-4)
    assert shear.analysis[0].max() == approx(base.shear.gravity + base.shear.seismic)
    assert shear.design[0].max() == approx(base.shear.gravity + 1.5 * base.shear.seismic)
    assert shear.resistance[0, shear.design[0].argmax()] == approx(base.shear.resistance)
    storey, _ = found.walls.found.checked(base.index)
    storey.loads.varying[0, 0, M3] += moment.resistance[0, 0] - moment.design[0, 0]
    assert strength.bending(storey.vertical, storey.loads)[0, 0] == approx(1, abs=1e-3)
    assert profile.axial_design[0, 0, 0] <= base.bending.N <= profile.axial_design[1, 0, 0]
    assert moment.design[1, 0] > 1.3 * moment.analysis[1, 0]


@pytest.mark.slow
def test_a_walls_envelope_passes_its_resistance_just_where_it_fails():
    seen = set()
    for ag in (1.5, 4.0, 9.0):
        _, profile = walled(ag, reinforcement={"walls": [{"vertical": "d10a250", "horizontal": "d8a300"}]})
        for check, force in (("bending", profile.forces[M3]), ("shear", profile.forces[V2])):
            fails = [each.utilisations[check] > 1 for each in profile.storeys]
            assert (force.design > force.resistance).any(axis=1).tolist() == fails
            seen |= {(check, each) for each in fails}
    assert len(seen) == 4
