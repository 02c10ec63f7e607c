"""What the name of an intensity measure says about it."""

import re

from khangchan.formats.fragility_model import Intensity, Quantity
from khangchan.text import Text, Words

# “Sa03” may mean 0.3 s, so a leading zero needs its decimal mark.
_NAME = re.compile(r"([a-z]+?(?:50)?)_?(?:\(?(?:t1?|((?:0|[1-9]\d*)(?:[.,]\d+)?)s?)\)?)?")
_QUANTITIES: dict[str, Quantity] = {
    "pga": "PGA",
    "pgv": "PGV",
    "pgd": "PGD",
    "arias": "Arias",
    "ia": "Arias",
    "sa": "Sa",
    "psa": "Sa",
    "rotd50": "Sa",
    "sv": "Sv",
    "sd": "Sd",
}
_UNITS = {"PGA": "g", "Sa": "g", "PGV": "m/s", "Sv": "m/s", "Arias": "m/s", "PGD": "m", "Sd": "m"}
_OTHER_UNITS = {"avgsa": "g", "duration": "s"}
_MEANINGS = {
    "PGA": Text("đỉnh gia tốc nền", "the peak ground acceleration"),
    "PGV": Text("đỉnh vận tốc nền", "the peak ground velocity"),
    "PGD": Text("đỉnh chuyển vị nền", "the peak ground displacement"),
    "Arias": Text("cường độ Arias, đo năng lượng của giản đồ gia tốc", "the Arias intensity, a record's energy"),
    "Sa": Text("gia tốc phổ phản ứng đàn hồi", "the elastic spectral acceleration"),
    "Sv": Text("vận tốc phổ phản ứng đàn hồi", "the elastic spectral velocity"),
    "Sd": Text("chuyển vị phổ của hệ một bậc tự do", "the spectral displacement of a single degree of freedom"),
}
_AVERAGE_SA = Text(
    "trung bình nhân của gia tốc phổ từ 0,2 đến 3 lần chu kỳ",
    "the geometric mean of the spectral acceleration from 0.2 to 3 times the period",
)
_WRITTEN = {
    "Sa(T1)": Text("S~a~(T~1~)"),
    "Sv(T1)": Text("S~v~(T~1~)"),
    "Sd(T1)": Text("S~d~(T~1~)"),
    "Sa": Text("S~a~"),
    "Sv": Text("S~v~"),
    "Sd": Text("S~d~"),
    "duration": Text("Thời gian rung mạnh", "duration"),
}


def known_intensity(measure: str, period: float | None = None) -> Intensity | None:
    """`period` is T1, which serves unless the name has its own, as “Sa(0.5)” does."""
    match = _NAME.fullmatch(measure.replace(" ", "").lower())
    if match is None or match[1] not in _QUANTITIES:
        return None
    quantity = _QUANTITIES[match[1]]
    if not quantity.startswith("S"):
        return Intensity(quantity)
    return Intensity(quantity, float(match[2].replace(",", ".")) if match[2] else period)


def is_average_sa(measure: str) -> bool:
    """About T1, as a campaign finds it."""
    return measure.replace(" ", "").lower() in ("avgsa", "avgsa(t1)")


def measure_unit(measure: str) -> str:
    """The unit of a plain number on this measure; empty if the name is not a known one."""
    if intensity := known_intensity(measure):
        return _UNITS[intensity.quantity]
    return _OTHER_UNITS.get(measure.partition("(")[0].strip().lower(), "")


def measure_name(measure: str) -> Words:
    """As a report writes it."""
    return _WRITTEN.get(measure, measure)


def measure_meaning(measure: str, period: float | None) -> Text | None:
    known = known_intensity(measure, period)
    if known is not None:
        meaning, period = _MEANINGS[known.quantity], known.period
    elif is_average_sa(measure):
        meaning = _AVERAGE_SA
    else:
        return None
    if period is None:
        return meaning
    return Text("{meaning}, tại chu kỳ {T:.3f} s", "{meaning}, at a period of {T:.3f} s", meaning=meaning, T=period)


def intensity_words(measure: str, value: float) -> Text:
    """Such as “PGA = 0.25 g”."""
    unit = f" {measure_unit(measure)}".rstrip()
    return Text("{name} = {value:.3g}{unit}", name=measure_name(measure), value=value, unit=unit)
