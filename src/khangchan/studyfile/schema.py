"""The base of every table in a study file."""

import unicodedata
from collections.abc import Collection
from difflib import get_close_matches
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict

from khangchan.errors import InputError, UnreadError
from khangchan.studyfile.dates import read_date
from khangchan.studyfile.fields import field
from khangchan.text import Text, first_few

FORMAT = 1


class Table(BaseModel):
    # Building validators on first use keeps the start of the command quick.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    # Its name in the form's menu, where a key takes one of several tables.
    form_label: ClassVar[Text | None] = None

    if not TYPE_CHECKING:  # or the type checker would let any attribute pass

        def __getattr__(self, name: str) -> Any:
            # Only a table of a refused study lacks a key: see `salvage`.
            if name in type(self).model_fields:
                raise UnreadError(name)
            return super().__getattr__(name)


def _on_one_line(written: object) -> object:
    return plain_name(written) if isinstance(written, str) else written


_Name = Annotated[str, BeforeValidator(_on_one_line)]


class ProjectTable(Table):
    name: _Name = field("", ("Tên công trình", "Project"), max_length=500)
    address: _Name = field(
        "",
        ("Địa điểm xây dựng", "Address"),
        ("Chỉ để in trên bìa, không dùng để tra gia tốc nền.", "Only printed: it does not set the seismic action."),
        max_length=500,
    )
    client: _Name = field("", ("Chủ đầu tư", "Client"), max_length=500)
    firm: _Name = field("", ("Đơn vị thiết kế", "Design firm"), max_length=500)
    author: _Name = field("", ("Người tính", "Prepared by"), max_length=500)
    checker: _Name = field("", ("Người kiểm tra", "Checked by"), max_length=500)
    date: Annotated[str, BeforeValidator(read_date), BeforeValidator(_on_one_line)] = field(
        "",
        ("Ngày lập", "Date"),
        ("Ví dụ 25/03/2026 hoặc tháng 3 năm 2026.", "Such as 25/03/2026, with the day first, or 03/2026."),
        max_length=100,
    )
    logo: str = field("", ("Tệp ảnh logo", "Logo file"), ("Ảnh PNG hoặc JPEG.", "PNG or JPEG."), max_length=1000)


class ReportTable(Table):
    uncertainty: bool = field(
        True,
        ("In chương về các số liệu bất định", "Print the chapter on uncertain inputs"),
        ("Kết quả và kết luận không thay đổi.", "The results and the conclusion are the same either way."),
    )


class Study(Table):
    format: Literal[1] = field(..., ("Phiên bản định dạng", "Format version"))
    kind: str = field(..., ("Loại bài toán", "Kind of study"))
    title: str = field("", ("Tên bài toán, in ở đầu báo cáo", "Title at the head of the report"), max_length=500)
    project: ProjectTable = field(ProjectTable, ("Thông tin trên bìa thuyết minh", "The report's cover"))
    report: ReportTable = field(ReportTable, ("Nội dung thuyết minh", "What the report holds"))


def plain_name(written: str) -> str:
    return " ".join(unicodedata.normalize("NFC", written).split())


def unknown_key(key: str, known: Collection[str]) -> InputError:
    return InputError(Text("Không biết mục này.", "Unknown key."), suggestion(key, known), where=key)


def nearest(word: str, known: Collection[str]) -> list[str]:
    """The known word that is most like it, if any is."""
    by_lower_case = {name.lower(): name for name in known}
    return [by_lower_case[each] for each in get_close_matches(word.lower()[:100], by_lower_case, n=1)]


def suggestion(word: str, known: Collection[str]) -> Text:
    """Point to the nearest known word, or list them all if none is near."""
    for name in nearest(word, known):
        return Text("Có phải là “{name}”?", "Did you mean “{name}”?", name=name)
    return Text("Có thể dùng: {names}.", "Known: {names}.", names=", ".join(first_few(known, 60)))


def given(table: Table, *keys: str) -> dict[str, Any]:
    """Those of the keys that have a value, with it."""
    return {key: getattr(table, key) for key in keys if getattr(table, key) is not None}
