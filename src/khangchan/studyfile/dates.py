"""The date of a report, as people write one."""

import re
from datetime import date

from khangchan.errors import InputError
from khangchan.text import Text

_DAY_FIRST = re.compile(
    r"(?i)(?:(?:ng[aà]y ?)?(?P<day>\d{1,2}) ?(?:[/.-]|(?=th)) ?)??(?:th[aá]ng ?)?(?P<month>\d{1,2})"
    r" ?(?:[/.-]|,? ?n[aă]m) ?(?P<year>\d{4})"
)
_YEAR_FIRST = re.compile(r"(?P<year>\d{4})[/.-](?P<month>\d{1,2})(?:[/.-](?P<day>\d{1,2})(?:[ T]\d\d:[\d:.+Z-]+)?)?")


def read_date(written: object) -> object:
    """As dd/mm/yyyy or mm/yyyy. Other words, such as a place with the date or a quarter, stay as they were typed."""
    if not isinstance(written, str | date | int) or isinstance(written, bool):
        return written
    text = " ".join(str(written).split())
    if (found := _DAY_FIRST.fullmatch(text) or _YEAR_FIRST.fullmatch(text)) is None:
        return text
    try:
        day = date(int(found["year"]), int(found["month"]), int(found["day"] or 1))
    except ValueError:
        raise InputError(
            Text("Không có ngày “{text}”.", "There is no such date as “{text}”.", text=text),
            Text('Hãy viết ngày trước, tháng sau: "25/03/2026".', 'Write the day before the month: "25/03/2026".'),
        ) from None
    return (f"{day.day:02}/" if found["day"] else "") + f"{day.month:02}/{day.year:04}"
