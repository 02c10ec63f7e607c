"""Infilled frames against closed forms, and against plane models built directly in OpenSeesPy."""

import math
from itertools import pairwise

import numpy as np
import pytest
from support.plane_frames import BEAM, BRICKWORK, COLUMN, make_frame

from khangchan.structures.infill.openings import Opening
from khangchan.structures.infill.struts import mainstone_width, opening_factor
from khangchan.structures.masonry.brickwork import Brickwork
from khangchan.structures.plane_frame.frame import Panel
from khangchan.structures.plane_frame.membranes import refine_membranes, solve_membranes
from khangchan.structures.plane_frame.model import build_model
from khangchan.structures.plane_frame.response import solve_linear
from khangchan.structures.plane_frame.struts import solve_struts


def bare_model(frame):
    return build_model(frame)


def test_bare_portal_matches_slope_deflection():
    """The closed forms neglect axial strain, which a large E with a small factor on bending cuts to 1e-5."""
    span, height, q, force, EI = 6.0, 4.0, 30.0, 50.0, 25e6 * COLUMN.I33
    frame = make_frame([span], [height], [], beams=q, floors=force, E=25e7, stiffness_factor=1e-4)
    found = solve_linear(frame, bare_model(frame))
    k = BEAM.I33 * height / (COLUMN.I33 * span)
    stiffness = 24 * EI / height**3 * (6 * k + 1) / (6 * k + 4)
    assert found.storey_stiffnesses[0] == pytest.approx(stiffness, rel=1e-5)
    assert found.sways[0] == pytest.approx(force / stiffness, rel=1e-5)
    assert found.periods[0] == pytest.approx(2 * math.pi * math.sqrt(q * span / 9.81 / stiffness), rel=1e-5)
    hogging, swaying = q * span**2 / (6 * (k + 2)), force * height * 3 * k / (2 * (6 * k + 1))
    moments = found.diagrams[-1].forces[:, 2]
    assert moments[[0, -1]] == pytest.approx([swaying - hogging, -swaying - hogging], rel=1e-4)
    assert moments.max() == pytest.approx(moments[0] + (q * span / 2 - 2 * swaying / span) ** 2 / (2 * q), rel=1e-5)


def test_panel_between_rigid_pinned_members_is_in_pure_shear():
    """Sway is P·h/(G12·t·L), and each column gathers P·h/L.

    Only the coarsest mesh can be solved with such members. On it, the clamped rotations at the base stiffen the lowest
    row of elements, a twelfth of the height, by a fortieth: 0.2% in all.
    """
    frame = make_frame([5], [3], [Panel(0, 0, BRICKWORK)], floors=100, E=25e6, stiffness_factor=1e-8)
    found = solve_membranes(frame, 0)
    assert found.sways[0] == pytest.approx(100 * 3 / (2547e3 * 0.105 * 5) * (1 - 1 / 12 / 40), rel=1e-3)
    column = found.diagrams[0]
    assert column.forces[2:-1, 0] == pytest.approx(100 / 5 * (3 - column.at[2:-1]), abs=0.01)


def test_beam_under_a_wide_door_keeps_its_free_parabola():
    """Where no membrane touches it, the shear rises at the rate of the load."""
    frame = make_frame([6], [3, 3], [Panel(1, 0, BRICKWORK, (Opening(1, 0, 4, 2.4),))], beams=30)
    beam = solve_membranes(frame, 1).diagrams[4]
    free = np.abs(beam.at - 3) < 2
    assert free.sum() > 10
    assert beam.forces[free, 1] == pytest.approx(30 * (beam.at[free] - 3), abs=1e-5)


def test_strut_in_a_rigid_pinned_frame_carries_the_whole_shear():
    frame = make_frame([4], [3], [Panel(0, 0, BRICKWORK)], floors=-100, E=25e7, stiffness_factor=1e-9)
    found = solve_struts(frame, bare_model(frame))
    strut = found.struts[0]
    assert found.compressions[0] == pytest.approx([0, 125], rel=1e-4)
    assert found.response.sways[0] == pytest.approx(-125 * 5 / (1e3 * strut.modulus * strut.width * 0.105 * 0.8), 1e-4)


def test_mainstone_width_by_hand():
    """FEMA 356 (7-14) for a 4 × 3 m panel: sin 2θ = 0.96, and these sizes make λ1 = 1 per metre."""
    sizes = {"length": 4, "height": 3, "storey_height": 3.5, "thickness": 0.2}
    width = mainstone_width(**sizes, E_infill=5000, E_frame=25000, I_column=0.0032)
    assert width == pytest.approx(0.175 * 5 / 3.5**0.4)
    assert [opening_factor(share) for share in (0, 0.25, 0.6)] == pytest.approx([1, 0.6375, 0])


def test_modulus_along_a_diagonal():
    assert Brickwork(3000, 3000, 1250, 0.2, 0.1).modulus_along(5, 2) == pytest.approx(3000)
    assert BRICKWORK.modulus_along(1, 0) == pytest.approx(8135)
    assert BRICKWORK.modulus_along(1, 1) == pytest.approx(4 / (1 / 8135 + 1 / 6003 + 1 / 2547 - 2 * 0.157 / 8135))


