"""The nonlinear solver against OpenSeesPy 3.8 (McKenna, Scott and Fenves, 2010), through the exported script.

Both solve the same discrete equations, so whole histories are compared, not just peaks. They differ only by where each
stops iterating. We stop when a correction is 1e-3 of a step's first estimate, which is itself under a tenth of a
signal's largest value, so 1e-4 of that value is allowed.
"""

from dataclasses import replace

import numpy as np
import pytest
from support import opensees_models as models
from support.opensees import under_gravity
from support.opensees_models import TIME_STEP, record, sway

from khangchan.fem.nonlinear.history import time_history
from khangchan.fem.nonlinear.model import Rayleigh, RigidLink
from khangchan.fem.nonlinear.moment_curvature import moment_curvature
from khangchan.fem.nonlinear.prepare import prepare
from khangchan.fem.nonlinear.probes import Displacement, MemberForce, Probe, SpringForce
from khangchan.fem.nonlinear.pushover import pushover

ops = pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is not installed")

ITERATED = 1e-4
SHAPES = ["rectangular", "circular", "lopsided"]


def assert_close(ours, theirs, name=""):
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=ITERATED * np.abs(theirs).max(), err_msg=name)


def end_forces(name, member, fibre=True):
    return Probe(name, tuple((MemberForce(member, end, force, fibre=fibre),) for end in (0, 1) for force in range(6)))


def compare_shaking(model, ground, probes):
    """Checks the periods and every signal at every step, and returns our history."""
    prepared = prepare(model, 3)
    ours = time_history(prepared, ground, TIME_STEP, probes, keep_histories=True)
    assert ours.verdict == "converged"
    peer = under_gravity(model, probes=probes)
    peer.SOLUTION["tolerances"]["Transient"] = 1e-10
    np.testing.assert_allclose(prepared.periods, peer.periods(3), rtol=1e-5)
    rows = [{name: peer.signals(name) for name in peer.PROBES} for _ in peer.shake(ground.tolist(), TIME_STEP)]
    for probe in probes:
        theirs = np.array([row[probe.name] for row in rows])
        assert_close(ours.histories[probe.name][1:], theirs, probe.name)
        assert_close(ours.peaks[probe.name], np.linalg.norm(theirs, axis=1).max(), probe.name)
    return ours


@pytest.mark.parametrize("axis", [2, 3])
@pytest.mark.parametrize("shape", SHAPES)
def test_moment_curvature_to_a_crushed_core(shape, axis):
    axial, curvature, steps = -2000.0, 0.1, 200
    ours = moment_curvature(models.section(shape), axial, axis, curvature, steps=steps)
    # The script's section on an element of no length, whose rotation is the curvature. About y its sign is opposite.
    freedom, sign = (6, 1) if axis == 3 else (5, -1)
    peer = under_gravity(models.cantilever(shape))
    ops.node(3, 0.0, 0.0, 0.0)
    ops.fix(3, 0, 1, 1, 1, int(axis == 3), int(axis == 2))
    ops.element("zeroLengthSection", 2, 1, 3, 1)
    ops.timeSeries("Constant", 3)
    ops.pattern("Plain", 3, 3)
    ops.load(3, axial, 0, 0, 0, 0, 0)
    peer.add_pattern(4, [])
    ops.sp(3, freedom, sign * curvature)
    theirs = []
    for step in range(steps + 1):
        peer.start_analysis("Static", "LoadControl", 1 / steps if step else 0.0)
        ops.test("NormDispIncr", 1e-12, 5000)
        ops.algorithm("ModifiedNewton", "-initial")  # Newton diverges where the axial tangent is near zero
        assert ops.analyze(1) == 0
        theirs.append((sign * ops.eleForce(2, 6 + freedom), ops.nodeDisp(3, 1)))
    moments, strains = np.transpose(theirs)
    assert_close(ours.moment, moments)
    assert_close(ours.axial_strain, strains)
    assert ours.strains[-1, 0, 0] < -models.MATERIALS.cover.eps_u


