"""An ETABS text model as a Layout, with an account of whatever is left out."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from khangchan.errors import InputError, located
from khangchan.fem.model import DIRECTIONS
from khangchan.formats.e2k import effects
from khangchan.formats.e2k.actions import Actions, mass_warnings, read_actions
from khangchan.formats.e2k.areas import read_areas
from khangchan.formats.e2k.document import EXPORT_AGAIN, E2kDocument, read_document
from khangchan.formats.e2k.geometry import Geometry
from khangchan.formats.e2k.grids import read_grid_lines
from khangchan.formats.e2k.imported import ImportedModel, Shortfall
from khangchan.formats.e2k.ledger import Ledger
from khangchan.formats.e2k.lines import read_lines
from khangchan.formats.e2k.links import Links
from khangchan.formats.e2k.loads import Loads
from khangchan.formats.e2k.points import flexible_diaphragms, read_points
from khangchan.formats.e2k.records import MEND_IN_ETABS, Records, refusal
from khangchan.structures.layout import Layout
from khangchan.text import Text

LIMIT_OBJECTS = 150_000
WIDEST_MERGE = 0.05  # m

_INACTIVE = Shortfall(
    Text(
        "Việc khóa bậc tự do của toàn mô hình (ở đây cả sáu đều hoạt động)",
        "Degrees of freedom switched off for the whole model (here all six are active)",
    ),
    Text(
        "Nhà được tính không gian như TCVN 9386 yêu cầu, nên có thêm các dạng dao động và chu kỳ dài hơn trong ETABS.",
        "The building is analysed in space, as TCVN 9386 asks, so it has more modes and longer periods than in ETABS.",
    ),
)
_SIMPLIFIED = Shortfall(
    Text(
        "Các đơn giản hóa của mô hình phân tích (ở đây tính toàn bộ kết cấu như đã vẽ)",
        "Simplifications of the analysis model (here the whole structure is analysed as drawn)",
    ),
    effects.STIFFER,
)
_AS_IN_ETABS = Text(
    "Các hệ số điều chỉnh độ cứng được giữ như trong mô hình. Giống ETABS, độ lệch trục của thanh chỉ ảnh hưởng đến độ "
    "cứng khi mô hình có khai báo; phân tích tuyến tính không xét khớp dẻo, giới hạn kéo nén và tính một chiều của lò "
    "xo.",
    "The model's own stiffness modifiers stand. As in ETABS, insertion points alter stiffness only where asked to, and "
    "hinges, tension and compression limits and one-way springs take no part in a linear analysis.",
)
_MESH = Text(
    "Tấm mà ETABS chia lưới được chia theo lưới của khangchan, và các cạnh kề nhau luôn được liên kết.",
    "Areas that ETABS meshes are divided by khangchan's own mesh, and edges that meet are always joined.",
)


def read_e2k(path: str | Path) -> ImportedModel:
    """Read an .e2k or .$et file."""
    with located(file=str(path)):
        return import_document(read_document(path))


def import_document(document: E2kDocument) -> ImportedModel:
    records, ledger = Records(document), Ledger()
    _check_whole(records)
    _check_simplifications(records, ledger)
    actions = read_actions(records, ledger)
    with records.faults.gathered():
        geometry = Geometry(records, ledger)
        loads = Loads(records, ledger, actions.patterns)
        layout = _layout(records, ledger, geometry, loads, actions)
        loads.close()
    records.faults.refuse()
    if not any(line.section for line in layout.lines) and not any(area.section for area in layout.areas):
        cause = Text("Mô hình không có cấu kiện nào có tiết diện.", "The model has no member with a section.")
        raise InputError(cause, MEND_IN_ETABS)
    layout = _with_directions(layout, records, ledger)
    ledger.close_file(records)
    doubts = [document.doubt] if document.doubt and _has_foreign_names(document) else []
    return ImportedModel(
        layout,
        document.version,
        f"{document.force_unit}, {document.length_unit}",
        ledger.left_out(),
        (*ledger.notes, _AS_IN_ETABS, *([_MESH] if layout.areas else [])),
        (*doubts, *ledger.warnings, *mass_warnings(actions, loads.loaded)),
        ledger.left_out(slight=True),
    )


def _layout(records: Records, ledger: Ledger, geometry: Geometry, loads: Loads, actions: Actions) -> Layout:
    points, areas = read_points(records, ledger, geometry, loads), read_areas(records, ledger, geometry, loads)
    lines = read_lines(records, ledger, geometry, loads)
    grounded, linking = Links(records, ledger).objects(geometry)
    diaphragms = {point.diaphragm for point in points} | {area.diaphragm for area in areas}
    return Layout(
        base=geometry.levels[0].elevation,
        levels=tuple(geometry.levels[1:]),
        points=(*points, *grounded),
        lines=(*lines, *linking),
        areas=areas,
        rigid_diaphragms=frozenset(filter(None, diaphragms)) - flexible_diaphragms(records, ledger),
        self_weight={name: factor for name, factor in actions.self_weight.items() if name in actions.patterns},
        mass_source=actions.mass,
        gravity=actions.gravity,
        characteristic={name: (nature, 1.0) for name, nature in actions.natures.items()},
        p_delta=actions.p_delta,
        p_delta_from_mass=actions.p_delta_from_mass,
        tolerance=_merge_tolerance(records),
        grid_lines=read_grid_lines(records),
    )


def _merge_tolerance(records: Records) -> float:
    stated = [row.amount("MERGETOL", 0.0, length=1) for row in records.each("PREFERENCE", 0)]
    return min(max([Layout.tolerance, *stated]), WIDEST_MERGE)


def _has_foreign_names(document: E2kDocument) -> bool:
    return not all(word.isascii() for line in document.lines for word in line.words)


def _check_whole(records: Records) -> None:
    """The mass source comes late in the file, so one cut short would still make a model, and a wrong one."""
    closing = records.document.sections[-1].title in ("LOG", "END OF MODEL FILE")
    if not records.lines("END") and not closing:
        cause = Text("Tệp bị cụt: thiếu dòng END ở cuối.", "The file is cut short: its closing END is missing.")
        raise refusal(records.document.lines[-1], cause, EXPORT_AGAIN)
    if sum(len(records.lines(f"{kind}ASSIGN")) for kind in ("POINT", "LINE", "AREA")) > LIMIT_OBJECTS:
        cause = Text(
            "Mô hình vượt giới hạn {n} đối tượng.", "The model is over the limit of {n} objects.", n=LIMIT_OBJECTS
        )
        raise InputError(cause, Text("Hãy xuất riêng từng khối nhà.", "Export each block of the building by itself."))


def _with_directions(layout: Layout, records: Records, ledger: Ledger) -> Layout:
    """A plane frame is held across its plane, as in ETABS. Any other structure moves in all six directions."""
    words = " ".join(word for line in records.lines("ACTIVEDOF")[-1:] for word in line.words[1:]).upper().split()
    inactive = [direction for direction in DIRECTIONS if words and direction not in words]
    places = [place for line in layout.lines if line.section for place in line.ends]
    places += [place for area in layout.areas if area.section for place in area.corners]
    for axis, across in enumerate((("UX", "RY", "RZ"), ("UY", "RX", "RZ"))):
        if across[0] in inactive and np.ptp([place[axis] for place in places]) <= WIDEST_MERGE:
            vi = "Mô hình phẳng chỉ được đánh giá theo phương {along}; các kết quả theo {across} không có ý nghĩa."
            en = "A plane model is assessed along {along} only; the results along {across} mean nothing."
            ledger.warnings.append(Text(vi, en, along="YX"[axis], across="XY"[axis]))
            layout = replace(layout, fixed=tuple(direction in across for direction in DIRECTIONS))
            inactive = [direction for direction in inactive if direction not in across]
            break
    for direction in inactive:
        ledger.leave_out(_INACTIVE, direction)
    return layout


def _check_simplifications(records: Records, ledger: Ledger) -> None:
    for line in records.lines("ANALYSISMODELINFO"):
        for key, value in pairwise(word.upper() for word in line.words):
            simplifies = key.startswith(("REPLACE", "MODEL")) and value == "YES"
            if simplifies or (key == "STRUCTUREOPTION" and "GROUP" in value):
                ledger.leave_out(_SIMPLIFIED, key)
