"""The modes and the mass of a building, from the tables that ETABS exports."""

import re
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats, Ints
from khangchan.errors import InputError
from khangchan.formats.e2k.document import STANDARD_GRAVITY
from khangchan.formats.tables import ColumnSpec, DataTable, TableFile
from khangchan.formats.tables.headings import key
from khangchan.formats.tables.labels import Labels
from khangchan.text import Text, key_hint
from khangchan.units import G

MOST_MODES = 1000

_MODAL_TITLES = ("Modal Participating Mass Ratios", "Modal Participating Mass Ratio", "Modal Mass Ratios")
# These have the same columns, with another meaning.
_LOOKALIKE_TITLES = ("Modal Direction Factors", "Modal Participation Factors")
_MODAL_COLUMNS = (
    ColumnSpec("Case", ["Output Case", "Modal Case", "Load Case", "trường hợp"], "text", required=False),
    ColumnSpec("Mode", ["Step Number", "StepNum", "Mode Number", "dạng", "dạng dao động"], "integer", required=False),
    ColumnSpec("Period", ["T", "chu kỳ", "chu kì"], unit="s"),
    ColumnSpec("UX", ["X-Trans"]),
    ColumnSpec("UY", ["Y-Trans"]),
    *(ColumnSpec(name, required=False) for name in ("RZ", "SumUX", "SumUY")),
)
_STOREY = ColumnSpec("Story", ["Storey", "tầng"], "text")
_STOREY_TITLES = ("Mass Summary by Story",)
_STOREY_COLUMNS = (_STOREY, ColumnSpec("UX", ["Mass X"], unit="t"), ColumnSpec("UY", ["Mass Y"], unit="t"))
_DIAPHRAGM_TITLES = ("Centers Of Mass And Rigidity", "Mass Summary by Diaphragm", "Center Mass Rigidity")
_DIAPHRAGM_COLUMNS = (
    _STOREY,
    ColumnSpec("Diaphragm", kind="text", required=False),
    ColumnSpec("Mass X", unit="t"),
    ColumnSpec("Mass Y", unit="t"),
)
_ROUNDING = 0.02  # how far a sum of printed ratios may stray
_SHORTEST_PERIOD = 1e-6  # stands for a period that was printed as 0.000
_EXPORT_AGAIN = Text("Hãy xuất lại nguyên bảng từ ETABS.", "Export the whole table from ETABS again.")
_GIVE_MASS = Text("Hãy khai báo total_mass trong [building].", "Give total_mass in [building].")


@dataclass(frozen=True, eq=False)
class ModalTable:
    case: str  # "" where the table names none
    periods: Floats
    mass_ratios: dict[str, Floats]  # x, y and, if the table has it, rz
    percentages: bool  # whether bare numbers were taken for percentages
    warnings: tuple[Text, ...]


@dataclass(frozen=True)
class MassTable:
    title: str
    names: tuple[str, ...]
    masses: tuple[float, ...]  # t
    warnings: tuple[Text, ...]


def read_modes(tables: TableFile, case: str | None = None) -> ModalTable:
    part = tables.titled(*_MODAL_TITLES)
    if part is None and tables.titled(*_LOOKALIKE_TITLES):
        cause = Text("Tệp không có bảng “{title}”.", "The file lacks the table “{title}”.", title=_MODAL_TITLES[0])
        raise InputError(cause, _EXPORT_AGAIN, file=tables.file)
    table = (part or tables).read(_MODAL_COLUMNS)
    case, rows, warnings = _choose_case(table, case)
    rows = _in_order(table, rows)
    periods = table.numbers("Period")[rows]
    if (wrong := (periods < 0) | (periods.max() == 0)).any():
        cause = Text("Chu kỳ phải lớn hơn 0.", "A period must be positive.")
        raise table.refusal(rows[wrong.argmax()], cause, _EXPORT_AGAIN, column="Period")
    # Version 9 prints percentages without saying so; ratios cannot add up to more than 1.
    percentages = bool(max(table.numbers(name)[rows].sum() for name in ("UX", "UY")) > 1 + _ROUNDING)
    columns = {"x": "UX", "y": "UY"} | ({"rz": "RZ"} if np.isfinite(table.numbers("RZ")[rows]).all() else {})
    ratios = {axis: _ratios(table, rows, name, percentages) for axis, name in columns.items()}
    return ModalTable(case, np.maximum(periods, _SHORTEST_PERIOD), ratios, percentages, (*table.warnings, *warnings))


