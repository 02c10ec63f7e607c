"""The members' part of a building's report and workbook."""

import pytest
from support.arithmetic import audit
from support.designed import designed

from khangchan.kinds.building.report.design import design_sections, design_sheets, design_summary
from khangchan.report.arranging import walk
from khangchan.report.document import Calculation, Document, Table
from khangchan.report.html import render_html
from khangchan.report.plotting import draw_figures
from khangchan.text import LANGUAGES, render

BRICKS = {"c": {"grade": "B30"}, "m": {"E": 2000, "nu": 0.15}}
WINDOWS = {"material": "m", "thickness": 0.22, "shear_strength": 0.6, "y": ["A", "B"]}
HEADINGS = ["Check", "Clause"]
STUDIES = {
    "sound": {},
    "round, by TCVN 5574": {"building": {"columns": {"d": 0.5}}, "spectrum": {"q": 1.5}},
    "unworkable": {
        "building": {"grid_x": [0, 10, 20], "beams": {"b": 0.2, "h": 0.3}, "columns": {"b": 0.22, "h": 0.22}}
    },
    "captive": {
        "materials": BRICKS,
        "building": {"infill": [{**WINDOWS, "openings": [{"width": 4.2, "height": 1.2, "sill": 1.5}]}]},
        "spectrum": {"ag": 0.4},
    },
    "no strength": {"materials": {"c": {"E": 30000}}},
}


@pytest.mark.parametrize("name", STUDIES)
def test_the_working_agrees_with_the_conclusion_and_the_workbook_has_every_member(name):
    found = designed(**STUDIES[name])
    written = design_sections(found)
    assert audit(written)[1] == []
    steps = [each for each in walk(written) if isinstance(each, Calculation) and each.verdict]
    failing = any(each.verdict.tone == "fail" for each in steps)
    assert failing == (found.results.conclusion.status == "fail")
    every = design_sheets(found)[0].table
    assert [row[0] for row in every.rows] == list(found.results.members.names)
    for table in (each for each in (*walk(written), every) if isinstance(each, Table)):
        assert {len(row) for row in table.rows} <= {len(table.columns)}
    assert len(design_summary(found.results)) == (name != "no strength")
    for language in LANGUAGES:
        assert not any("nan" in render(each.numbers, language) for each in steps)


def clauses(found):
    """Each check's name with the clause that a table cites for it."""
    tables = (each for each in walk(design_sections(found)) if isinstance(each, Table))
    cited = [each for each in tables if [render(column.heading, "en") for column in each.columns[:2]] == HEADINGS]
    return {(render(row[0], "en"), render(row[1], "en")) for table in cited for row in table.rows}


def test_a_limit_that_tcvn_5574_does_not_set_is_said_to_be_assumed():
    cited = clauses(designed(spectrum={"q": 1.5}))
    assert {clause for name, clause in cited if "greatest" in name} == {"assumed; TCVN 5574:2018 sets none"}
    assert not any(clause.startswith("5.4") for _, clause in cited)


def test_a_column_as_long_as_a_wall_cites_the_walls_limit_on_axial_force():
    cited = clauses(designed(building={"columns": {"b": 0.25, "h": 1.2}}))
    assert {clause for name, clause in cited if "axial force ν" in name} == {"5.4.3.4.1(2)"}


@pytest.mark.slow
@pytest.mark.parametrize("name", STUDIES)
def test_the_report_is_drawn_with_no_number_that_is_not_one(name):
    document = Document("", "", [], design_sections(designed(**STUDIES[name])))
    page = render_html(document, "vi", draw_figures(document, "vi"))
    assert "Tổ hợp tải trọng" in page and ">nan" not in page and ">inf" not in page
