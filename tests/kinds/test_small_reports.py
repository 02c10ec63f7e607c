"""Reports of an infilled frame and of a survey that no example gives: their arithmetic and their words."""

import pytest
from support.arithmetic import audit
from support.reports import assert_in_shape, finish
from support.sections import assert_plain_vietnamese, blocks_of

from khangchan.kinds.examples import write_example
from khangchan.report.document import Table

FRAME = """format = 1
kind = "infilled-frame"
materials.concrete.grade = "M250"
loads = { beams = 30, floors = 10 }
[frame]
material = "concrete"
bays = [4]
storey_heights = "2 × 3 m"
columns = { b = 0.22, h = 0.4 }
beams = { b = 0.22, h = 0.4 }
[infill]
wall = "gạch đặc 110"
panels = [[2, 1]]
openings = [{ panels = [[2, 1]], width = 1.2, height = 1.2, sill = 1.0 }]
"""
SURVEY = 'format = 1\nkind = "service-life"\nage = { interval = [25, 35] }\nsurvey.table = "service-life.survey.csv"'


def example(name, folder):
    return write_example(name, folder).read_text(encoding="utf-8")


def check(finished, least):
    sections = finished.outcome.sections()
    count, faults = audit(sections)
    assert count >= least and not faults
    assert_in_shape(finished)
    assert_plain_vietnamese(sections)
    return sections


def test_a_survey_lists_the_importances_that_its_overall_wear_rests_on(tmp_path):
    example("service-life", tmp_path)
    tables = blocks_of(check(finish(tmp_path, study=SURVEY), 8), Table)
    (surveyed,) = (each for each in tables if "Importance α" in [str(column.heading) for column in each.columns])
    assert [row[2:4] for row in surveyed.rows] == [[0.05, 8], [0.2, 8], [0.09, 4], [0, 2]]


def test_a_soft_storey_is_worked_out_from_the_stiffness_above_it(tmp_path):
    finished = finish(tmp_path, study=FRAME)
    (table,) = (each for each in blocks_of(check(finished, 7), Table) if "soft storeys" in str(each.caption))
    lower, upper = finished.outcome.results.infilled.storey_stiffnesses / 1000
    assert table.rows[0][2:4] == pytest.approx([lower, 0.7 * upper]) and table.rows[0][-1].tone == "fail"