def read_mass(tables: TableFile) -> MassTable:
    """The mass above the base: by storey where that table was exported, otherwise that of the diaphragms."""
    for titles, columns in ((_STOREY_TITLES, _STOREY_COLUMNS), (_DIAPHRAGM_TITLES, _DIAPHRAGM_COLUMNS)):
        for title in titles:
            if part := tables.titled(title):
                return _mass_table(part.read(columns), title)
    raise InputError(
        Text(
            "Tệp không có bảng khối lượng “Mass Summary by Story” hay “Centers Of Mass And Rigidity”.",
            "The file has neither “Mass Summary by Story” nor “Centers Of Mass And Rigidity” to give the mass.",
        ),
        Text("Hãy xuất thêm một bảng đó, hoặc khai báo total_mass.", "Export one of them too, or give total_mass."),
        file=tables.file,
    )


def _choose_case(table: DataTable, wanted: str | None) -> tuple[str, Ints, list[Text]]:
    spellings: dict[str, str] = {}
    cases = [spellings.setdefault(case.casefold(), case) for case in table.texts("Case")]
    for at in range(1, len(cases)):
        cases[at] = cases[at] or cases[at - 1]  # merged cells
    names = list(dict.fromkeys(cases))
    sought = wanted or (names[0] if len(names) == 1 else "Modal")
    found = Labels(names).find(sought)
    listed = ", ".join(names[:20]) or "–"
    if found is None:
        raise InputError(
            Text("Bảng có các trường hợp dao động: {names}.", "The table's modal cases are: {names}.", names=listed),
            Text("Hãy chọn một bằng modal_case trong [building].", "Choose one with modal_case in [building]."),
            file=table.file,
        )
    warning = Text(
        "Bảng có nhiều trường hợp dao động ({names}); đã dùng “{name}”. Có thể chọn trường hợp khác{key}.",
        "The table has several modal cases ({names}); “{name}” is used. Another can be chosen{key}.",
        key=key_hint("modal_case"),
        names=listed,
        name=found,
    )
    rows = np.flatnonzero([case == found for case in cases])
    return found, rows, [warning] if wanted is None and len(names) > 1 else []


def _in_order(table: DataTable, rows: Ints) -> Ints:
    if len(rows) > MOST_MODES:
        cause = Text("Vượt giới hạn {most} dạng dao động.", "More than the limit of {most} modes.", most=MOST_MODES)
        raise table.refusal(rows[MOST_MODES], cause, Text("Hãy xóa các dạng cao.", "Delete the highest modes."))
    if "Mode" not in table:
        return rows[np.argsort(-table.numbers("Period")[rows], kind="stable")]
    rows = rows[np.argsort(table.numbers("Mode")[rows], kind="stable")]
    for number, row in enumerate(rows, 1):
        if table.numbers("Mode")[row] != number:
            vi = "Ở đây phải là dạng {number}: có dạng dao động bị thiếu hoặc bị lặp."
            cause = Text(vi, "Mode {number} belongs here: a mode is missing or repeated.", number=number)
            raise table.refusal(row, cause, _EXPORT_AGAIN, column="Mode")
    return rows


