"""Marks of concrete, spans with counts and walls by name give what the same study gives when written out."""

import pickle
import random
from itertools import accumulate
from pathlib import Path

import numpy as np
import pytest
import tomlkit
from support.kinds import infilled_frame, member, pile_cap

import khangchan
from khangchan.codes.tcvn5574.materials import CLASS_OF_MARK
from khangchan.errors import InputError
from khangchan.kinds.examples import write_example
from khangchan.kinds.infilled_frame.analysis.structure import plane_frame
from khangchan.kinds.pile_cap.analysis.inputs import cap_of
from khangchan.kinds.runner import KINDS, schema_of
from khangchan.parts.building.grid.frame import lay_out
from khangchan.parts.building.materials import MaterialTable
from khangchan.parts.materials.brickwork import MasonryTable
from khangchan.parts.materials.grades import grade_words, mark_blocks
from khangchan.parts.materials.presets import preset_wall
from khangchan.studyfile.loading import read_study, validate
from khangchan.studyfile.series import spans_in_words
from khangchan.studyfile.slips import find_slips

BUILDING = {
    "material": "c",
    "grid_x": [0, 6, 12],
    "grid_y": [0, 5],
    "storey_heights": [4.2, 3.6, 3.3],
    "columns": {"b": 0.4, "h": 0.4},
    "beams": {"b": 0.25, "h": 0.5},
    "slab": 0.1,
    "dead_load": 1,
    "live_load": 2,
    "category": "A",
}


def tables(kind="building", grade="B25", **building):
    head = {"format": 1, "kind": kind, "spectrum": {"q": 3}, "materials": {"c": {"grade": grade}}}
    return head | {"building": BUILDING | building}


def study(kind="building", **keys):
    return validate(schema_of(KINDS[kind]), tables(kind, **keys))


def frame(kind="building", **keys):
    read = study(kind, **keys)
    return lay_out(read.building, read.materials)


def example(name, folder):
    return read_study(write_example(name, folder))


@pytest.mark.parametrize(
    "written",
    ["M250", "m 250", "mác 250", "MAC250", "Mác M250", "250#", "#250", "BT M250", "bê tông mác 250", "B20 (M250)"],
)
def test_a_mark_is_read_however_it_is_written(written):
    table = pickle.loads(pickle.dumps(validate(MaterialTable, {"grade": written})))
    assert (table.grade, table.modulus, str(grade_words(table.grade))) == ("B20", 27_500, "B20 (M250)")


@pytest.mark.parametrize(
    ("written", "grade"), [("B25-M350", "B25"), ("M250 B20", "B20"), ("B12,5 (M150)", "B12.5"), ("B55/M700", "B55")]
)
def test_a_class_may_stand_beside_either_of_its_marks(written, grade):
    assert validate(MaterialTable, {"grade": written}).grade == grade


def test_each_mark_has_a_class_whose_mean_strength_is_near_it():
    """Annex A: B = Bm·(1 − 1.64·ν), with ν = 0.135. A mark is the mean in kG/cm²."""
    for mark, grade in CLASS_OF_MARK.items():
        mean = float(grade[1:]) / (1 - 1.64 * 0.135) / 0.0981
        assert 0.87 < mean / mark < 1.05, mark


def test_m300_lies_between_b20_and_b25_and_the_report_says_so(tmp_path):
    table = validate(MaterialTable, {"grade": "M300"})
    assert table.modulus == (27_500 + 30_000) / 2
    said = mark_blocks([table.grade])[0].words.render("vi")
    assert "M300 lấy là B22,5" in said
    assert "nội suy" in said
    assert mark_blocks(["B25", None]) == []
    given = example("pile-cap", tmp_path)
    given["cap"]["concrete"] = "mác 300"
    cap = cap_of(validate(pile_cap.Schema, given), 0)
    assert (cap.Rb, cap.Rbt) == pytest.approx((13.0, 0.975))


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("M75", "brick or a mortar"),
        ("M25", "kG/cm²"),
        ("M275", "no mark M275"),
        ("B25 (M300)", "taken as B22.5, not B25"),
        ("vữa M150", "not a class or a mark"),
        ("B21", "not a class or a mark"),
        ("", "not a class or a mark"),
        (250, "may be a mark or a class"),
    ],
)
def test_what_is_not_a_concrete_is_refused(written, said):
    with pytest.raises(InputError, match=said):
        validate(MaterialTable, {"grade": written})


def test_bricks_and_mortar_have_marks_of_their_own():
    for brick, mortar in (("M75", "M50"), ("gạch mác 75", "vữa M5"), ("M7,5", "50#")):
        table = validate(MasonryTable, {"brick": brick, "mortar": mortar})
        assert (table.brick, table.mortar) == (7.5, 5.0)
    with pytest.raises(InputError, match="mortar: It is not clear"):
        validate(MasonryTable, {"brick": "M10", "mortar": "M10"})
    with pytest.raises(InputError, match="read as a concrete's"):
        frame(grade="M150", infill=[{"material": "c", "thickness": 0.22}])


