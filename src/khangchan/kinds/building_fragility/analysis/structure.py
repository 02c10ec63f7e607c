"""From any building and its [reinforcement] to a frame of fibre members."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from khangchan.errors import InputError
from khangchan.kinds.building_fragility.schema import Schema
from khangchan.parts.building.reinforcement.placing import Placed, place_bars
from khangchan.parts.building.reinforcement.walls import wall_details
from khangchan.structures.layout.meshing import Meshed
from khangchan.structures.rc_frame.members import AnyDetail, AssumedHoops
from khangchan.structures.rc_frame.model import UPRIGHT, FrameModel, frame_model
from khangchan.structures.rc_frame.roles import Role, find_roles, without_slab_bending
from khangchan.structures.rc_frame.skeleton import Skeleton
from khangchan.structures.rc_frame.struts import infill_struts
from khangchan.structures.rc_frame.wide_columns import with_wide_columns
from khangchan.text import Text, first_few

MOST_MEMBERS = 3000


@dataclass(frozen=True, eq=False)
class Structure:
    frame: FrameModel
    meshed: Meshed  # with its walls still shells, and its slabs unbent
    skeleton: Skeleton
    roles: tuple[Role, ...]  # of each member of the skeleton
    details: tuple[AnyDetail | None, ...]  # likewise
    bars: Placed
    slabs_unbent: bool

    def members(self, wanted: Role) -> list[str]:
        own = [line.name for line, role in zip(self.skeleton.members, self.roles, strict=True) if role == wanted]
        return [*own, *self.skeleton.elastic_walls] if wanted == "elastic" else own

    @property
    def without_hoops(self) -> list[str]:
        members = zip(self.skeleton.members, self.details, strict=True)
        return [line.name for line, detail in members if detail and isinstance(detail.hoops, AssumedHoops)]


def build_structure(study: Schema, found: Meshed, *, gauged: bool = False) -> Structure:
    _refuse_published_walls(study, found)
    unbent = without_slab_bending(found)
    skeleton = with_wide_columns(unbent)
    roles, tested = find_roles(skeleton), study.analysis.tested
    for where, cause, mend in _unmodelled(study, skeleton, roles):
        raise InputError(cause, mend, where=where)
    wanted = [each == "fibre" for each in roles[: len(unbent.members)]]
    bars = place_bars(unbent, wanted, study.reinforcement, tested=tested)
    details = (*bars.details, *wall_details(skeleton, study.reinforcement))
    struts = infill_struts(unbent.building, tested=tested)
    frame = frame_model(skeleton, details, struts, tested=tested, gauged=gauged)
    return Structure(frame, unbent, skeleton, roles, details, bars, unbent is not found)


def _refuse_published_walls(study: Schema, found: Meshed) -> None:
    walls = [area.name for area in found.drawn.areas if area.kind == "wall" and area.section]
    if walls and not study.analysis.tested:
        raise InputError(
            Text(
                "Mô hình đã công bố không có vách: {names}.",
                "The published model has no walls: {names}.",
                names=_few(walls),
            ),
            Text('Hãy bỏ vách, hoặc dùng analysis.model = "tested".', 'Remove them, or use analysis.model = "tested".'),
            where=next(
                (f"building.{key}" for key in ("walls", "cores") if getattr(study.building, key, ())), "building"
            ),
        )


def _unmodelled(study: Schema, skeleton: Skeleton, of_members: Sequence[Role]) -> Iterator[tuple[str, Text, Text]]:
    roles = list(zip(skeleton.members, of_members, strict=True))
    if (count := sum(own == "fibre" for _, own in roles)) > MOST_MEMBERS:
        vi, en = "Khung có {n} cấu kiện; giới hạn là {most}.", "The frame has {n} members; the limit is {most}."
        mend = Text(
            "Hãy phân tích riêng từng khối nhà, hoặc cho dầm phụ liên kết khớp.",
            "Take each block alone, or pin secondary beams.",
        )
        yield "building", Text(vi, en, n=count, most=MOST_MEMBERS), mend
    for kinds, fewest in ((UPRIGHT, 1), (("beam", "lintel"), 0)):
        elastic = [line.name for line, own in roles if line.kind in kinds and own == "elastic"]
        if sum(line.kind in kinds and own == "fibre" for line, own in roles) < max(len(elastic), fewest):
            vi = "Không chia được phần lớn cột hoặc dầm thành thớ: {names}."
            en = "Most of the columns or of the beams cannot be cut into fibres: {names}."
            mend = Text(
                "Cần cấu kiện bê tông, tiết diện chữ nhật (b và h), hoặc cột tròn (d).",
                "They must be of concrete, and rectangles (b and h) or round columns (d).",
            )
            yield "building", Text(vi, en, names=_few(elastic) or "–"), mend
    for number, infill in enumerate(study.building.infill, 1):
        if not infill.remove and infill.strength is None and infill.wall is None:
            cause = Text("Thanh chống cần cường độ chịu nén của khối xây.", "A strut needs the masonry's strength.")
            mend = Text("Hãy cho cường độ trung bình (MPa).", "Give its mean in compression (MPa).")
            yield f"building.infill[{number}].strength", cause, mend


def _few(names: list[str]) -> str:
    return ", ".join(first_few(dict.fromkeys(names), 4))
