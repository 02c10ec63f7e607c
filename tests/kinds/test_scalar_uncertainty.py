"""Uncertain inputs carried to results that are plain numbers."""

import pytest

from khangchan.errors import InputError
from khangchan.parts.uncertainty.scalars import Shown, propagate_study
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Length
from khangchan.studyfile.schema import Table
from khangchan.uncertainty import Settings


class Rectangle(Table):
    b: Length = field(..., ("Chiều rộng", "Width"))
    h: Length = field(..., ("Chiều cao", "Depth"))


UNCERTAIN = Rectangle(b={"triangle": [1, 2, 6]}, h={"interval": [1, 3]})


def area(rectangle):
    return {"section.area": rectangle.b * rectangle.h}


def test_nothing_is_run_or_reported_without_uncertain_inputs():
    found = propagate_study(Rectangle(b=1, h=2), pytest.fail, Settings(), costly=False)
    assert (found.results, found.warnings, found.section(), found.sheets()) == ({}, (), [], [])


@pytest.mark.parametrize("costly", [False, True])
def test_a_product_has_the_product_of_the_means_and_no_case_is_run_twice(costly):
    cases = []
    found = propagate_study(UNCERTAIN, lambda case: cases.append(case) or area(case), Settings(), costly=costly)
    result = found.results["uncertain"]["section.area"]
    assert (result.code, result.mean, result.min, result.max) == pytest.approx((4, 6, 1, 18), rel=1e-3)
    assert len(set(cases)) == len(cases)
    assert (len(cases) < 120) == costly
    (section,) = found.section({"section.area": Shown("A", "cm²", 1e4)})
    assert section.blocks[-1].rows[0][1] == 4e4
    statistics, cases = found.sheets({"section.area": Shown("A")})
    assert statistics.table.rows[0][:2] == ["A", 4]
    assert [str(column.heading) for column in cases.table.columns[1:3]] == ["Width (m)", "Depth (m)"]


def test_a_refusal_names_the_case():
    def refuse_wide(rectangle):
        if rectangle.b > 5:
            raise InputError("Too wide.", where="b")
        return area(rectangle)

    with pytest.raises(InputError, match=r"b: In the uncertain case \(b = .*\): Too wide"):
        propagate_study(UNCERTAIN, refuse_wide, Settings(), costly=True)
