"""Warnings of the irregularity that infill causes."""

from collections.abc import Iterator, Sequence

import numpy as np

from khangchan.assessment.infill.storeys import LARGEST_SHIFT, NEGLIGIBLE_ETA, InfillStorey
from khangchan.kinds.building.results import InfillResults, StoreyResults
from khangchan.parts.building.selection import ranges
from khangchan.text import Text, key_hint


def irregularity_warnings(infill: InfillResults | None, storeys: Sequence[StoreyResults]) -> Iterator[Text]:
    for axis, rows in () if infill is None else infill.storeys.items():
        for storey, own, above in zip(storeys, rows, rows[1:], strict=False):
            if own.soft:
                yield _soft_storey(storey.name, axis, own, above)
        shifts = np.array([each.eccentricity for each in rows])
        if shifts.max() > LARGEST_SHIFT:
            yield Text(
                "Tường chèn gây không đều đặn trong mặt bằng (4.3.6.3.1): với tác động theo phương {axis}, ở tầng "
                "{storeys} nó tăng độ lệch tâm thêm tới {shift:.0%} kích thước sàn. Mô hình đã kể đến sự xoắn này; hãy "
                "tính thêm khi bỏ một trong ba hoặc bốn ô chèn và kiểm tra phía mềm hơn của mặt bằng, hoặc nếu không "
                "nghiêm trọng thì nhân đôi độ lệch tâm ngẫu nhiên{key}.",
                "The infill is irregular in plan (4.3.6.3.1): for the action along {axis}, in storey {storeys} it adds "
                "up to {shift:.0%} of the floor's size to the eccentricity. The model includes this torsion; run it "
                "also with one panel in three or four removed and check the flexible side, or if it is not severe, "
                "double the accidental eccentricity{key}.",
                key=key_hint("accidental_eccentricity"),
                axis=axis,
                storeys=ranges(shifts > LARGEST_SHIFT),
                shift=shifts.max(),
            )


def _soft_storey(name: str, axis: str, own: InfillStorey, above: InfillStorey) -> Text:
    if own.eta is None:
        advice = Text(
            "Phải tăng hệ quả động đất trong các cấu kiện đứng của tầng; cần cường độ chịu cắt của tường chèn{key} để "
            "tính η.",
            "The seismic effects in its vertical members must be raised; give the infill's shear strength{key} to "
            "have η worked out.",
            key=key_hint("shear_strength"),
        )
    elif own.eta < NEGLIGIBLE_ETA:
        advice = Text("η = {eta:.2f} < 1,1 nên không cần tăng.", "η = {eta:.2f} < 1.1 needs no increase.", eta=own.eta)
    else:
        advice = Text(
            "Trong nội lực thiết kế, hệ quả động đất ở các cấu kiện đứng của tầng đã nhân với η = {eta:.2f}.",
            "The design forces of its vertical members have their seismic effects multiplied by η = {eta:.2f}.",
            eta=own.eta,
        )
    return Text(
        "Tầng {name} là tầng mềm hoặc yếu theo phương {axis} (4.3.6.3.2): tiết diện tường chèn {own:.2f} m² so với "
        "{above:.2f} m² của tầng trên, độ cứng bằng {ratio:.0%} tầng trên. {advice}",
        "Storey {name} is a soft or weak storey along {axis} (4.3.6.3.2): it has {own:.2f} m² of infill in section "
        "against {above:.2f} m² in the storey above, and {ratio:.0%} of that storey's stiffness. {advice}",
        name=name,
        axis=axis,
        own=own.area,
        above=above.area,
        ratio=own.stiffness / above.stiffness,
        advice=advice,
    )
