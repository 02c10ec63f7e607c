"""What a `bridge` study is refused for before any solving."""

from typing import Any

from khangchan.errors import Faults
from khangchan.kinds.bridge.analysis.structure import build_bridge
from khangchan.kinds.bridge.schema import Schema
from khangchan.parts.fragility.hazard import load_hazard
from khangchan.parts.fragility_campaign.pipeline import check_plan
from khangchan.parts.materials.nonlinear import ConcreteTable, SteelTable, named_material
from khangchan.parts.records import load_record_set
from khangchan.parts.refusals import check_elastic_action, check_records
from khangchan.studyfile.kind import Context

_MATERIALS: dict[str, Any] = {
    "cover_material": ConcreteTable,
    "core_material": ConcreteTable,
    "bar_material": SteelTable,
}


def check(study: Schema, faults: Faults) -> None:
    check_elastic_action(study, faults)
    with faults.caught():
        check_plan(study.fragility)
    with faults.caught():
        for number, pier in enumerate(study.bridge.piers, 1):
            for key, law in _MATERIALS.items():
                with faults.caught():
                    if (name := getattr(pier.section, key)) is not None:
                        named_material(study.materials, name, law, f"bridge.piers[{number}].section.{key}")
    with faults.caught():
        build_bridge(study.bridge, study.materials, study.analysis.model)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    with faults.caught("fragility.hazard"):
        load_hazard(study.fragility, context)
    with faults.caught():
        check_records(study.records, context, faults)
    with faults.caught():
        if study.site is None and study.spectrum is None and (study.records.fitted or study.records.synthetic):
            load_record_set(study.records, context, action=None, period=None)  # refuses them, for want of a spectrum
