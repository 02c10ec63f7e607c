"""The `pile-cap` report: its working, its drawings, and what it says of a foundation."""

from pathlib import Path

import numpy as np
import pytest
from support.arithmetic import audit
from support.kinds import pile_cap
from support.pile_caps import PAIR, study

from khangchan.kinds.pile_cap.analysis.inputs import loaded_caps
from khangchan.kinds.pile_cap.report.elevations import cross_sections
from khangchan.kinds.pile_cap.results import cap_results
from khangchan.report.figures import Dimensions, Segments
from khangchan.studyfile.kind import Context

SQUARE = {"x": [-0.9, 0.9] * 2, "y": [0.9, 0.9, -0.9, -0.9]}
LOADS = [{"N": 5000}]


@pytest.mark.parametrize("edition", [2012, 2018])
@pytest.mark.parametrize("seed", range(4))
def test_every_substitution_comes_to_its_result(edition, seed):
    rng = np.random.default_rng(seed)
    x, y = (np.array([[-2.5, 0, 2.5] * 2, [0.9] * 3 + [-0.9] * 3]) + rng.uniform(-0.2, 0.2, (2, 6))).round(2).tolist()
    cap = {"tie_beams": True, "h0": 1.2, **({"As_x": 0.02, "links": {"Asw": 0.03, "Rsw": 280}} if seed % 2 else {})}
    loads = [dict(zip(("N", "Mx", "My", "Hx"), rng.normal([9000, 0, 0, 0], 2500).tolist(), strict=True)) for _ in "ab"]
    piles = PAIR if seed == 0 else {"x": x, "y": y}
    given = study(cap, {"x": 0.1, "socket": 0.6 if seed == 1 else None}, piles, loads=loads, edition=edition)
    count, faults = audit(pile_cap.run(given, Context(Path())).sections())
    assert count >= 15 and not faults


def sections_of(*changes, **tables):
    return cross_sections(cap_results(loaded_caps(study(*changes, loads=LOADS, **tables), {})[0])).plots


def test_a_cap_has_two_sections_only_where_they_differ():
    assert len(sections_of({"length": 3.0}, {}, SQUARE)) == 1
    assert len(sections_of({"length": 3.0}, {"along_x": 0.8}, SQUARE)) == 2
    assert len(sections_of({"length": 3.0, "As_x": 0.01}, {}, SQUARE)) == 2


def test_a_section_shows_the_depths_and_the_pyramid_down_to_the_piles():
    marks = sections_of({"length": 3.0, "h01": 1.9}, {}, SQUARE)[0].marks
    chains = {mark.side: list(mark.at) for mark in marks if isinstance(mark, Dimensions)}
    assert chains["below"] == [-1.5, -0.9, 0.9, 1.5]
    assert (chains["left"], chains["right"]) == (pytest.approx([0, 0.15, 2]), pytest.approx([0, 0.1, 2]))
    (faces,) = (mark.ends for mark in marks if isinstance(mark, Segments) and "pyramid" in str(mark.label))
    # From the column's face to that of the square of side 0.9·D.
    assert np.array(faces[0]) == pytest.approx(np.array([(0.5, 2.0), (0.9 - 0.27, 0.15)]))


def test_a_types_findings_cover_caps_that_are_not_its_most_utilised(tmp_path):
    head = "Story,Label,Output Case,Case Type,FX,FY,FZ,MX,MY\n,,,,kN,kN,kN,kN-m,kN-m\n"
    rows = "Base,1,C,Combination,0,0,9000,0,0\nBase,2,C,Combination,0,0,400,0,1800\n"
    (tmp_path / "r.csv").write_text(head + rows, "utf-8")
    outcome = pile_cap.run(study({"length": 3.0}, {}, SQUARE, foundation={"table": "r.csv"}), Context(tmp_path))
    (findings,) = (section.blocks[0] for section in outcome.sections() if section.part == "conclusion")
    assert outcome.results.joint == "1" and outcome.results.steel_needed.top_x == 0
    assert "from -400 to 2250 kN" in str(findings.items[1]) and "top bars along X" in str(findings.items[1])
