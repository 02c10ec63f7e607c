"""What a checker can redo by hand in the reports of fragility, a concrete member, a pushover and a damper."""

from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support import concrete_members as members
from support.arithmetic import audit, steps_of
from support.blocks import blocks_of
from support.kinds import fragility, liquid_damper

from khangchan.parts.capacity.member_steps import member_steps
from khangchan.parts.capacity.member_words import MEMBER_SYMBOLS
from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.parts.fragility.states import state_colours
from khangchan.report.document import Section, Table
from khangchan.report.figures import Dimensions, Figure, damage_state
from khangchan.structures.concrete_member import ConcreteMember
from khangchan.structures.confinement import Hoops
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate

SPECTRUM = {"ag": 1.5, "S": 1.15, "TB": 0.2, "TC": 0.6, "TD": 2.0}
COLUMN = {"frequency": 2.85, "damping": 0.0018, "modal_mass": "25 kg"}


def outcome(kind, folder=Path(), **tables):
    return kind.run(validate(kind.Schema, {"format": 1, "kind": kind.name, **tables}), Context(folder))


def test_any_members_working_gives_its_printed_results():
    random, modes = np.random.default_rng(15), set()
    for case in range(9):
        hoops = Hoops(random.choice([0.006, 0.01]), random.uniform(0.08, 0.3), 300e3, (2, 3))
        depth = (0.4, 1.6)[case % 3 == 1]
        section = members.column(depth, 0.35, (4, 3), hoops=hoops) if case % 3 else members.round_column(hoops=hoops)
        member = ConcreteMember(section, random.uniform(1.2, 6) * depth, random.uniform(0, 900), members.CANTILEVER)
        axis = (3, 2)[case > 6]
        count, faults = audit([Section("", member_steps(member, axis, in_shear=True), symbols=MEMBER_SYMBOLS)])
        assert count > 20 and not faults
        modes.add(member.capacity(axis).mode)
    assert modes == {"flexure", "flexure-shear", "shear"}


def test_a_member_in_tension_is_worked_as_it_is_computed():
    section = members.column(0.4, 0.35, (4, 3), hoops=Hoops(0.006, 0.2, 300e3, (2, 3)))
    member = ConcreteMember(section, 1.2, -400.0, members.CANTILEVER)
    assert member.capacity(3).shear_terms.concrete == 0
    count, faults = audit([Section("", member_steps(member, in_shear=True), symbols=MEMBER_SYMBOLS)])
    assert count > 20 and not faults


@pytest.mark.parametrize(("method", "term"), [("cloud", "Cloud"), ("ida", "Incremental"), ("stripes", "Multiple")])
def test_a_fit_explains_its_own_method_and_its_working_adds_up(tmp_path, method, term):
    rows = ["record,im,drift,slip,collapsed"]
    for record, factor in enumerate(np.exp(np.random.default_rng(0).normal(0, 0.5, 12))):
        for level in (0.2, 0.4, 0.8, 1.2, 1.6):
            drift = 0.015 * level * factor
            rows.append(f"r{record},{level},,,1" if drift > 0.025 else f"r{record},{level},{drift},{drift * factor},0")
    (tmp_path / "t.csv").write_text("\n".join(rows), encoding="utf-8")
    demands = {name: {"medians": [0.006, 0.012], "betas": [0.2, 0.3]} for name in ("drift", "slip")}
    keys = {"method": method, "table": "t.csv", "intensity": "Sa(T1)", "period": 0.9, "bootstrap": 0}
    sections = outcome(fragility, tmp_path, spectrum=SPECTRUM, fragility=keys | {"demands": demands}).sections()
    count, faults = audit(sections)
    assert count >= 4 and not faults
    terms = [str(row[0]) for table in blocks_of(sections, Table) if "terms" in str(table.caption) for row in table.rows]
    assert [each.split()[0] for each in terms if each.startswith(("Cloud", "Incremental", "Multiple"))] == [term]


def test_given_curves_are_worked_at_the_design_earthquake():
    given = {"method": "given", "intensity": "PGA", "medians": [0.3, 0.6], "betas": [0.5, 0.5]}
    sections = outcome(fragility, spectrum=SPECTRUM, fragility=given).sections()
    worked = next(step for step, _ in steps_of(sections) if "Φ" in str(step.formula))
    assert str(worked.numbers).endswith(f"= {stats.lognorm.cdf(1.5 * 1.15 / 9.81, 0.5, scale=0.3):.4f}")


def test_a_damage_state_keeps_its_style_whatever_states_go_with_it():
    assert state_colours(STATE_NAMES[1:]) == [damage_state(place) for place in (1, 2, 3)]
    assert state_colours(["Nhẹ", "vừa", "Extensive"]) == [damage_state(place) for place in (0, 1, 2)]
    assert len(set(state_colours([f"LS{n}" for n in range(6)]))) == 6


def test_a_tank_is_drawn_to_its_sizes_and_its_working_adds_up():
    tanks = {"count": 3, "detuning": -0.02, "length": 0.06, "width": 0.05, "height": 0.08}
    sections = outcome(liquid_damper, structure=COLUMN | {"force": 1e-5}, tanks=tanks).sections()
    count, faults = audit(sections)
    assert count >= 12 and not faults
    marks = [mark for figure in blocks_of(sections, Figure) for plot in figure.plots for mark in plot.marks]
    assert {0.06, 0.05, 0.08} <= {mark.at[-1] for mark in marks if isinstance(mark, Dimensions)}


def test_a_mean_that_spills_stays_outside_the_chapter_on_uncertainty():
    tanks = {"count": 1, "length": 0.06, "width": 0.06, "added_damping": 0.03}
    nominal = outcome(liquid_damper, structure=COLUMN | {"force": 2e-5}, tanks=tanks).results.height_needed
    skewed = COLUMN | {"force": {"triangle": [1.9e-5, 2e-5, 6e-5]}}
    found = outcome(liquid_damper, structure=skewed, tanks=tanks | {"height": nominal * 1.001})
    assert found.results.conclusion.status == "fail"
    cells = [cell for table in blocks_of(found.sections(), Table, "uncertainty") for row in table.rows for cell in row]
    assert 1000 * found.results.uncertain["height_needed"].mean in cells
