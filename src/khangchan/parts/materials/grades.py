"""Grades as drawings give them: a concrete's class or mark, and the marks of bricks and mortar."""

import re
from collections.abc import Iterable
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from khangchan.codes.tcvn5574.materials import CLASS_OF_MARK, CLASSES, EB, HIGHER_CLASS_OF_MARK
from khangchan.errors import InputError
from khangchan.formats.tables.headings import unaccented
from khangchan.parts.sources import TCVN_5574
from khangchan.report.document import Block, Paragraph
from khangchan.text import Text, Words, join

_NUMBER = r"(\d{1,4}(?:\.5|\.0)?)"
_MARK = rf"(?:(?:macm?|mark|m|#){_NUMBER}#?|{_NUMBER}#)"
_CLASS = rf"(?:capdoben|cap|class)?b{_NUMBER}"
# Older standards give a mark in kG/cm², and newer ones in MPa. Only mortar has a mark in both series, M10.
_BRICK_MARKS: dict[float, float] = {
    **{mark: float(mark) for mark in (2.5, 3.5, 5, 7.5, 10, 12.5, 15, 20)},
    **{float(mark): mark / 10 for mark in (35, 50, 75, 100, 125, 150, 200, 250, 300)},
}
_MORTAR_MARKS: dict[float, float] = {
    **{mark: float(mark) for mark in (1, 2.5, 5, 7.5, 15, 20)},
    **{float(mark): mark / 10 for mark in (25, 50, 75, 100, 125, 150, 200)},
}


class MarkedClass(str):
    """A class of concrete that the study gave by its mark. As a string it is the class."""

    mark: int


def _squeezed(written: str) -> str:
    return re.sub(r"[\s\-–]", "", unaccented(written[:100])).replace(",", ".")


def _mark_in(squeezed: str) -> float | None:
    found = re.fullmatch(_MARK, squeezed)
    return float(found[1] or found[2]) if found else None


def concrete_class(written: str) -> str:
    """From "B22,5", "M300", "mác 300", "300#", or a class and its mark together."""
    squeezed = re.sub("^(betong|btct|bt|concrete)", "", _squeezed(written))
    parts = [each for each in re.split(r"[()/]|(?<=[\d#])(?=[bcm])", squeezed) if each]
    marks = [mark for each in parts if (mark := _mark_in(each)) is not None]
    classes = [f"B{float(found[1]):g}" for each in parts if (found := re.fullmatch(_CLASS, each))]
    if len(marks) > 1 or len(classes) > 1 or not 0 < len(marks + classes) == len(parts) or set(classes) - set(CLASSES):
        raise InputError(
            Text(
                "“{grade}” không phải cấp độ bền hay mác của bê tông nặng theo TCVN 5574.",
                "“{grade}” is not a class or a mark of heavy concrete in TCVN 5574.",
                grade=written[:100],
            ),
            Text(
                'Hãy ghi mác, như "M250", hoặc một trong: {known}.',
                'Give a mark, such as "M250", or one of: {known}.',
                known=", ".join(CLASSES),
            ),
        )
    if not marks:
        return classes[0]
    of_mark = _class_of(marks[0])
    if classes == [HIGHER_CLASS_OF_MARK.get(of_mark.mark)]:
        return classes[0]
    if classes and classes[0] != of_mark:
        raise InputError(
            Text(
                "Mác M{mark} được lấy là {own}, không phải {given}.",
                "The mark M{mark} is taken as {own}, not {given}.",
                mark=of_mark.mark,
                own=_class_words(of_mark),
                given=_class_words(classes[0]),
            ),
            Text("Hãy chỉ ghi cấp độ bền, hoặc chỉ ghi mác.", "Give only the class, or only the mark."),
        )
    return of_mark


