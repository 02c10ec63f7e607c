"""The keys of a brick wall that matter out of its plane: its gable, its parapet, and its bond with other walls."""

from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from khangchan.assessment.out_of_plane.mechanisms import Crown
from khangchan.errors import InputError
from khangchan.studyfile.fields import field
from khangchan.studyfile.quantities import Length, Usual, Within
from khangchan.studyfile.schema import Table
from khangchan.text import Text


class CrownTable(Table):
    height: Annotated[Length, Within(0.1, 8), Usual(0.2, 4)] = field(
        ...,
        ("Chiều cao trên đỉnh tường", "Height above the wall"),
        ("Với tường đầu hồi, đo tới đỉnh nóc.", "A gable's to its apex."),
    )
    thickness: Annotated[Length, Within(0.05, 1.5), Usual(0.09, 0.8)] | None = field(
        None, ("Chiều dày", "Thickness"), ("Mặc định bằng chiều dày tường.", "By default the wall's.")
    )
    held: StrictBool = field(
        False,
        ("Được giữ dọc theo đỉnh", "Held along its top"),
        ("Neo vào mái có giằng, hoặc có thanh chống.", "Anchored to a braced roof, or propped."),
    )

    def crown(self, kind: Literal["parapet", "gable"], wall_thickness: float) -> Crown:
        return Crown(kind, float(self.height), float(self.thickness or wall_thickness), self.held)


class OutOfPlaneKeys(Table):
    gable: CrownTable | None = field(
        None, ("Tường đầu hồi", "Gable"), ("Hình tam giác, trên suốt chiều dài tường.", "A triangle on the whole wall.")
    )
    parapet: CrownTable | None = field(
        None, ("Tường chắn mái", "Parapet"), ("Trên suốt chiều dài tường.", "Along the whole of the wall.")
    )
    bonded: StrictBool = field(
        True,
        ("Xây câu gạch với các tường ngang", "Toothed into its cross walls"),
        ("Không chọn nếu chỉ xây áp vào.", "Not if it only butts against them."),
    )

    @model_validator(mode="after")
    def _one_crown(self) -> Self:
        if self.gable and self.parapet:
            cause = Text("Tường có cả đầu hồi lẫn tường chắn mái.", "The wall has both a gable and a parapet.")
            mend = Text(
                "Hãy chỉ giữ một trong hai, hoặc tách thành hai tường.", "Keep one, or divide it into two walls."
            )
            raise InputError(cause, mend, where="parapet")
        return self

    def crown(self, wall_thickness: float) -> Crown | None:
        if self.gable:
            return self.gable.crown("gable", wall_thickness)
        return self.parapet.crown("parapet", wall_thickness) if self.parapet else None

    def crown_weight(self, wall_thickness: float, unit_weight: float) -> float:
        """In kN/m: the mean along the wall."""
        crown = self.crown(wall_thickness)
        return crown.weight(unit_weight) if crown else 0.0
