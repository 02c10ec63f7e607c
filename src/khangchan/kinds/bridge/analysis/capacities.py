"""The pushovers of a bridge's piers, each by its own model."""

from khangchan.assessment.pushover.pier import (
    PierCapacity,
    StrainCapacity,
    member_capacity,
    pier_capacity,
    prepare_gauged,
)
from khangchan.assessment.pushover.pier_limits import Criteria, earliest, in_order
from khangchan.errors import InputError
from khangchan.kinds.bridge.schema import Schema
from khangchan.structures.bridge.model import BridgeModel
from khangchan.studyfile.kind import Context
from khangchan.text import Text


def push_piers(study: Schema, built: BridgeModel, context: Context) -> dict[int, PierCapacity]:
    """By pier, counted from 0. A tested pier is pushed even where its limit states are given, to find how it fails."""
    piers = [index for index, member in enumerate(built.members) if member or not study.given_states(index)]
    if not piers:
        return {}
    gauged, given, drift = prepare_gauged(built), study.pushover, study.analysis.collapse_drift
    capacities: dict[int, PierCapacity] = {}
    for index in piers:
        pier = built.bridge.piers[index]
        if pier.concrete:
            capacities[index] = member_capacity(built, gauged, index, drift)
        else:
            steel = pier.section.materials.steel
            crushing = given.crushing_strain or pier.crushing_strain
            criteria = Criteria(
                steel.fy / steel.E, given.spalling_strain, crushing, given.rupture_strain, given.strength_loss
            )
            capacities[index] = pier_capacity(built, gauged, index, criteria, drift)
        if not study.given_states(index):
            _require_states(capacities[index], f"P{index + 1}")
        context.progress(Text("Đẩy dần các trụ", "Pushing the piers"), len(capacities), len(piers))
    return capacities


def _require_states(capacity: PierCapacity, name: str) -> None:
    curves = list(capacity.pushovers.values())
    if isinstance(capacity, StrainCapacity) and not in_order(earliest(curves)):
        cause = Text(
            "Đẩy dần {name} không đạt trạng thái nào.", "No pushover of {name} reaches a limit state.", name=name
        )
    elif any(onset is not None and onset <= max(curve.deformation[0], 0) for curve in curves for onset in curve.onsets):
        cause = Text("Riêng tải trọng thường xuyên đã làm {name} hư hỏng.", "Gravity alone damages {name}.", name=name)
    else:
        return
    mend = Text(
        "Hãy kiểm tra tải trọng, tiết diện và analysis.collapse_drift, hoặc cho limit_states.",
        "Check the loads, the section and analysis.collapse_drift, or give limit_states.",
    )
    raise InputError(cause, mend, where="bridge.piers")
