"""Study files that look sound but would give a wrong number, or that differ only in how they were typed."""

import pytest

import khangchan
from khangchan.errors import InputError
from khangchan.studyfile.loading import read_study

# The columns are far stiffer along Y, so the first mode moves along X only.
STUDY = """
format = 1
kind = "building"
[site]
agR = 0.1
ground = "C"
importance = 1
[spectrum]
system = "frame"
ductility = "DCM"
regular_in_plan = true
regular_in_elevation = true
fuzzify = false
{spectrum}
[materials.concrete]
grade = "B25"
[building]
material = "concrete"
grid_x = [0, 6, 12, 18]
grid_y = [0, 6]
storey_heights = {heights}
columns = {{ b = 0.3, h = 0.8 }}
beams = {{ b = 0.3, h = 0.6 }}
floor_mass = 1.1
[analysis]
{analysis}
"""


@pytest.fixture
def assess(tmp_path):
    def run(spectrum="", analysis="", heights="[4, 3.5, 3.5]"):
        path = tmp_path / "study.toml"
        path.write_text(STUDY.format(spectrum=spectrum, analysis=analysis, heights=heights), encoding="utf-8")
        return khangchan.run(path)

    return run


@pytest.mark.parametrize("method", ["modal", "lateral-force"])
def test_modes_must_reach_the_fundamental_mode_of_each_direction(assess, method):
    with pytest.raises(InputError, match=r"analysis\.modes.*along Y"):
        assess(analysis=f'method = "{method}"\nmodes = 1')
    few, enough = (assess(analysis=f'method = "{method}"\n{modes}') for modes in ("modes = 3", ""))
    assert few.lateral_force.base_shear.y.code == pytest.approx(enough.lateral_force.base_shear.y.code)


@pytest.mark.parametrize(("key", "heights"), [("storeys", "[4]"), ("bays", "[4, 3.5]")])
def test_a_declared_count_cannot_raise_q_above_the_models(assess, key, heights):
    declared, counted = assess(spectrum=f"{key} = 3", heights=heights), assess(heights=heights)
    assert declared.action == counted.action
    assert any(f"(spectrum.{key}) is declared as 3" in str(each) for each in declared.warnings)


def test_counts_that_agree_with_the_model_are_accepted(assess):
    action = assess(spectrum="storeys = 3\nbays = [3, 1]").action
    assert (action.q, action.q_y) == pytest.approx((3.0 * 1.3, 3.0 * 1.2))


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\u200b", "\u3000"])
def test_odd_spaces_count_as_spaces_except_in_quotes(tmp_path, space):
    lines = [
        "~a~=~[1,~2]~# the engineer's 5\" note",
        r'b~= "x~\"~#~\\"~',
        "c~= 'x~\\'~",
        'd~= """x~"\n~y""""~',
        "e~= '''x~'\n~y'''~",
        '"f~"~= ""~',
    ]
    path = tmp_path / "study.toml"
    path.write_text("\n".join(lines).replace("~", space), encoding="utf-8")
    texts = {"b": 'x~"~#~\\', "c": "x~\\", "d": 'x~"\n~y"', "e": "x~'\n~y", "f~": ""}
    expected = {key.replace("~", space): text.replace("~", space) for key, text in texts.items()}
    assert read_study(path) == {"a": [1, 2], **expected}
