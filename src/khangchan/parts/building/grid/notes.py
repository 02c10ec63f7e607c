"""The assumptions behind a grid building's model, in words for its report."""

from collections.abc import Iterator

import numpy as np

from khangchan.arrays import Bools
from khangchan.parts.building.grid.schema import BuildingTable
from khangchan.parts.building.grid.walls.report import near_misses, wall_notes
from khangchan.parts.building.infill.report import infill_notes
from khangchan.parts.building.materials import METAL_MODULUS
from khangchan.structures.grid.frame import BAY, COLUMN, JOINTS, GridFrame, around
from khangchan.structures.layout.grid_lines import TOLERANCE
from khangchan.text import Text, key_hint

_LOWEST_USUAL_STOREY = 2.4  # m


def modelling_notes(building: BuildingTable, frame: GridFrame) -> tuple[Text, ...]:
    return (
        *_stiffness_notes(building, frame),
        *_load_notes(building, frame),
        *(wall_notes(frame) if frame.walls else ()),
        *(infill_notes(frame.panels, frame.element_size) if frame.panels else ()),
    )


def modelling_warnings(frame: GridFrame) -> tuple[Text, ...]:
    return (*_levels_for_heights(frame), *_warnings(frame), *(near_misses(frame) if frame.walls else ()))


def _levels_for_heights(frame: GridFrame) -> Iterator[Text]:
    heights = frame.grid.heights
    if len(heights) > 1 and (np.diff(heights) >= _LOWEST_USUAL_STOREY).all():
        yield Text(
            "Mỗi tầng cao hơn hẳn tầng dưới, và nhà cao {total:g} m. Cần nhập chiều cao của từng tầng{key}, "
            "không phải cao độ sàn.",
            "Each storey is much taller than the one below, and the building is {total:g} m high. Give "
            "each storey's own height{key}, not the floors' levels.",
            key=key_hint("storey_heights"),
            total=float(np.sum(heights)),
        )


def _stiffness_notes(building: BuildingTable, frame: GridFrame) -> Iterator[Text]:
    yield Text(
        "Khung không gian đàn hồi tuyến tính. Mỗi sàn tuyệt đối cứng trong mặt phẳng của nó (4.3.1(4)) và không góp "
        "vào độ cứng uốn của dầm.{infill}",
        "A linear elastic space frame. Each floor is rigid in its own plane (4.3.1(4)) and adds nothing to the beams' "
        "bending stiffness.{infill}",
        infill="" if frame.panels else Text(" Không xét độ cứng của tường chèn.", " Infill walls add no stiffness."),
    )
    support = Text("liên kết khớp", "pinned") if frame.pinned_base else Text("ngàm", "fixed")
    yield Text(
        "Chân cột {support}; không xét biến dạng của móng.",
        "Column bases are {support}; the foundation does not deform.",
        support=support,
    )
    yield Text(
        "Độ cứng uốn nhân với {factor} (4.3.1(7)), trừ các cấu kiện được nêu riêng. Độ cứng dọc trục và độ cứng xoắn "
        "không giảm.",
        "Bending stiffness is multiplied by {factor} (4.3.1(7)), unless a member has its own factor. Axial and St "
        "Venant torsional stiffness are not reduced.",
        factor=building.stiffness_factor,
    )
    if building.shear_deformation:
        yield Text(
            "Có xét biến dạng cắt, độ cứng cắt nhân với {factor} (4.3.1(7)), trừ các cấu kiện được nêu riêng.",
            "Members deform in shear, with the shear stiffness multiplied by {factor} (4.3.1(7)), unless a member "
            "has its own factor.",
            factor=building.shear_stiffness_factor,
        )
    else:
        yield Text("Không xét biến dạng cắt.", "Shear deformation is left out.")
    if frame.rigid_share:
        yield Text(
            "Vùng cứng đầu thanh lấy bằng {share:.0%} đoạn cấu kiện nằm trong nút.",
            "{share:.0%} of the length of each member inside a joint is rigid.",
            share=frame.rigid_share,
        )
    else:
        yield Text(
            "Cấu kiện tính theo trục, không có vùng cứng đầu thanh.",
            "Members run between centre lines, with no rigid ends.",
        )