def _ratios(table: DataTable, rows: Ints, name: str, percentages: bool) -> Floats:
    def scaled(column: str) -> Floats:
        marked = re.search("%|percent|phantram", key(table.units.get(column, "")))
        return table.numbers(column)[rows] / (100 if percentages and not marked else 1)

    ratios = scaled(name)
    if (wrong := (ratios < 0) | (ratios.cumsum() > 1 + _ROUNDING)).any():
        cause = Text(
            "Đây không phải tỷ số khối lượng hữu hiệu: chúng không âm và có tổng không quá 100%.",
            "These are not participating mass ratios, which are never negative and add up to 100% at most.",
        )
        mend = Text("Hãy xuất bảng “{title}”.", "Export the table “{title}”.", title=_MODAL_TITLES[0])
        raise table.refusal(rows[wrong.argmax()], cause, mend, column=name)
    if (wrong := np.abs(scaled(f"Sum{name}") - ratios.cumsum()) > _ROUNDING).any():
        vi = "Số này khác tổng của cột {name}: có hàng bị thiếu hoặc bị sửa."
        cause = Text(vi, "This is not the sum of the column {name}: a row is missing or was changed.", name=name)
        raise table.refusal(rows[wrong.argmax()], cause, _EXPORT_AGAIN, column=f"Sum{name}")
    return ratios


def _mass_table(table: DataTable, title: str) -> MassTable:
    by_storey = "UX" in table
    storeys = table.texts("Story")
    names = [" ".join(pair).strip() for pair in zip(storeys, table.texts("Diaphragm"), strict=True)]
    if len(set(names)) < len(names):
        last = {name: at for at, name in enumerate(names)}
        cause = Text("Tầng này có ở hai hàng.", "This storey is in two rows.")
        raise table.refusal(next(at for at, name in enumerate(names) if last[name] != at), cause, _GIVE_MASS)
    # The mass on the supports does not move, and ETABS leaves it out of its ratios.
    rows = [at for at, storey in enumerate(storeys) if key(storey) != "base"]
    along_x, along_y = (_tonnes(table, rows, name) for name in (("UX", "UY") if by_storey else ("Mass X", "Mass Y")))
    warnings = list(table.warnings)
    if not by_storey:
        vi = (
            "Khối lượng lấy từ bảng “{title}”, chỉ gồm phần gắn vào các sàn cứng. Nếu có khối lượng nằm ngoài thì "
            "lực cắt đáy bị thiếu: hãy xuất thêm “Mass Summary by Story” hoặc cho tổng khối lượng{key}."
        )
        en = (
            "The mass is from “{title}”, which holds only what is tied to diaphragms. Any mass outside them makes "
            "the base shear too small: export “Mass Summary by Story” too, or give the total mass{key}."
        )
        warnings.append(Text(vi, en, title=title, key=key_hint("total_mass")))
    elif len(rows) == len(storeys):
        vi = "Bảng khối lượng không có tầng tên “Base” nên mọi hàng đều được tính, kể cả hàng ở cao độ ngàm nếu có."
        en = "No storey in the mass table is named “Base”, so every row is counted, even one at the supports."
        warnings.append(Text(vi, en))
    if not np.isclose(along_x.sum(), along_y.sum(), rtol=1e-3):
        vi = "Khối lượng theo X ({x} t) và theo Y ({y} t) khác nhau; giá trị lớn hơn được dùng cho cả hai phương."
        en = "The mass along X ({x} t) differs from that along Y ({y} t); the larger is used for both."
        warnings.append(Text(vi, en, x=float(along_x.sum()), y=float(along_y.sum())))
    masses = max(along_x, along_y, key=np.sum)
    if masses.sum() == 0:
        raise table.refusal(0, Text("Tổng khối lượng bằng 0.", "The total mass is zero."), _GIVE_MASS)
    return MassTable(title, tuple(names[at] for at in rows), tuple(masses.tolist()), tuple(warnings))


def _tonnes(table: DataTable, rows: list[int], name: str) -> Floats:
    if not (unit := table.units[name]):
        cause = Text("Bảng không ghi đơn vị khối lượng.", "The table does not state its unit of mass.")
        raise table.refusal(0, cause, _GIVE_MASS, column=name)
    # ETABS's kgf and tonf rest on standard gravity, ours on 9.81.
    masses = table.numbers(name)[rows] * (STANDARD_GRAVITY / G if re.match(r"(?i)(kg|t|ton)f?\W+s", unit) else 1)
    if (masses < 0).any():
        cause = Text("Khối lượng không thể âm.", "A mass cannot be negative.")
        raise table.refusal(rows[masses.argmin()], cause, _EXPORT_AGAIN, column=name)
    return masses