@pytest.mark.parametrize(
    ("written", "lines"),
    [
        *(
            (each, (0, 6, 12, 18))
            for each in ("3x6", "3 × 6 m", "3*6 m", "3@6m", "3 X 6000 mm", "6 m × 3", "3 nhịp 6 m", "3 gian 6 m")
        ),
        ("6 × 3", (0, 3, 6, 9, 12, 15, 18)),
        ("2 × 4,5 m + 3 m", (0, 4.5, 9, 12)),
        ("4,5 x 2", (0, 4.5, 9)),
        ("6,6 + 3 + 6,6", (0, 6.6, 9.6, 16.2)),
        ("5 m", (0, 5)),
        (["2 × 4.5", 3, "1500 mm"], (0, 4.5, 9, 12, 13.5)),
        (["3 m", "6000 mm", 12], (3, 6, 12)),
    ],
)
def test_spans_become_coordinates(written, lines):
    assert study(grid_x=written).building.grid_x == lines


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("3 × 6000", '"3 × 6000 mm"'),
        ("6000 × 3", "far too many"),
        ("999999999999999999 × 6", "far too many"),
        ("150 × 6", "limit of 100"),
        ("2 × 450 + 300 cm", "has no unit"),
        ("3 × 6.000 mm", "two ways"),
        ("3 × 6 kN", "cannot be converted"),
        ([0, "3 × 6"], "mixes coordinates with spans"),
        (["2 × 6", {"interval": [5, 6]}], "cannot be uncertain"),
        ([6, 6, 6], "For spans"),
        ([6], "For spans"),
        *(
            (each, "cannot be read")
            for each in ("4,5 × 2,5", "0 × 6", "3 × -6", "2 × 3 × 6", "3 × 6 +", "0, 6, 12", "3; 6", "")
        ),
    ],
)
def test_doubtful_spans_are_refused(written, said):
    with pytest.raises(InputError, match=f"building.grid_x.*{said}"):
        study(grid_x=written)


def test_any_series_reads_as_its_lengths_written_out_and_is_echoed():
    rng = random.Random(15)
    for _ in range(40):
        runs = [(rng.randint(1, 9), rng.randrange(2500, 9000, 50)) for _ in range(rng.randint(1, 4))]
        terms = [
            f"{count}{rng.choice(['x', ' × ', '*', '@'])}"
            + rng.choice([f"{mm} mm", f"{mm / 1000:g}m".replace(".", ",")])
            for count, mm in runs
        ]
        sizes = [mm for count, mm in runs for _ in range(count)]
        building = study(grid_y=" + ".join(terms), storey_heights=terms).building
        assert building.storey_heights == pytest.approx([mm / 1000 for mm in sizes])
        assert building.grid_y == tuple(mm / 1000 for mm in accumulate(sizes, initial=0))
    assert (
        spans_in_words(np.diff(study(grid_x="6 × 3 + 4,5").building.grid_x)).render("vi") == "6 nhịp 3 m + 1 nhịp 4,5 m"
    )


def test_a_term_is_held_to_the_keys_limits_and_usual_range():
    with pytest.raises(InputError, match=r"storey_heights\[2\]: Must be at most"):
        study(storey_heights=["5 × 3,3", 330, 3])
    given, schema = tables(storey_heights="2 × 33"), schema_of(KINDS["building"])
    assert [each.values for each in find_slips(schema, given, validate(schema, given))] == [(33, 33)]


@pytest.mark.parametrize(
    ("name", "table", "key"),
    [
        ("bridge", "bridge", "spans"),
        ("infilled-frame", "frame", "bays"),
        ("infilled-frame", "frame", "storey_heights"),
        ("masonry-house", "house", "storey_heights"),
    ],
)
def test_other_kinds_take_series(tmp_path, name, table, key):
    given = example(name, tmp_path)
    given[table][key] = "2 × 4 m + 3,5 m"
    assert getattr(getattr(validate(schema_of(KINDS[name]), given), table), key) == (4, 4, 3.5)


@pytest.mark.parametrize(
    ("names", "weight"),
    [
        (("gạch đặc 220", "Tường gạch đặc dày 220 mm", "gach dac 220", "solid-clay-220", "tường 220 gạch đặc"), 4.50),
        (("gạch chỉ 110", "gạch đinh 110", "solid clay 110"), 2.52),
        (("gạch ống 100", "Hollow clay brick 100", "gạch 6 lỗ 100"), 2.04),
        (("gạch bê tông rỗng 190", "hollow concrete block 190"), 3.20),
        (("AAC 100", "gạch bê tông khí chưng áp 100"), 1.39),
    ],
)
def test_a_preset_weighs_its_masonry_and_two_coats_of_plaster(names, weight):
    for name in names:
        assert preset_wall(name).area_weight == pytest.approx(weight)


