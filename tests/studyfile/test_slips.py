"""What is said of a slip of units, and where."""

import re

import pytest

import khangchan
from khangchan.errors import InputError
from khangchan.kinds.json_schema import json_schema
from khangchan.kinds.runner import load_study

FRAME = """format = 1
kind = "building"
[spectrum]
ag = 1.0
S = 1.15
TB = 0.2
TC = 0.6
TD = 2.0
q = 3
[materials.c]
E = 30000
unit_weight = 25
[building]
material = "c"
grid_x = [0, 5]
grid_y = [0, 5]
storey_heights = [3.6]
columns = { b = 0.4, h = 0.4 }
beams = { b = 0.3, h = 0.5 }
slab = 0.12
dead_load = 2.0
live_load = 2.0
category = "B"
"""
INFILL = '[materials.m]\nE = {E}\n[[building.infill]]\ny = "A"\nmaterial = "m"\nthickness = 0.22\n'


@pytest.fixture
def study(tmp_path):
    def write(extra="", name="study.toml", **changes):
        text = FRAME
        for key, value in changes.items():
            text = re.sub(rf"(?m)^{key} = .*", f"{key} = {value}", text)
        (tmp_path / name).write_text(text + extra, encoding="utf-8")
        return tmp_path / name

    return write


def said(path):
    return [str(slip.warning()) for slip in load_study(path).slips]


def test_the_warning_gives_place_value_range_and_a_mend_that_works(study):
    (slip,) = load_study(study(unit_weight=2.5)).slips
    assert str(slip.warning()) == (
        "Materials: Unit weight (materials.c.unit_weight) is read as 2.5 kN/m³, outside the usual range of "
        "14–35 kN/m³ (concrete). "
        'It is probably in T/m³: if so, write "2.5 T/m3", which is 24.53 kN/m³.'
    )
    assert slip.warning().render("vi", hints=False).startswith("Vật liệu: Trọng lượng riêng được hiểu là 2,5 kN/m³")
    assert said(study(unit_weight='"2.5 T/m3"')) == []


@pytest.mark.parametrize("written", ['"2.5 kN/m3"', '{ interval = ["2.4 kN/m3", "2.6 kN/m3"] }'])
def test_a_written_unit_is_not_doubted(study, written):
    (warning,) = said(study(unit_weight=written))
    assert warning.endswith("Check the number.")


@pytest.mark.parametrize("written", ['"2,5"', '"25e-1"', "{ triangle = [2.4, 2.5, 2.6] }", "{ normal = [2.5, 0.1] }"])
def test_text_without_a_unit_and_uncertain_numbers_are_judged(study, written):
    (warning,) = said(study(unit_weight=written))
    assert '"2.5 T/m3"' in warning


def test_one_end_of_an_uncertain_number_can_slip(study):
    (warning,) = said(study(dead_load="{ triangle = [0.5, 0.8, 100] }"))
    assert '"100 daN/m2"' in warning


def test_the_weights_of_a_ratio_are_not_its_values(study):
    assert said(study(q="{ code = 3, values = [2.5, 3, 3.5], weights = [20, 60, 20] }")) == []


def test_zero_is_the_same_in_every_unit(study):
    assert said(study(unit_weight=0, dead_load=0)) == []


def test_a_number_that_vanishes_in_another_unit_suggests_none(study):
    assert said(study(dead_load=5e-324))[0].endswith("Check the number and its unit.")


def test_many_slips_of_one_key_make_one_warning_in_any_letter_case(study):
    (warning,) = said(study("".join(f"[[building.floors]]\nDead_Load = 0.1{n}\n" for n in range(6))))
    assert "(building.floors[1].dead_load, building.floors[2].dead_load" in warning
    assert "T/m²" in warning


def test_the_range_follows_what_a_material_is_for(study):
    assert said(study(INFILL.format(E=3000))) == []
    assert "(infill). It is probably in kG/cm²" in said(study(INFILL.format(E=30000)))[0]
    assert "(a frame)" in said(study(E=3000))[0]
    assert "(steel). It is probably in T/m³" in said(study(E=210000, unit_weight=7.85))[0]


def test_a_roof_may_carry_a_live_load_that_no_office_has(study):
    assert said(study(live_load=0.3, category='"H"')) == []
    assert "T/m²" in said(study(live_load=0.3))[0]


def test_a_weight_given_as_a_mass_is_to_be_divided_by_g(study):
    path = study()
    path.write_text(FRAME.partition("slab")[0] + "floor_mass = 9.81", encoding="utf-8")
    assert "a weight in kN/m²: if so, divide by g and write 1." in said(path)[0]


@pytest.mark.parametrize(
    ("change", "mend"),
    [({"slab": 120}, '"120 mm"'), ({"E": 30}, '"30 GPa"'), ({"grid_x": "[0, 5000]"}, '"5000 mm"')],
)
def test_a_refusal_names_the_unit(study, change, mend):
    with pytest.raises(InputError, match=mend):
        load_study(study(**change))


def test_a_refusal_during_the_run_names_it_too(study):
    wall = INFILL.format(E=3000) + "openings = [{ width = 90, height = 1.2, sill = 1 }]"
    path = study(wall)
    assert said(path)
    with pytest.raises(InputError, match='"90 cm"'):
        khangchan.run(path)


def test_the_warning_reaches_the_results_of_a_comparison_and_its_report(study, tmp_path):
    study(name="a.toml"), study(name="b.toml", unit_weight=2.5)
    path = tmp_path / "both.toml"
    path.write_text('format = 1\nkind = "comparison"\nstudies = [{ file = "a.toml" }, { file = "b.toml" }]', "utf-8")
    results = khangchan.run(path, out=tmp_path / "out")
    assert [str(each)[:2] for each in results.warnings if "T/m³" in str(each)] == ["b:"]
    assert "Có lẽ đơn vị là T/m³" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_the_form_is_told_the_ranges():
    key = json_schema("building")["$defs"]["MaterialTable"]["properties"]["unit_weight"]
    assert [each["vi"] for each in key["usual"]] == ["4–80 kN/m³", "14–35 kN/m³ (bê tông)", "70–100 kN/m³ (thép)"]
