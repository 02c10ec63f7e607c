"""Grid buildings with infill, against the plane `infilled-frame` kind and against OpenSeesPy 3.8."""

import os
import re
import subprocess
import sys
from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import pytest
from support.grid_buildings import built

from khangchan.fem.modes import solve_modes
from khangchan.fem.system import LinearSystem
from khangchan.formats.opensees import opensees_script
from khangchan.kinds.infilled_frame.analysis.models import analyse
from khangchan.kinds.infilled_frame.analysis.structure import plane_frame
from khangchan.kinds.infilled_frame.schema import Schema
from khangchan.structures.building import bare_with_panels, solve
from khangchan.studyfile.loading import validate

MATERIALS = {"concrete": {"E": 25000}, "brick": {"E1": 8135, "E2": 6003, "G12": 2547, "nu12": 0.157}}
INFILL = {"material": "brick", "thickness": 0.105}
HEIGHTS, BEAMS = [4, 3.6, 3.6], {"b": 0.22, "h": 0.6}


@pytest.fixture(scope="module")
def plane():
    frame = {"material": "concrete", "bays": [6], "storey_heights": HEIGHTS, "stiffness_factor": 0.5}
    study = {
        "format": 1,
        "kind": "infilled-frame",
        "materials": MATERIALS,
        "frame": frame | {"columns": {"b": 0.3, "h": 0.5}, "beams": BEAMS},
        "infill": INFILL | {"panels": [[1, 1], [2, 1], [3, 1]]},
        "loads": {"beams": 3 * 9.81, "floors": 10},
    }
    return analyse(plane_frame(validate(Schema, study)))


def two_such_frames(**keys):
    sizes = {"grid_x": [0, 6], "grid_y": [0, 6], "storey_heights": HEIGHTS, "beams": BEAMS}
    return built(MATERIALS, **sizes, columns={"b": 0.5, "h": 0.3}, infill=[INFILL | {"y": ["A", "B"]} | keys])


def period_along_x(building):
    solved = solve(building, 4)
    return solved.periods[solved.mass_ratios[:, 0].argmax()]


def test_membranes_give_the_plane_frames_period(plane):
    """A plane frame's beams stretch. With the rigid floors taken away only the meshes differ, which 0.5% allows for.

    The rigid floors can only stiffen it, and do so a little.
    """
    building, period = two_such_frames(), plane.responses["infilled"].periods[0]
    masses = np.zeros((len(building.model.coordinates), 6))
    masses[building.infill.corners[:, 2:], 0] = 9
    loose = LinearSystem(replace(building.model, diaphragms=(), masses=masses))
    assert solve_modes(loose, 1).periods[0] == pytest.approx(period, rel=0.005)
    assert 0.99 * period < period_along_x(building) < period


def test_struts_have_the_plane_frames_widths(plane):
    widths = [each.width for each in bare_with_panels(two_such_frames(model="strut"))[1]]
    assert widths[::2] == pytest.approx([each.width for each in plane.struts.struts])


@pytest.mark.skipif(find_spec("openseespy") is None, reason="OpenSeesPy is not installed")
@pytest.mark.slow
def test_periods_against_the_exported_script(tmp_path):
    """Membranes with windows along X, struts along Y. 1% allows for the two programs' different membrane elements.

    The script has a process of its own: OpenSees keeps its ties after a wipe, where they would hold the next model.
    """
    window = {"width": 2, "height": 1.4, "sill": 0.9}
    infill = [INFILL | {"y": ["A", "B"], "openings": [window]}, INFILL | {"x": 1, "model": "strut"}]
    building = built(MATERIALS, grid_x=[0, 6], grid_y=[0, 5], infill=infill)
    periods = solve(building, 3).periods[:3]
    script = tmp_path / "model.py"
    script.write_text(opensees_script(building.model, gravity=building.gravity_loads, periods=periods), "utf-8")
    environment = os.environ | {"PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, script], capture_output=True, encoding="utf-8", check=True, env=environment)
    theirs = [float(each) for each in re.findall(r"mode \d +(\S+)", done.stdout)]
    np.testing.assert_allclose(periods, theirs, rtol=0.01)
    assert "not yet implemented" not in done.stdout + done.stderr
