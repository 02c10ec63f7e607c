"""A study is refused for all its faults at once, in the file's order, and for nothing that follows from them."""

import pickle
import random
import re
from pathlib import Path

import pytest
import tomlkit
from typer.testing import CliRunner

import khangchan
from khangchan.cli import app
from khangchan.errors import MOST_FAULTS, InputError
from khangchan.kinds.examples import EXAMPLES, write_example
from khangchan.kinds.runner import load_study
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import read_study
from khangchan.studyfile.written_numbers import written_numbers

FAULTY = """format = 1
kind = "building"
[site]
place = "Xứ Không Có, Hà Nội"
ground = "Z"
importance = "C9"
[spectrum]
ductility = "DCM"
[materials.concrete]
grade = "M275"
[building]
material = "concret"
grid_x = "3 × 6 m"
grid_y = [0, 6]
storey_heights = [3600, 3600, 3600]
columns = { b = "400 kg", hh = 0.4 }
beams = { b = 0.3 }
slab = 120 mm
dead_load = 1.5
category = "B"
[[building.members]]
kind = "beam"
y = "D"
line_load = 9
[analysis]
methd = "modal"
[[building.members]]
kind = "column"
line_load = 9
[[reinforcement.members]]
x = 7
bars = "8x20"
"""
SOUND = """format = 1
kind = "building"
[spectrum]
ag = 1.0
S = 1.15
TB = 0.2
TC = 0.6
TD = 2.0
q = 3
[materials.concrete]
grade = "B25"
[building]
material = "concrete"
grid_x = "2 × 5 m"
grid_y = "5 m"
storey_heights = "2 × 3,3 m"
columns = { b = 0.4, h = 0.4 }
beams = { b = 0.25, h = 0.5 }
floor_mass = 1
"""


def refusal(path, source=None, **options):
    if source is not None:
        path.write_text(source, encoding="utf-8")
    with pytest.raises(InputError) as caught:
        load_study(path, Context(path.parent), **options)
    return caught.value


def places(error):
    return [str(each.where) for each in error.faults]


def test_every_fault_is_told_once_in_the_order_of_the_file(tmp_path):
    error = refusal(tmp_path / "nhà.toml", FAULTY)
    assert [(each.line, str(each.where)) for each in error.faults] == [
        (4, "site.place"),
        (5, "site.ground"),
        (6, "site.importance"),
        (10, "materials.concrete.grade"),
        (11, "building.live_load"),
        (12, "building.material"),
        (15, "building.storey_heights[1]"),
        (16, "building.columns.hh"),
        (16, "building.columns.b"),
        (17, "building.beams"),
        (18, "line 18"),
        (23, "building.members[1].y"),
        (26, "analysis.methd"),
        (29, "building.members[2].line_load"),
        (31, "reinforcement.members[1].x"),
        (32, "reinforcement.members[1].bars"),
    ]
    assert '"3600 mm"' in str(error.faults[6])
    assert sum('"3600 mm"' in str(each) for each in error.faults) == 1


def test_the_error_is_the_first_fault_and_the_terminal_lists_them_all(tmp_path):
    path = tmp_path / "nhà.toml"
    path.write_text(FAULTY, encoding="utf-8")
    with pytest.raises(InputError) as caught:
        khangchan.run(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.where, len(error.faults)) == (str(path), "site.place", 16)
    assert "\n" not in str(error)
    told = CliRunner().invoke(app, ["run", str(path), "--lang", "vi"])
    assert told.exit_code == 2
    assert told.stderr.startswith("Dữ liệu có 16 lỗi:\n 1. ")
    assert "analysis.methd (dòng 26): Không biết mục này. Có phải là “method”?" in told.stderr


def test_faults_past_the_cap_are_counted(tmp_path):
    error = refusal(tmp_path / "a.toml", SOUND + "".join(f"k{n} = 1\n" for n in range(MOST_FAULTS + 7)))
    assert (len(error.faults), error.untold) == (MOST_FAULTS, 7)
    assert error.render_all("en").endswith("and 7 more.")


@pytest.mark.parametrize(
    ("old", "new", "where"),
    [
        ("floor_mass = 1", "floor_mas = 1", "building.floor_mas"),
        ("floor_mass = 1", 'floor_mass = "1 m"', "building.floor_mass"),
        ("floor_mass = 1", "floor_mass = 1 t/m2", "line 19"),
        ("floor_mass = 1", "floor_mass = 1\nfloor_mass = 2", "line 20"),
        ("[materials.concrete]", "[material.concrete]", "material"),
        ("q = 3", "q = 0", "spectrum.q"),
        ('kind = "building"', "kind = building", "line 2"),
        ('grid_y = "5 m"', "grid_y = [0, 5", "line 16"),
        ("[building]", "[building", "line 12"),
    ],
)
def test_one_fault_brings_no_others(tmp_path, old, new, where):
    assert places(refusal(tmp_path / "a.toml", SOUND.replace(old, new))) == [where]


