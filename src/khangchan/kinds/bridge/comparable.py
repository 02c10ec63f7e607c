"""What a `bridge` study offers to a comparison."""

from khangchan.kinds.bridge.analysis.assessment import Assessment
from khangchan.parts.fragility.comparable import fragility_comparable
from khangchan.studyfile.comparable import Comparable, KeyCurve, KeyFigure, longest_period
from khangchan.text import Text

_TITLE = Text("Đẩy dần các trụ", "Pushover of the piers")
_AXES = Text("Độ lệch trụ", "Pier drift"), Text("Lực cắt (kN)", "Shear (kN)")


def comparable(assessment: Assessment) -> Comparable:
    figures, curves = [], []
    for pier, capacity in assessment.capacities.items():
        for direction, curve in capacity.pushovers.items():
            key, name = f"pier.{pier + 1}.{direction.lower()}", f"P{pier + 1}, {direction}"
            label = Text("Lực cắt lớn nhất của trụ {name}", "Peak shear of pier {name}", name=name)
            figures.append(KeyFigure(f"{key}.peak_shear", label, "kN", float(curve.resistance.max())))
            curves.append(KeyCurve(key, _TITLE, *_AXES, (curve.deformation, curve.resistance), panel=name))
    period = Comparable([longest_period(float(assessment.prepared.periods[0]))])
    return period + fragility_comparable(assessment.fit) + Comparable(figures, curves=curves)
