"""The action of a study that uses only the elastic spectrum, and so needs no q."""

from typing import Any

from pydantic import model_validator

from khangchan.errors import InputError
from khangchan.parts.action.action import Action
from khangchan.parts.action.resolution import resolve_action
from khangchan.parts.action.schema import ModelSpectrumTable, SiteTable, SpectrumTable
from khangchan.studyfile.quantities import uncertain_inputs
from khangchan.text import Text

_ELASTIC_KEYS = ("ag", "S", "TB", "TC", "TD", "damping", "fuzzify")


class ElasticSpectrumTable(ModelSpectrumTable):
    """A [spectrum] table copied from another study is accepted; its behaviour factor plays no part."""

    @model_validator(mode="before")
    @classmethod
    def _no_reduction(cls, given: Any) -> Any:
        return {"q": 1.0, **given} if isinstance(given, dict) else given


def resolve_elastic_action(
    site: SiteTable | None, spectrum: SpectrumTable | None, *, uncertain: bool = False
) -> Action | None:
    """The 5%-damped elastic spectrum at its code values, or None if the study has neither table.

    With `uncertain`, the parameters are fuzzy as in any other study, and the table's damping is used.
    """
    if site is None and spectrum is None:
        return None
    if uncertain:
        return _uncertain_action(site, spectrum)
    for key in uncertain_inputs({"site": site, "spectrum": spectrum}):
        raise InputError(
            Text(
                "Giản đồ gia tốc được so với một phổ duy nhất nên giá trị này không thể là bất định.",
                "Records are matched to one spectrum, so this value cannot be uncertain.",
            ),
            Text("Hãy cho một số.", "Give one number."),
            where=key,
        )
    shape = {} if spectrum is None else {key: getattr(spectrum, key) for key in ("ag", "S", "TB", "TC", "TD")}
    return resolve_action(site, SpectrumTable.model_validate({**shape, "q": 1.0, "fuzzify": False}))


def _uncertain_action(site: SiteTable | None, spectrum: SpectrumTable | None) -> Action:
    given = {} if spectrum is None else {key: getattr(spectrum, key) for key in spectrum.model_fields_set}
    for key in uncertain_inputs({key: value for key, value in given.items() if key not in _ELASTIC_KEYS}):
        raise InputError(
            Text(
                "Phổ đàn hồi không phụ thuộc giá trị này nên độ bất định của nó sẽ bị bỏ qua.",
                "The elastic spectrum does not depend on this value, so its uncertainty would be lost.",
            ),
            Text("Hãy bỏ mục này.", "Remove the key."),
            where=f"spectrum.{key}",
        )
    used = {key: value for key, value in given.items() if key in _ELASTIC_KEYS}
    return resolve_action(site, SpectrumTable(q=1.0).model_copy(update=used), uncertain_damping=True)