def test_what_only_design_would_meet_is_refused_before_solving(tmp_path):
    late = """[analysis]
basement = "Hầm"
[design.patterns]
"Gió" = "none"
[reinforcement]
beams = { top = "3d20" }
[[reinforcement.walls]]
name = "V9"
vertical = "d12a200"
"""
    assert places(refusal(tmp_path / "a.toml", SOUND + late)) == [
        "analysis.basement",
        "design.patterns.Gió",
        "reinforcement (T1 1-2/A)",
        "reinforcement.walls[1].name",
    ]


def test_the_faults_of_several_walls_come_together(tmp_path):
    loads = 'slab = 0.1\ndead_load = 1\nlive_load = 2\ncategory = "A"'
    on_the_roof = '[[building.members]]\nkind = "beam-x"\nstoreys = 2\nwall = "gạch đặc 220"\n'
    wide = '[[building.infill]]\nwall = "AAC 200"\ny = "{}"\nopenings = [{{ width = 9, height = 1, sill = 1 }}]\n'
    source = SOUND.replace("floor_mass = 1", loads) + on_the_roof + wide.format("A") + wide.format("B")
    found = places(refusal(tmp_path / "a.toml", source))
    assert found == ["building.members[1].wall", "building.infill[1]", "building.infill[2]"]


def test_missing_files_and_the_faults_of_named_studies_come_with_the_rest(tmp_path):
    records = 'format = 1\nkind = "records"\ndampng = 0.05\n[records]\nfiles = ["a.AT2", "b.AT2"]\n'
    error = refusal(tmp_path / "records.toml", records)
    assert [Path(each.file).name for each in error.faults] == ["records.toml", "a.AT2", "b.AT2"]
    (tmp_path / "a.toml").write_text(SOUND.replace('material = "concrete"', 'material = "x"'), encoding="utf-8")
    (tmp_path / "b.toml").write_text(SOUND.replace("q = 3", "q = 0\nT = 1"), encoding="utf-8")
    error = refusal(tmp_path / "c.toml", 'format = 1\nkind = "comparison"\nstudies = ["a.toml", "b.toml", "no.toml"]')
    assert [(Path(each.file).name, each.where) for each in error.faults] == [
        ("a.toml", "building.material"),
        ("b.toml", "spectrum.q"),
        ("b.toml", "spectrum.T"),
        ("c.toml", "studies[3].file"),
    ]


def seeded(path, rng):
    """Spoils 3 to 6 of the study's numbers, each in one of four ways. Returns the places that must be refused."""
    tables, study = read_study(path), load_study(path).study
    keys = {re.sub(r"(\[\d+\])+$", "", each.place): each.path for each in written_numbers(type(study), tables, study)}
    expected = set()
    for place in rng.sample(sorted(keys), min(rng.randint(3, 6), len(keys))):
        holder, steps = tables, list(keys[place])
        while isinstance(steps[-1], int):
            steps.pop()
        for step in steps[:-1]:
            holder = holder[step]
        spoilt = rng.choice([None, "3 furlongs", 1e99, True])
        if spoilt is None:
            holder[steps[-1] + steps[-1][-1]] = holder.pop(steps[-1])
            place += place[-1]
        else:
            holder[steps[-1]] = spoilt
        expected.add(place)
    path.write_text(tomlkit.dumps(tables), encoding="utf-8")
    return expected


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(EXAMPLES.keys() - {"comparison", "strengthening"}))
def test_seeded_faults_are_all_found_and_no_others(tmp_path, name):
    for seed in range(3):
        folder = tmp_path / str(seed)
        folder.mkdir()
        path = write_example(name, folder)
        expected = seeded(path, random.Random(f"{name} {seed}"))
        error = refusal(path)
        assert sorted(places(error)) == sorted(expected)
        assert [each.line for each in error.faults] == sorted(each.line for each in error.faults)


def test_a_place_that_is_not_needed_for_the_acceleration_is_no_fault(tmp_path):
    site = '[site]\nplace = "Xứ Không Có, Hà Nội"\nground = "C"\nimportance = 1\n'
    assert places(refusal(tmp_path / "a.toml", SOUND + "slap = 1\n" + site)) == ["building.slap"]
    assert places(refusal(tmp_path / "a.toml", SOUND.replace("ag = 1.0", "") + site)) == ["site.place"]
