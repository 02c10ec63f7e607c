"""What the report of a building shows."""

from functools import cache

import numpy as np
import pytest
from support.arithmetic import audit
from support.designed import designed

from khangchan.kinds.building.report.design import design_sections
from khangchan.kinds.building.report.report import sections
from khangchan.kinds.building.report.verdicts import verdict_table
from khangchan.report.arranging import by_part, walk
from khangchan.report.document import Bullets, Calculation, Paragraph, Table
from khangchan.report.writing import plain


def spread(*values):
    """An ag of 1 whose mean is that of `values`; every response is in proportion to it."""
    return {"spectrum": {"ag": {"code": 1.0, "values": list(values), "weights": [1] * len(values)}}}


STUDIES = {
    "certain": {},
    "higher mean": spread(1.0, 1.4),
    "lower mean": spread(0.6, 1.0),
    "uncracked": {"building": {"stiffness_factor": 1.0}, "analysis": {"method": "lateral-force"}},
}


def reported(**tables):
    found = designed(**tables)
    return found, by_part([*sections(found.assessment), *design_sections(found)])


@cache
def study(name):
    return reported(**STUDIES[name])


def table(sections, caption):
    (found,) = (each for each in walk(sections) if isinstance(each, Table) and caption in str(each.caption))
    return found


def words(sections):
    said = []
    for each in walk(sections):
        match each:
            case Paragraph():
                said.append(each.words)
            case Bullets():
                said += each.items
            case Calculation():
                said.append(each.note)
            case Table():
                said += [each.note, *(column.heading for column in each.columns)]
    return " ".join(plain(each, "en") for each in said)


def test_verdicts_and_storey_tables_give_the_drift_in_one_unit():
    found, parts = study("higher mean")
    _, _, storey, code, mean, *_ = verdict_table(found.results).rows[0]
    row = next(row for row in table(parts["working"], "drifts of the storeys").rows if row[0] == storey)
    assert (row[6], row[8]) == (code, mean)


@pytest.mark.parametrize("name", STUDIES)
def test_every_substitution_gives_its_result_and_the_body_has_no_spread(name):
    _, parts = study(name)
    body = [section for part, own in parts.items() if part != "uncertainty" for section in own]
    count, faults = audit(body)
    assert count > 15 and faults == []
    assert "Std" not in words(body) and "probabilit" not in words(body)
    assert bool(parts["uncertainty"]) == ("MMC" in words(body)) == name.endswith("mean")
    assert len(table(parts["summary"], "main results").rows) <= 8


def test_a_mean_that_governs_is_in_the_body_with_the_forces_that_it_sets():
    (certain, _), (found, parts) = study("certain"), study("higher mean")
    shear = certain.results.base_shear.x.code
    assert (found.by_mean.share, found.by_mean.most) == pytest.approx((1, 0.2))
    _, code, _, _, design = table(parts["working"], "that are designed for").rows[0]
    assert (code, design) == pytest.approx((shear, 1.2 * shear))
    assert f"{1.2 * shear:.0f} kN" in words(parts["summary"]) and f"{1.2 * shear:.0f} kN" in words(parts["conclusion"])
    assert "the verdict rests on it" in words(parts["working"])


def test_a_lower_mean_changes_no_table_of_the_working():
    (_, certain), (found, parts) = study("certain"), study("lower mean")
    assert found.by_mean.share == 0 and "raises none" in words(parts["working"])
    for caption in ("drifts of the storeys", "θ of the storeys", "torque by storey"):
        first, second = (
            np.array([row[1:] for row in table(each["working"], caption).rows]) for each in (certain, parts)
        )
        assert second == pytest.approx(first)


def test_a_drift_that_fails_only_at_the_mean_says_so():
    drift = study("certain")[0].results.checks.drift
    found, parts = reported(
        **STUDIES["higher mean"], analysis={"drift_limit": 1.1 * max(drift.x.value.code, drift.y.value.code)}
    )
    verdicts = [
        str(each.verdict.words) for each in walk(parts["working"]) if isinstance(each, Calculation) and each.verdict
    ]
    assert "Fails at the mean" in verdicts
    assert "MMC mean" in str(next(each for each in found.results.conclusion.reasons if each.check == "drift").finding)


def test_the_working_is_that_of_the_analysis_that_is_checked():
    (cracked, _), (found, parts) = study("certain"), study("uncracked")
    periods = [row[1] for row in table(parts["working"], "The modes and their shears").rows]
    assert periods[:3] == pytest.approx(cracked.results.periods[:3])
    assert found.results.periods[0] < 0.8 * periods[0]
    assert "redone" in words(parts["summary"])


def test_an_open_ground_storey_has_its_eta_worked_out():
    infill = {
        "material": "m",
        "thickness": 0.11,
        "shear_strength": 0.1,
        "model": "strut",
        "y": ["A", "B"],
        "storeys": "2-3",
    }
    found, parts = reported(materials={"c": {"grade": "B30"}, "m": {"E": 2000}}, building={"infill": [infill]})
    (step,) = (
        each for each in walk(parts["working"]) if isinstance(each, Calculation) and "(4.26)" in str(each.clause)
    )
    assert str(step.numbers).endswith(f"= {found.results.design.eta.x[0]:.3f}") and found.results.design.eta.x[0] > 1.1
    assert audit(parts["working"])[1] == []
