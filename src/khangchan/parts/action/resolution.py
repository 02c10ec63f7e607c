"""From the [site] and [spectrum] tables to the seismic action."""

from collections.abc import Mapping
from itertools import pairwise

from khangchan.codes.tcvn9386 import ranges, spectra
from khangchan.errors import InputError
from khangchan.parts.action.action import Action
from khangchan.parts.action.parameter import Parameter, given, judged
from khangchan.parts.action.schema import SiteTable, SpectrumTable
from khangchan.parts.action.site import Site, resolve_site
from khangchan.parts.action.system import resolve_behaviour
from khangchan.studyfile.quantities import UncertainNumber
from khangchan.text import Text


def resolve_action(
    site: SiteTable | None,
    spectrum: SpectrumTable,
    *,
    storeys: int | None = None,
    bays: tuple[int, int] | None = None,
    uncertain_damping: bool = False,
) -> Action:
    """Settle every parameter: what [spectrum] gives is taken as given, the rest comes from the site and the system.

    `storeys` and `bays` (along X and Y) are the model's. Pass `uncertain_damping` only if the caller uses the damping
    of each case; otherwise an uncertain damping is refused rather than left without effect.
    """
    if isinstance(spectrum.damping, UncertainNumber) and not uncertain_damping:
        raise InputError(
            Text(
                "Phổ thiết kế không phụ thuộc độ cản (3.2.2.5(3)) nên ở đây độ cản không thể là số bất định.",
                "The design spectrum does not depend on damping (3.2.2.5(3)), so it cannot be uncertain here.",
            ),
            Text("Hãy cho một giá trị, và khai báo độ bất định ở q.", "Give one value, and put the uncertainty on q."),
            where="spectrum.damping",
        )
    location = None if site is None else resolve_site(site, fuzzify=spectrum.fuzzify, ag_given=spectrum.ag is not None)
    behaviour = resolve_behaviour(spectrum, storeys, bays)
    inputs = {
        **_acceleration(location, spectrum),
        **_shape(location, spectrum),
        **behaviour.factors,
        "q_vertical": _given_or_default(spectrum, "q_vertical", "3.2.2.5(6)"),
        "damping": _given_or_default(spectrum, "damping", "3.2.2.2(1)"),
    }
    _check_corner_order(inputs)
    return Action(inputs, location, behaviour, spectrum)


def _given_or_default(table: SpectrumTable, key: str, clause: str) -> Parameter:
    value = getattr(table, key)
    return given(value) if key in table.model_fields_set else Parameter(value, Text(clause))


def _acceleration(location: Site | None, table: SpectrumTable) -> dict[str, Parameter]:
    if table.ag is not None:
        for key in ("agR", "importance"):
            if location is not None and isinstance(getattr(location.table, key), UncertainNumber):
                raise InputError(
                    Text(
                        "spectrum.ag thay cho số này nên độ bất định của nó sẽ bị bỏ qua.",
                        "spectrum.ag replaces this number, so its uncertainty would be lost.",
                    ),
                    Text("Hãy bỏ spectrum.ag, hoặc cho một giá trị.", "Remove spectrum.ag, or give one value here."),
                    where=f"site.{key}",
                )
        return {"ag": given(table.ag)}
    if location is None:
        raise _missing_without_site("ag")
    if location.agR is not None:
        return {"agR": location.agR, "importance": location.importance}
    if location.table.edition == 2012:
        raise InputError(
            Text(
                "Chương trình không có Phụ lục H của TCVN 9386:2012, có giá trị khác với bảng phân vùng hiện hành.",
                "Annex H of TCVN 9386:2012 is not included, and its values differ from the current zoning table's.",
            ),
            Text("Hãy khai báo agR và neighbours theo phụ lục đó.", "Give agR and neighbours from that annex."),
            where="site.agR",
        )
    raise InputError(
        Text("Thiếu gia tốc nền.", "The ground acceleration is missing."),
        Text("Hãy khai báo place hoặc agR.", "Give place or agR."),
        where="site.place",
    )


def _shape(location: Site | None, table: SpectrumTable) -> dict[str, Parameter]:
    from_site = {} if location is None else _shape_of_ground(location, fuzzify=table.fuzzify)
    shape = {}
    for name in spectra.Shape._fields:
        value = getattr(table, name)
        if value is None and location is None:
            raise _missing_without_site(name)
        shape[name] = from_site[name] if value is None else given(value)
    return shape


def _shape_of_ground(location: Site, *, fuzzify: bool) -> dict[str, Parameter]:
    number = "3.2" if location.spectrum_type == 1 else "3.3"
    source = Text(
        "Bảng {number}, nền {ground}", "Table {number}, ground {ground}", number=number, ground=location.ground
    )
    spans = ranges.shape_ranges(location.spectrum_type, location.ground)
    fixed = Parameter(spectra.SHAPES[location.spectrum_type][location.ground].TD, source)
    return {**{name: judged(span, source, fuzzify=fuzzify) for name, span in spans.items()}, "TD": fixed}


def _missing_without_site(key: str) -> InputError:
    return InputError(
        Text("Chưa nhập mục này.", "This key is missing."),
        Text(
            "Hãy thêm bảng [site], hoặc khai báo đủ ag, S, TB, TC và TD trong [spectrum].",
            "Add a [site] table, or give all of ag, S, TB, TC and TD in [spectrum].",
        ),
        where=f"spectrum.{key}",
    )


def _check_corner_order(inputs: Mapping[str, Parameter]) -> None:
    for earlier, later in pairwise(("TB", "TC", "TD")):
        highest = max(inputs[earlier].support[1], inputs[earlier].code)
        lowest = min(inputs[later].support[0], inputs[later].code)
        if highest > lowest:
            raise InputError(
                Text(
                    "{earlier} có thể tới {highest} s, lớn hơn {later} có thể chỉ bằng {lowest} s.",
                    "{earlier} can reach {highest} s, above {later}, which can be as low as {lowest} s.",
                    earlier=earlier,
                    later=later,
                    highest=highest,
                    lowest=lowest,
                ),
                Text(
                    "Hãy khai báo chúng sao cho TB ≤ TC ≤ TD trên toàn bộ khoảng giá trị.",
                    "Give them so that TB ≤ TC ≤ TD over their whole ranges.",
                ),
                where=f"spectrum.{later if inputs[earlier].automatic else earlier}",
            )