@pytest.mark.parametrize(
    ("name", "said"), [("tường 220", "no preset wall"), ("gạch đặc", "thickness"), ("gạch ống 10", "from 70 to 500 mm")]
)
def test_a_wall_needs_its_brick_and_its_thickness(name, said):
    with pytest.raises(InputError, match=rf"infill\[1\].wall: .*{said}"):
        study(infill=[{"wall": name}])


def test_a_preset_infill_has_mean_properties_and_each_key_overrides():
    def masonry(kind="building", **keys):
        return frame(kind, infill=[{"wall": "gạch đặc 220", **keys}]).panels[0].masonry

    own = masonry()
    assert own.strength == pytest.approx(2.83, abs=0.005)
    assert pytest.approx(550 * own.strength) == own.brickwork.E2
    assert (own.brickwork.thickness, own.unit_weight * 0.22) == pytest.approx((0.22, 4.5))
    assert own.shear_strength == pytest.approx(0.29, abs=0.005)
    assert masonry(mortar="M25").strength == pytest.approx(2.27, abs=0.005)  # as Ngô Văn Thuyết has it
    assert masonry(thickness=0.11).unit_weight * 0.11 == pytest.approx(2.52)
    given = masonry(strength=4, shear_strength=0.2, unit_weight=16)
    assert (given.brickwork.E1, given.strength, given.shear_strength, given.unit_weight) == (2200, 4, 0.2, 16)
    assert masonry(material="c").brickwork.E1 == 30_000
    assert masonry("building-fragility").shear_strength is None
    assert masonry("building-fragility", shear_strength=0.2).shear_strength == 0.2


def test_a_wall_on_beams_reaches_the_beam_above():
    def loads(**keys):
        members = [{"kind": "beam-x", "y": "A", "wall": "gạch đặc 110", **keys}]
        return frame(members=members).members.line_load[:, 1, 0]

    assert loads() == pytest.approx([2.52 * 3.1, 2.52 * 2.8, 0])
    assert loads(storeys=1, opening_share="30%") == pytest.approx([0.7 * 2.52 * 3.1, 0, 0])
    assert loads(storeys=3, wall_height=0.9) == pytest.approx([0, 0, 2.52 * 0.9])
    with pytest.raises(InputError, match="on top of storey 3"):
        loads(storeys="2-3")
    with pytest.raises(InputError, match="line_load: This key does not go with wall"):
        loads(line_load=5)


def test_a_preset_gives_a_bearing_wall_and_a_plane_frame_their_masonry(tmp_path):
    def wall(masonry, **keys):
        sizes = {"length": 2, "height": 2, "axial": 100} | keys
        return validate(member.Schema, {"format": 1, "kind": "member", "brick_wall": sizes, "masonry": masonry})

    own = wall({"wall": "hollow clay 200", "mortar": 2.5})
    assert own.brick_wall.thickness == 0.2
    assert (own.masonry.unit, own.masonry.brick, own.masonry.mortar) == ("hollow-clay", 5, 2.5)
    assert wall({"wall": "gạch đặc 220"}, thickness="110 mm").masonry.unit_weight * 0.11 == pytest.approx(2.52)
    with pytest.raises(InputError, match="clay bricks only") as refused:
        wall({"wall": "AAC 200"})
    assert not refused.value.others
    given = example("infilled-frame", Path(tmp_path))
    given["infill"] = {"wall": "gạch đặc 110", "panels": [[2, 1]]}
    brickwork = plane_frame(validate(infilled_frame.Schema, given)).panels[0].brickwork
    assert (brickwork.thickness, brickwork.E1, brickwork.G12) == pytest.approx((0.11, 1557, 623), rel=1e-3)


@pytest.mark.slow
def test_a_buildings_report_says_how_its_shorthand_was_read(tmp_path):
    given = tables(
        grade="M300",
        grid_x="2 × 6 m",
        infill=[{"wall": "solid clay 110", "x": 1, "mortar": "M75"}],
        members=[{"kind": "beam-x", "y": "A", "wall": "gạch rỗng 200", "opening_share": 0.25}],
    )
    given["spectrum"] |= {"ag": 1.0, "S": 1.15, "TB": 0.2, "TC": 0.6, "TD": 2.0}
    (tmp_path / "a.toml").write_text(tomlkit.dumps(given), encoding="utf-8")
    khangchan.run(tmp_path / "a.toml", out=tmp_path / "out", workers=1)
    report = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    # 3.54 kN/m² × 3.1 m × 0.75 = 8.23 kN/m
    for words in ("M300 lấy là B22,5", "2 nhịp 6 m", "cần xác nhận", "7,5*", "gạch rỗng 200", "8,23", "MPa là CB"):
        assert words in report.replace("\N{NO-BREAK SPACE}", " ")