def _class_of(mark: float) -> MarkedClass:
    if mark in CLASS_OF_MARK:
        found = MarkedClass(CLASS_OF_MARK[int(mark)])
        found.mark = int(mark)
        return found
    if mark < min(CLASS_OF_MARK):
        raise InputError(
            Text(
                "Mác M{mark} thấp hơn M150, mác thấp nhất của bê tông chịu lực. Mác bê tông tính bằng kG/cm².",
                "M{mark} is below M150, the lowest mark of structural concrete. A concrete's mark is in kG/cm².",
                mark=mark,
            ),
            Text(
                "Nếu đây là mác của gạch hoặc vữa, hãy ghi vào brick hoặc mortar của tường.",
                "If it is the mark of a brick or a mortar, give it as the wall's brick or mortar.",
            ),
        )
    raise InputError(
        Text("TCVN 5574:2012 không có mác M{mark}.", "TCVN 5574:2012 has no mark M{mark}.", mark=mark),
        Text(
            "Hãy ghi cấp độ bền, hoặc một trong: {known}.",
            "Give the class, or one of: {known}.",
            known=", ".join(f"M{each}" for each in CLASS_OF_MARK),
        ),
    )


def _lettered(given: object) -> object:
    if isinstance(given, int | float) and not isinstance(given, bool):
        raise InputError(
            Text("Một con số chưa cho biết là mác hay cấp độ bền.", "A number alone may be a mark or a class."),
            Text('Hãy ghi như "M250" hoặc "B20".', 'Write it as "M250" or "B20".'),
        )
    return given


def _strength_of_mark(strengths: dict[float, float], named: str) -> BeforeValidator:
    def read(given: object) -> object:
        mark = _mark_in(re.sub(f"^({named})", "", _squeezed(given))) if isinstance(given, str) else None
        if mark is not None and mark not in strengths:
            raise InputError(
                Text(
                    "Không rõ mác M{mark} tính bằng MPa hay kG/cm².",
                    "It is not clear whether the mark M{mark} is in MPa or in kG/cm².",
                    mark=mark,
                ),
                Text(
                    'Hãy ghi cường độ kèm đơn vị: "{mark} MPa" hoặc "{mark} kG/cm2".',
                    'Give the strength with its unit: "{mark} MPa" or "{mark} kG/cm2".',
                    mark=mark,
                ),
            )
        return given if mark is None else strengths[mark]

    return BeforeValidator(read)


ConcreteGrade = Annotated[str, AfterValidator(concrete_class), BeforeValidator(_lettered)]
OrBrickMark = _strength_of_mark(_BRICK_MARKS, "gach|brick")
OrMortarMark = _strength_of_mark(_MORTAR_MARKS, "vua|mortar")


def _class_words(grade: str) -> Text:
    return Text("B{number:g}", number=float(grade[1:]))


def grade_words(grade: str | None) -> Words | None:
    if isinstance(grade, MarkedClass):
        return Text("{grade} (M{mark})", grade=_class_words(grade), mark=grade.mark)
    return grade and _class_words(grade)


def mark_blocks(grades: Iterable[str | None]) -> list[Block]:
    """Which class each mark was taken as, and which classes lie between the tables' columns."""
    used = [each for each in grades if each]
    marked = {each.mark: each for each in used if isinstance(each, MarkedClass)}
    between = [_class_words(each) for each in dict.fromkeys(used) if each not in EB]
    sentences = []
    if marked:
        taken = (
            Text("M{mark} lấy là {grade}", "M{mark} is taken as {grade}", mark=mark, grade=_class_words(grade))
            for mark, grade in sorted(marked.items())
        )
        sentences.append(
            Text(
                "Mác bê tông được quy đổi sang cấp độ bền theo Phụ lục A của TCVN 5574:2012 (mác ứng với hai cấp thì "
                "lấy cấp thấp hơn): {taken}.",
                "Marks of concrete become classes by Annex A of TCVN 5574:2012 (the lower class, where a mark has "
                "two): {taken}.",
                taken=join(taken),
            )
        )
    if between:
        sentences.append(
            Text(
                "Cường độ và mô đun đàn hồi của {grades} được nội suy tuyến tính giữa hai cấp độ bền liền kề.",
                "The strengths and modulus of {grades} are interpolated between the classes on either side.",
                grades=join(between),
            )
        )
    return [Paragraph(join(sentences, " ")), *([TCVN_5574[2012]] if marked else [])] if sentences else []
