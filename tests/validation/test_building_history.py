"""A building's time histories against modal superposition written out here, and against direct integration."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import linalg, signal

from khangchan.fem.nonlinear.prepare import prepare
from khangchan.kinds.building_history.schema import Schema
from khangchan.parts.building.source import open_source
from khangchan.structures.building import bare_with_panels
from khangchan.structures.history.direct import StruttedBuilding, add_struts, nonlinear_model, watched_signals
from khangchan.structures.history.modal import reduce_to_modes, solve_for_history
from khangchan.studyfile.kind import Context

STEP = 0.01
PEAKS = ("displacement", "drift", "edge_drift", "base_shear", "moments")


@pytest.fixture(scope="module")
def structure():
    """A stiffer column line twists it, so that X, Y and torsion are coupled."""
    study = Schema.model_validate(
        {
            "format": 1,
            "kind": "building-history",
            "materials": {"concrete": {"grade": "B25"}, "brick": {"E": 910, "nu": 0.15}},
            "building": {
                "material": "concrete",
                "grid_x": [0, 5, 11],
                "grid_y": [0, 6],
                "storey_heights": [4.2, 3.6, 3.6, 3.6],
                "columns": {"b": 0.35, "h": 0.4},
                "beams": {"b": 0.25, "h": 0.5},
                "slab": 0.12,
                "dead_load": 3,
                "live_load": 2,
                "category": "B",
                "members": [{"kind": "column", "x": 1, "section": {"b": 0.4, "h": 0.6}}],
                "infill": [{"y": ["A", "B"], "material": "brick", "thickness": 0.22}],
            },
        }
    )
    return bare_with_panels(open_source(study.building, study.materials, Context(Path())).building)


@pytest.fixture(scope="module")
def ground():
    noise = signal.lfilter([1], [1, -0.9], np.random.default_rng(1).normal(size=(800, 2)), axis=0)
    return noise * np.hanning(800)[:, None]


def test_the_elastic_history_is_that_of_modal_superposition(structure, ground):
    """Chopra, Dynamics of Structures, 13.1, on the floors' flexibility, with all twelve modes and SciPy's `lsim`.

    0.5% of the peak is the accuracy that the manual states.
    """
    bare, _ = structure
    solved = solve_for_history(bare)
    model = reduce_to_modes(solved, 0.05)
    flexibility = solved.under_floor_loads(np.eye(12).reshape(12, 4, 3)).floor_displacement.reshape(12, 12)
    mass = np.diag([each for s in bare.storeys for each in (s.mass, s.mass, s.rotational_inertia)])
    stiffness, influence = np.linalg.inv(flexibility), np.tile(np.eye(3, 2), (4, 1))
    squares, shapes = linalg.eigh(stiffness, mass)
    (a0, a1), times = model.dynamics.factors, STEP * np.arange(len(ground))
    floors = sum(
        np.outer(signal.lsim(([1], [1, a0 + a1 * w2, w2]), -ground @ (shape @ mass @ influence), times)[1], shape)
        for w2, shape in zip(squares, shapes.T, strict=True)
    )
    found = model.shake(ground, STEP)
    assert np.abs(found.roof - floors[:, 9:11]).max() < 0.005 * np.abs(found.roof).max()
    assert found.base_shear == pytest.approx(np.abs(floors @ stiffness @ influence).max(axis=0), rel=0.005)
    assert max(model.dynamics.damping) == pytest.approx(0.05)


def test_a_slow_push_moves_the_whole_mass_however_few_the_modes(structure):
    """Statics: base shear is mass times acceleration. 0.1% allows for the vibration left by a 60 s ramp."""
    bare, _ = structure
    model = reduce_to_modes(solve_for_history(bare, 3), 0.05)
    ramp = np.sin(np.linspace(0, np.pi / 2, 6000))[:, None] ** 2 * [1.0, 2.0]
    assert max(model.mass_captured) < 0.95
    mass = sum(storey.mass for storey in bare.storeys)
    assert model.shake(ramp, STEP).base_shear == pytest.approx([mass, 2 * mass], rel=0.001)


@pytest.mark.parametrize("p_delta", [False, True])
def test_modal_superposition_agrees_with_direct_integration(structure, ground, p_delta):
    """0.5% covers Newmark's period error. With P-delta, 1%: the direct solver's axial forces also vary in time."""
    bare, _ = structure
    solved = solve_for_history(replace(bare, p_delta=bare.gravity_loads if p_delta else None))
    modal = reduce_to_modes(solved, 0.05)
    direct = StruttedBuilding(4, modal.dynamics, nonlinear_model(solved, modal.dynamics), watched_signals(solved))
    ours, theirs = modal.shake(ground, STEP), direct.shake(prepare(direct.model), ground, STEP)
    for name in PEAKS:
        expected = getattr(theirs, name)
        assert getattr(ours, name) == pytest.approx(expected, abs=(0.01 if p_delta else 0.005) * expected.max()), name


def test_the_strutted_building_rings_down_at_its_stated_period_and_damping(structure):
    """The logarithmic decrement after a pulse along X. One diagonal working is only nearly two at half stiffness."""
    bare, panels = structure
    model = add_struts(solve_for_history(replace(bare, p_delta=bare.gravity_loads)), panels, 0.05)
    pulse = np.zeros((600, 1))
    pulse[:30, 0] = np.hanning(30)
    roof = model.shake(prepare(model.model), pulse, STEP).roof[:, 0]
    crests = signal.find_peaks(roof)[0][2:]
    cycles = len(crests) - 1
    assert STEP * (crests[-1] - crests[0]) / cycles == pytest.approx(model.dynamics.periods[0], rel=0.02)
    decrement = np.log(roof[crests[0]] / roof[crests[-1]]) / cycles
    assert decrement / (2 * np.pi) == pytest.approx(model.dynamics.damping[0], rel=0.05)
