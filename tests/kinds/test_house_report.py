"""What a house's report says, against its own arithmetic, the solver and hand calculations."""

from pathlib import Path

import numpy as np
import pytest
from support.arithmetic import audit
from support.houses import box, model, random_house, study, turned, wall
from support.sections import assert_plain_vietnamese, blocks_of

from khangchan.assessment.pushover.house_limits import first_pier
from khangchan.fem.nonlinear.masonry_damage import WALL_MODES
from khangchan.kinds.masonry_house.analysis.assessment import assess_house
from khangchan.kinds.masonry_house.report import drawings, report
from khangchan.kinds.masonry_house.report.grid import grid_of
from khangchan.kinds.masonry_house.report.piers import storey_table
from khangchan.parts.masonry.pier_steps import pier_steps
from khangchan.parts.masonry.symbols import PIER_SYMBOLS
from khangchan.parts.materials.brickwork import masonry_of
from khangchan.report.document import Calculation, Paragraph, Section, Table
from khangchan.report.figures import Dimensions, Figure
from khangchan.structures.masonry.capacity import wall_capacity
from khangchan.structures.masonry.walls import Pier, TieColumn
from khangchan.studyfile.kind import Context

DOOR = {"doors": [{"at": 0.5, "width": 1, "height": 2}]}


def spectrum(ag):
    return {"ag": ag, "S": 1.0, "TB": 0.2, "TC": 0.6, "TD": 2.0, "fuzzify": False}


def assessed(**keys):
    return assess_house(study(**keys), Context(Path(), workers=1))


@pytest.mark.parametrize("seed", range(24))
def test_any_piers_working_comes_to_the_strengths_of_its_element(seed):
    rng = np.random.default_rng(seed)
    length, height, thickness = rng.uniform([0.4, 1.2, 0.1], [6, 3.6, 0.35]).tolist()
    ties = tuple(TieColumn(rng.uniform(50, 200), 0.2 * thickness) if rng.random() < 0.4 else None for _ in range(2))
    masonry = masonry_of(study(masonry={"mortar": float(rng.uniform(1, 10))}).masonry, "tested")
    pier = Pier(masonry, length, height, thickness, ties)
    axial = float(rng.choice([-0.02, 0.002, 0.05, 0.4])) * pier.law.crushing
    steps = pier_steps(pier, axial, height * rng.uniform(0.5, 1.5))
    count, faults = audit([Section("", steps, symbols=PIER_SYMBOLS)])
    assert count >= 13 and not faults


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "direction"), [(0, "+x"), (3, "-y")])
def test_the_piers_shears_balance_the_push_and_the_governing_one_fails_as_the_solver_found(seed, direction):
    house = assessed(**random_house(seed), pushover={"directions": [direction]})
    frame, pushed = house.model.frame, house.weakest
    history = pushed.curve.members
    *_, total = storey_table(house.model, frame, pushed, history, 0).rows[-1]
    second_order = house.model.weight * pushed.curve.drifts[pushed.curve.base_shear.argmax(), 0]
    assert 0 < total - pushed.peak_shear < 1.1 * second_order
    number, row = first_pier(history)
    axial, span, _ = history.settled[:, number]
    assert wall_capacity(frame.members[number].body, axial, span).mode == WALL_MODES[history.mode[row, number]]


def test_the_body_works_out_clause_9_and_says_when_the_mean_chose_its_limits():
    walls = box(S=DOOR | {"parapet": {"height": 0.9}}, N={"top_load": 2})
    sections = report.sections(assessed(walls=walls, spectrum=spectrum({"triangle": [0.7, 0.7, 1.2]})))
    body = [each for each in sections if each.part != "uncertainty"]
    numbers = " ".join(str(each.numbers) for each in blocks_of(body, Calculation))
    assert "0.75·(3 − 0.2) = 2.1 m" in numbers and "L/h = 0.6/2 = 0.30 < 0.4" in numbers
    mean = (0.7 + 0.7 + 1.2) / 3 / 9.81
    assert any(f"the mean ag is {mean:.4f} g" in str(each.words) for each in blocks_of(body, Paragraph))
    (first,) = blocks_of([each for each in sections if each.part == "summary"], Table)
    assert [str(cell) for cell in first.rows[0][:3]] == ["Mortar strength (9.2.3(1))", "2.50 MPa", "≥ 5 MPa"]
    assert audit(sections)[1] == []
    assert_plain_vietnamese(sections)


def test_a_preset_walls_values_are_not_said_to_be_the_designers():
    sections = report.sections(assessed(masonry={"wall": "gạch đặc 220"}, pushover={"drifts": [0.001, 0.02]}))
    (table,) = (each for each in blocks_of(sections, Table) if "Properties of the masonry" in str(each.caption))
    assert {str(row[1]): str(row[-1]) for row in table.rows}["γ"] == "The wall's table above"


def test_grid_lines_take_the_walls_names_only_where_each_has_one_wall():
    grid = grid_of(model().house.walls)
    assert grid.names == (["W", "E"], ["S", "N"]) and np.allclose(grid.places, [[0, 6], [0, 4]])
    split = [wall("S1", (0, 0), (3, 0)), wall("S2", (6, 0), (3, 0)), *box()[1:]]
    walls = model(walls=split).house.walls
    at, names = grid_of(walls).crossing(walls[1])
    assert (at.tolist(), names) == ([0, 3], ["X3", "X2"])
    assert not grid_of(model(walls=turned(box(), [[0.8, -0.6], [0.6, 0.8]])).house.walls).of_walls


def test_walls_alike_share_an_elevation_whose_chains_give_its_openings():
    house = model(walls=box(S=DOOR, N=DOOR)).house
    plots = [
        plot for each in drawings.elevation_blocks(house, [None] * 4) if isinstance(each, Figure) for plot in each.plots
    ]
    chains = [list(mark.at) for mark in plots[0].marks if isinstance(mark, Dimensions)]
    assert len(plots) == 2 and chains == [[0, 0.5, 1.5, 6], [0, 6], [0, 2, 3]]