class PlaneModel:
    """The frame in two dimensions, with members cut every `step` metres. It shares no code with the product."""

    def __init__(self, frame, step=None):
        self.ops = ops = pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is not installed")
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        self.frame, self.nodes, self.count, self.members = frame, {}, 0, []
        for member in frame.members:
            start, end = frame.ends(member)
            points = np.linspace(start, end, round(math.dist(start, end) / step) + 1 if step else 2)
            section = frame.section(member)
            properties = section.A, 1000 * frame.E, section.I33, 1
            pairs = pairwise(self.node(*point) for point in points)
            self.members.append([self.element("elasticBeamColumn", *pair, *properties) for pair in pairs])
        for level, load in zip(frame.levels[1:], frame.loads.beams, strict=True):
            for x, length in zip(frame.lines, np.convolve(frame.bays, [0.5, 0.5]), strict=True):
                ops.mass(self.node(x, level), load * length / 9.81, 0.0, 0.0)

    def node(self, x, z, freedoms=3):
        place = round(x, 6), round(z, 6)
        if (place, freedoms) not in self.nodes:
            tag = self.nodes[place, freedoms] = len(self.nodes) + 1
            self.ops.node(tag, *place, "-ndf", freedoms)
            if not z:
                self.ops.fix(tag, *[1] * freedoms)
            elif freedoms == 2 and (place, 3) in self.nodes:
                self.ops.equalDOF(self.nodes[place, 3], tag, 1, 2)
        return self.nodes[place, freedoms]

    def element(self, kind, *arguments):
        self.count += 1
        self.ops.element(kind, self.count, *arguments)
        return self.count

    def solve(self, *, gravity):
        """Sways, and (members, 2 ends, N V M) in the product's signs."""
        ops, frame = self.ops, self.frame
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for member, tags in zip(frame.members, self.members, strict=True):
            wind = frame.loads.windward[member.storey] * (member.place == 0)
            load = wind if member.is_column else frame.loads.beams[member.storey] * gravity
            ops.eleLoad("-ele", *tags, "-type", "-beamUniform", -float(load))
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack")
        ops.test("NormDispIncr", 1e-10, 30)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        ends = np.array([self._ends(tags) for tags in self.members])
        ends[[member.is_column for member in frame.members], :, 1:] *= -1
        return [ops.nodeDisp(self.node(0, z), 1) for z in frame.levels[1:]], ends

    def _ends(self, tags):
        first, last = (np.array(self.ops.eleResponse(tag, "localForce")) for tag in (tags[0], tags[-1]))
        return -first[:3], last[3:]


def end_forces(response):
    return np.array([diagram.forces[[0, -1]] for diagram in response.diagrams])


@pytest.mark.slow
def test_membranes_with_openings_match_plane_stress_quads():
    """OpenSees's 0.1 m quads converge from the stiff side and leave about 0.3% at the openings' corners."""
    window, door = Opening(1.0, 1.0, 1.2, 1.2), Opening(0.6, 0.0, 0.8, 2.2)
    panels = [Panel(0, 0, BRICKWORK, (door,)), Panel(1, 0, BRICKWORK, (window,)), Panel(1, 1, BRICKWORK)]
    frame = make_frame([4, 2], [3, 3], panels, beams=30, windward=20)
    peer = PlaneModel(frame, step=0.1)
    peer.ops.model("basic", "-ndm", 2, "-ndf", 2)
    peer.ops.nDMaterial("ElasticOrthotropic", 1, 8135e3, 6003e3, 6003e3, 0.157, 0.0, 0.0, *[2547e3] * 3)
    peer.ops.nDMaterial("PlaneStress", 2, 1)
    for panel in panels:
        for i, j in np.ndindex(round(10 * frame.bays[panel.bay]), 30):
            x, z = (i + 0.5) / 10, (j + 0.5) / 10
            if not any(hole.left < x < hole.right and hole.sill < z < hole.head for hole in panel.openings):
                steps = (0, 0), (1, 0), (1, 1), (0, 1)
                corners = [
                    peer.node(4 * panel.bay + (i + a) / 10, 3 * panel.storey + (j + b) / 10, 2) for a, b in steps
                ]
                peer.element("quad", *corners, 0.105, "PlaneStress", 2)
    sways, ends = peer.solve(gravity=True)
    ours = refine_membranes(frame).responses[-1]
    assert ours.sways == pytest.approx(sways, rel=0.005)
    assert ours.periods[0] == pytest.approx(2 * math.pi / math.sqrt(peer.ops.eigen(1)[0]), rel=0.005)
    # End forces converge only in proportion to the element's length, and the peer's mesh is not graded.
    assert (np.abs(end_forces(ours) - ends) < 0.03 * np.abs(ends).max(axis=(0, 1))).all()


@pytest.mark.parametrize("seed", range(5))
def test_struts_match_no_tension_trusses(seed):
    """The same equations, so only rounding differs. The wind changes sign up the frame, closing either diagonal."""
    random = np.random.default_rng(seed)
    panels = [Panel(storey, bay, BRICKWORK) for storey, bay in np.ndindex(5, 2) if random.random() < 0.7]
    frame = make_frame(random.uniform(3, 6, 2).round(1), [3.0] * 5, panels, windward=random.uniform(-9, 9, 5))
    ours = solve_struts(frame, bare_model(frame))
    peer = PlaneModel(frame)
    for tag, strut in enumerate(ours.struts, start=1):
        peer.ops.uniaxialMaterial("ENT", tag, 1000 * strut.modulus)
        x, z = frame.lines[strut.panel.bay :], frame.levels[strut.panel.storey :]
        for up in (0, 1):
            peer.element("Truss", peer.node(x[0], z[up]), peer.node(x[1], z[1 - up]), strut.width * 0.105, tag)
    sways, ends = peer.solve(gravity=False)
    assert ours.response.sways == pytest.approx(sways, rel=1e-7)
    assert end_forces(ours.response) == pytest.approx(ends, abs=1e-6)