@pytest.mark.parametrize("p_delta", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
def test_pushover_past_the_peak(shape, p_delta):
    model = models.cantilever(shape, p_delta=p_delta, angle=0.4)
    pattern, target, steps = np.array([6 * [0.0], [1.0, 0.3, 0, 0, 0, 0]]), 0.1, 200
    ours = pushover(prepare(model), pattern, (Displacement(1, 0),), target, steps=steps)
    peer = under_gravity(model)
    assert_close(ours.load_factor[1:], list(peer.push([[2, *pattern[1].tolist()]], 2, 1, target, steps)))
    assert ours.load_factor[-1] < 0.97 * ours.load_factor.max()

    section = model.fibre_members[0].section
    axial, about_z, about_y = ops.eleResponse(1, "section", 1, "deformation")[:3]
    bars = (axial - section.y * about_z + section.z * about_y)[section.material == 2]
    assert_close(ours.strains[0][-1, 2], [bars.min(), bars.max()])


@pytest.mark.parametrize("components", [1, 2, 3])
@pytest.mark.parametrize("shape", SHAPES)
def test_fibre_cantilever_shaken_past_yield(shape, components):
    model = models.cantilever(shape, p_delta=True, angle=0.4)
    probes = [sway(1), sway(1, "lift", [2]), end_forces("forces", 0)]
    ours = compare_shaking(model, record(7.0, components), probes)
    assert ours.peaks["sway"] > 0.012 * 3.5


@pytest.mark.parametrize("points", [3, 4, 7])
def test_integration_points_and_a_load_along_the_member(points):
    model = models.cantilever(integration_points=points, load=(4.0, -6.0, -9.0))
    compare_shaking(model, record(5.0), [sway(1), end_forces("forces", 0)])


@pytest.mark.parametrize("shear", [{}, {"As2": 0.05, "As3": 0.08}])
def test_elastic_p_delta(shear):
    model = models.elastic_p_delta(**shear)
    compare_shaking(model, record(3.0, 3), [sway(2), end_forces("forces", 0, fibre=False)])
    assert prepare(model).periods[0] > 1.1 * prepare(replace(model, p_delta_frames=())).periods[0]


def test_bilinear_and_gap_springs():
    model = replace(models.on_springs(), damping=Rayleigh(0.02, periods=(0.5, 0.1)))
    forces = [Probe(f"spring {index}", ((SpringForce(index),),)) for index in range(len(model.springs))]
    ours = compare_shaking(model, record(6.0, 3), [sway(1), *forces])
    assert ours.peaks["spring 0"] > 250 and ours.peaks["spring 1"] > 30  # both yield
    assert min(ours.peaks.values()) > 0  # every gap closes


def test_chained_rigid_links_that_carry_mass():
    compare_shaking(models.hammerhead(), record(5.0, 3), [sway(3, directions=range(3)), end_forces("forces", 0)])


def test_three_span_bridge_on_bearings():
    bridge = models.viaduct()
    gaps = [index for index, spring in enumerate(bridge.model.springs) if "gap" in spring.name]
    probes = [
        *(sway(node, f"node {node}") for node in (0, *bridge.pier_tops)),
        end_forces("pier", 1),
        end_forces("deck", 3, fibre=False),
        Probe("pounding", tuple((SpringForce(index),) for index in gaps)),
    ]
    assert compare_shaking(bridge.model, record(6.0, 3), probes).peaks["pounding"] > 0


@pytest.mark.slow
def test_fibre_frame_with_rigid_floors():
    drift = Probe("drift", tuple((Displacement(11, axis), Displacement(7, axis, -1.0)) for axis in (0, 1)))
    probes = [sway(8), drift, end_forces("column", 0), end_forces("beam", 8), end_forces("elastic", 0, fibre=False)]
    compare_shaking(models.fibre_frame(), record(9.0, steps=200), probes)


@pytest.mark.parametrize("place", [(6.0, 4.5, 8.0), (5.0, 4.0, 6.8)])
def test_mass_on_a_rigid_link_from_a_rigid_floor(place):
    model = models.fibre_frame()
    linear = replace(
        model.linear,
        coordinates=np.vstack([model.linear.coordinates, place]),
        restraints=np.vstack([model.linear.restraints, np.zeros(6, dtype=bool)]),
        masses=np.vstack([model.linear.masses, [8.0, 8, 8, 0, 0, 0]]),
    )
    gravity = replace(model.gravity, nodal=np.vstack([model.gravity.nodal, [0, 0, -80.0, 0, 0, 0]]))
    model = replace(model, linear=linear, gravity=gravity, rigid_links=(RigidLink(11, 12),))
    compare_shaking(model, record(4.0, steps=80), [sway(12, directions=range(3))])
