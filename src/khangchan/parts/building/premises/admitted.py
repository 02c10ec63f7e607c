"""The behaviour factor in use, against the greatest that the building admits."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from khangchan.assessment.directions import AXES
from khangchan.codes.tcvn9386 import behaviour
from khangchan.parts.action import Action
from khangchan.parts.action.calculations import describe
from khangchan.parts.building.premises.finding import Premises
from khangchan.text import Hint, Text, key_hint

_ROUNDING = 0.005  # of a q given to two decimals


@dataclass(frozen=True)
class ExcessiveQ:
    axis: str
    used: float
    building: behaviour.Classification
    needs_DCH: bool  # the study names no class, and only the highest admits its q

    @property
    def limit(self) -> float:
        return behaviour.q(self.building)

    @property
    def finding(self) -> Text:
        return Text(
            "q = {used:.2f} lớn hơn giá trị {limit:.2f} cho phép đối với nhà này ({building}; 5.2.2.2).",
            "q = {used:.2f} is above the {limit:.2f} that the building admits ({building}; 5.2.2.2).",
            used=self.used,
            limit=self.limit,
            building=describe(self.building),
        )

    @property
    def mend(self) -> Text:
        other = Text(
            ", hoặc thiết kế và cấu tạo theo cấp độ dẻo cao{key}",
            ", or the building designed and detailed for high ductility{key}",
            key=key_hint('ductility = "DCH"'),
        )
        return Text(
            "Phải giảm q xuống {limit:.2f}{other}.{hint}",
            "q must be reduced to {limit:.2f}{other}.{hint}",
            hint=Hint(
                " Chỉ khai báo ductility thì q được lấy theo mô hình.",
                " With ductility alone, q follows from the model.",
            ),
            limit=self.limit,
            other=other if self.needs_DCH else "",
        )


def excessive_q(premises: Premises, action: Action) -> Iterator[ExcessiveQ]:
    if premises.admitted is None:
        return
    for direction, (axis, building) in zip(AXES, premises.admitted.items(), strict=True):
        used = float(action.code(direction).q)
        if used > behaviour.q(building) + _ROUNDING:
            highest = behaviour.q(replace(building, ductility="DCH"))
            yield ExcessiveQ(axis, used, building, action.table.ductility is None and used <= highest + _ROUNDING)
