"""Whether a frame's chance of collapse hangs on its spandrels and junctions being weak.

No test stands behind their strengths, and to understate them is not safe: weak ones let the piers rock through the
whole height, while strong ones gather the drift into one storey.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.kinds.masonry_house.analysis.pushes import Pushed, Pusher
from khangchan.kinds.masonry_house.schema import Schema
from khangchan.parts.action import Action
from khangchan.parts.fragility import pushed_fragility
from khangchan.parts.materials.brickwork import masonry_of
from khangchan.report.conclusion import chance
from khangchan.structures.masonry.laws import Masonry
from khangchan.text import Text

_STRONGER = 2.0
_NOTABLE_RATIO, _NOTABLE_RISE = 1.5, 0.05


def push_coupled(study: Schema, worst: Sequence[Pushed], pusher: Pusher) -> list[Pushed]:
    task = Text("Đẩy dần với khối xây trên cửa khỏe hơn", "Pushing with stronger spandrels")
    return pusher.run([(study, each.case) for each in worst], task, _stronger(study))


def coupling_warnings(pushes: Sequence[Pushed], coupled: Sequence[Pushed], action: Action) -> Iterator[Text]:
    found, stronger = (float(_in_plane(each, action)[-1]) for each in (pushes, coupled))
    if stronger > max(_NOTABLE_RATIO * found, found + _NOTABLE_RISE):
        yield Text(
            "Kết quả phụ thuộc vào việc khối xây trên cửa và chỗ giao tường là yếu. Nếu chúng có cường độ gấp đôi, và "
            "không kém trị thông thường, các mảng tường bị phá hoại sớm hơn, và xác suất sụp đổ trong mặt phẳng ở "
            "động đất thiết kế tăng từ {found} lên {stronger}. Khả năng chịu lực của chúng chưa được đối chiếu với "
            "thí nghiệm, nên cần lấy trị lớn hơn.",
            "The result relies on weak spandrels and junctions. Were they twice as strong, and no weaker than the "
            "default, the piers would fail sooner, and the chance of in-plane collapse in the design earthquake would "
            "rise from {found} to {stronger}. Their strength is not checked against tests: rely on the greater figure.",
            found=chance(found),
            stronger=chance(stronger),
        )


def _stronger(study: Schema) -> Masonry:
    own = masonry_of(study.masonry, "tested")
    usual = masonry_of(study.masonry.model_copy(update={"cohesion": None, "tensile_strength": None}), "tested")
    return replace(
        own,
        cohesion=max(_STRONGER * own.cohesion, usual.cohesion),
        tensile_strength=max(_STRONGER * own.tensile_strength, usual.tensile_strength),
    )


def _in_plane(pushes: Sequence[Pushed], action: Action) -> Floats:
    """The chance of each limit state in the design earthquake."""
    return np.asarray(pushed_fragility([(each.capacity, each.fragility) for each in pushes], action)(np.ones(1))[0])
