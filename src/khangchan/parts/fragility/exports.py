"""The curves as files for OpenQuake and pelicun."""

from itertools import takewhile

from khangchan.arrays import Floats
from khangchan.formats import openquake, pelicun
from khangchan.formats.fragility_model import LognormalCurves, identifiers
from khangchan.fragility.curves import VISIBLE_CROSSING, Curves, crossing_excess
from khangchan.fragility.tabulating import tabulated_intensities
from khangchan.parts.fragility.fit import FragilityFit
from khangchan.parts.fragility.measures import known_intensity
from khangchan.text import Hint, Text, key_hint, render

_NOTABLE_GAP = 0.01


def fragility_exports(fit: FragilityFit, title: str) -> dict[str, str]:
    """A program that has no name for the intensity measure gets no file; `export_notes` says so.

    OpenQuake subtracts one state's curve from the next as they stand, so curves that cross go to it only as tables.
    pelicun draws one random number for all of a component's states and takes the heaviest reached, which raises them.
    """
    components, intensity = _components(fit), known_intensity(fit.measure, fit.period)
    files: dict[str, str] = {}
    if not components or intensity is None:
        return files
    if imt := openquake.intensity_type(intensity):
        for name, each in components.items():
            levels = _levels(fit, name)
            chances = fit.curves[name].reached(levels)[:, : len(each.medians)]
            table = openquake.discrete_fragility_xml(each, *imt, levels, chances, title)
            crossed = _crosses(fit.curves[name], each, levels)
            files[f"openquake-{each.name}.xml"] = table if crossed else openquake.fragility_xml(each, *imt, title)
            files[f"openquake-{each.name}-discrete.xml"] = table
    if demand := pelicun.demand_type(intensity):
        files["pelicun-fragility.csv"] = pelicun.fragility_csv(list(components.values()), *demand)
    return files


def export_notes(fit: FragilityFit) -> list[Text]:
    """What the exports leave out, or hold in another form."""
    intensity = known_intensity(fit.measure, fit.period)
    types = {"OpenQuake": openquake.intensity_type, "pelicun": pelicun.demand_type}
    notes = []
    if missing := [program for program, named in types.items() if intensity is None or named(intensity) is None]:
        notes.append(
            Text(
                "Không xuất tệp cho {programs}: đại lượng cường độ phải là PGA, PGV, hoặc S~a~ hay S~d~ kèm chu "
                "kỳ{key}, không phải “{measure}”.",
                "No file is written for {programs}: the measure must be PGA, PGV, or S~a~ or S~d~ with its "
                "period{key}, not “{measure}”.",
                key=key_hint('intensity = "Sa(0.5)"'),
                programs=", ".join(missing),
                measure=fit.measure,
            )
        )
    if len(missing) < len(types) and not all(fit.curves[name].fitted.all() for name in fit.shown):
        notes.append(
            Text(
                "Các tệp xuất dừng trước trạng thái giới hạn đầu tiên không có đường cong.",
                "The exports stop short of the first limit state that has no curve.",
            )
        )
    if "OpenQuake" not in missing and (
        crossed := [
            f"openquake-{each.name}.xml"
            for name, each in _components(fit).items()
            if _crosses(fit.curves[name], each, _levels(fit, name))
        ]
    ):
        notes.append(
            Text(
                "Ở bộ phận có các đường cong cắt nhau, tệp cho OpenQuake{files} chứa bảng giá trị của các đường đã "
                "nâng như trong thuyết minh, thay cho các tham số.",
                "The lognormals cross, so in place of their parameters OpenQuake has the report's raised curves "
                "tabulated{files}.",
                files=Hint(" ({names})", " in {names}", names=", ".join(crossed)),
            )
        )
    gap = max(fit.curves[name].lognormal_gap(fit.grid) for name in fit.shown)
    if len(missing) < len(types) and gap > _NOTABLE_GAP:
        notes.append(
            Text(
                "Các tệp xuất cho phần mềm đánh giá rủi ro dùng đường lôgarit chuẩn, lệch tới {gap:.1%} so với đường "
                "cong đã lập và có thể cho rủi ro quá thấp. Với OpenQuake, nên dùng các tệp dạng bảng{files}.",
                "The exported lognormals are up to {gap:.1%} from the true curves, and can understate risk. For "
                "OpenQuake, prefer the tabulated files{files}.",
                files=key_hint("-discrete.xml"),
                gap=gap,
            )
        )
    return notes


def _levels(fit: FragilityFit, component: str) -> Floats:
    """They include those at which the report gives probabilities, and span the hazard curve that the user gave."""
    ends = [] if fit.hazard is None or fit.site.derived else fit.hazard.intensities[[0, -1]].tolist()
    return tabulated_intensities(fit.curves[component], [*fit.evaluate_at, *ends])


def _crosses(curves: Curves, exported: LognormalCurves, levels: Floats) -> bool:
    """Either the true curves, where a state that is not exported may raise one that is, or their lognormals."""
    both = curves, Curves.lognormal(exported.medians, exported.betas)
    excesses = (crossing_excess(each.exceedance(levels))[:, : len(exported.medians)] for each in both)
    return any(excess.max() > VISIBLE_CROSSING for excess in excesses)


def _components(fit: FragilityFit) -> dict[str, LognormalCurves]:
    """Both programs count states by position, so none may follow a gap."""
    components = {}
    for name, identifier in zip(fit.shown, identifiers(fit.shown, "component"), strict=True):
        curves = fit.curves[name]
        if count := len(list(takewhile(bool, curves.fitted))):
            states = [render(each, "en") for each in fit.state_names(name)[:count]]
            medians, betas = curves.medians[:count].tolist(), curves.betas[:count].tolist()
            components[name] = LognormalCurves(identifier, states, medians, betas)
    return components
