"""Concrete that a model names by a grade which the import does not take, such as "BT M300"."""

import re
from collections.abc import Iterator

from khangchan.errors import InputError
from khangchan.parts.building.materials import Materials, isotropic
from khangchan.parts.materials.grades import concrete_class, grade_words
from khangchan.structures.layout.objects import Layout
from khangchan.structures.layout.profiles import Material
from khangchan.studyfile.schema import given
from khangchan.text import Hint, Text
from khangchan.units import MPA

_GRADE = re.compile(r"(?<![A-Z])(?:BT|BTCT|BETONG)?((?:M|M[AÁ]C) ?\d{3,4}|B\d\d[.,]5)(?!\d)")
_TOLERANCE = 0.05


def grade_warnings(layout: Layout, materials: Materials) -> Iterator[Text]:
    """Its strength is the model's own, where users often put the cube strength or the design strength."""
    settled = {name.casefold() for name, table in isotropic(materials).items() if given(table, "grade", "fc")}
    for own in dict.fromkeys(each.section.material for each in layout.objects if each.section):
        if not (own and own.concrete and own.fck) or own.grade or own.name.casefold() in settled:
            continue
        if not (found := _GRADE.search(own.name.upper())):
            continue
        try:
            grade = concrete_class(found[1])
        except InputError:
            continue
        expected = Material(own.name, own.E, grade).characteristic_strength or 0.0
        if abs(own.fck - expected) > _TOLERANCE * expected:
            yield Text(
                "Bê tông “{name}” được tính với cường độ mẫu trụ {own:.1f} MPa khai báo trong mô hình, trong khi "
                "{grade} theo tên gọi của nó ứng với {expected:.1f} MPa.{mend}",
                "The concrete “{name}” is given the model's cylinder strength of {own:.1f} MPa, whereas the {grade} "
                "of its name has {expected:.1f} MPa.{mend}",
                name=own.name,
                own=own.fck / MPA,
                grade=grade_words(grade),
                expected=expected / MPA,
                mend=Hint(
                    ' Để tính theo tên gọi, hãy thêm [materials."{name}"] với grade = "{written}".',
                    ' To go by its name, add [materials."{name}"] with grade = "{written}".',
                    name=own.name,
                    written=found[1],
                ),
            )