def _load_notes(building: BuildingTable, frame: GridFrame) -> Iterator[Text]:
    if building.floor_mass is None:
        yield Text(
            "Trọng lượng cột chia đều cho hai đầu; dầm tính giữa hai mép cột, với toàn bộ chiều cao; sàn tính đến "
            "trục. Khối lượng của tải trọng trên dầm đặt tại sàn đỡ nó.",
            "Half of a column's weight goes to each end; beams weigh between column faces, at full depth; slabs reach "
            "the grid lines. Line loads count as mass at the floor that carries them.",
        )
    else:
        yield Text(
            "Khối lượng sàn đã cho là toàn bộ khối lượng, kể cả cấu kiện. Tải trọng đứng lấy bằng trọng lượng của nó.",
            "The given floor mass is the whole mass, members included. Its weight is taken as the gravity load.",
        )
    yield Text(
        "Tải trọng sàn truyền vào dầm theo diện chịu tải hình thang và tam giác (45°).",
        "Floor loads reach the beams by tributary trapezoids and triangles (45°).",
    )
    if frame.floors.mass_offset.any():
        yield Text(
            "Độ lệch đã cho chỉ dời tâm khối lượng; mô men quán tính quanh tâm và tải trọng đứng giữ nguyên.",
            "The given offset moves only the centre of mass; the inertia about it and the gravity loads are unchanged.",
        )


def _warnings(frame: GridFrame) -> Iterator[Text]:
    members, kinds = frame.members, frame.grid.kinds
    edges = around(frame.floors.present)
    without_shear_area = np.isinf(members.section_property("As2") + members.section_property("As3"))
    findings = {
        Text(
            "Cấu kiện kim loại đang bị giảm độ cứng như bê tông nứt; hãy lấy hệ số độ cứng uốn và cắt bằng 1{keys}",
            "Metal members have their stiffness reduced as for cracked concrete; set both its factors to 1{keys}",
            keys=key_hint("stiffness_factor, shear_stiffness_factor"),
        ): members.present
        & (members.E / 1000 > METAL_MODULUS)
        & (np.minimum(members.bending_factor, members.shear_factor) < 1),
        Text(
            "Tiết diện thiếu diện tích chịu cắt A~s2~ hoặc A~s3~ không có biến dạng cắt theo phương đó",
            "Sections with no A~s2~ or A~s3~ do not deform in shear that way",
        ): members.present & without_shear_area & np.isfinite(members.shear_factor),
        Text(
            "Cạnh ô sàn không có dầm: tải trọng truyền thẳng vào hai nút đầu cạnh, độ cứng của bản không được xét",
            "Slab edges have no beam: their load goes straight to the joints at their ends, and the slab adds no "
            "stiffness",
        ): edges & ~members.present & (kinds != BAY) & (kinds != COLUMN) & (frame.in_walls < 1),
        Text(
            "Dầm đỡ cột; thành phần thẳng đứng của động đất (4.3.3.5.2) chưa được xét",
            "Beams carry columns; the vertical component of the earthquake (4.3.3.5.2) is not included",
        ): _planted_columns(frame),
    }
    for words, cells in findings.items():
        if cells.any():
            yield Text(
                "{words} (số lượng: {count}, ví dụ {name}).",
                "{words} ({count} in all, such as {name}).",
                words=words,
                count=int(cells.sum()),
                name=frame.grid.names(tuple(each[:1] for each in np.nonzero(cells)))[0],
            )


def _planted_columns(frame: GridFrame) -> Bools:
    columns = frame.members.present[JOINTS]
    planted = np.zeros(frame.grid.shape, dtype=bool)
    planted[1:, ::2, ::2] = columns[1:] & ~columns[:-1]
    for wall in frame.walls:
        planted[1:][wall.storeys[:-1]] &= wall.distance(frame.grid.centres) > TOLERANCE
    return planted
