"""Checks of the tables that several kinds share, made before any solving."""

from typing import TYPE_CHECKING, Any

from khangchan.errors import Faults
from khangchan.parts.action import resolve_action, resolve_elastic_action
from khangchan.parts.action.site import resolve_site
from khangchan.parts.action.system import resolve_behaviour
from khangchan.studyfile.kind import Context

if TYPE_CHECKING:
    from khangchan.parts.records import RecordsTable


def check_site(study: Any, faults: Faults) -> None:
    """Apart from [spectrum], whose faults would otherwise hide these."""
    with faults.caught():
        if (site := study.site) is None:
            return
        with faults.caught():
            ag_given = "ag" in getattr(vars(study).get("spectrum"), "model_fields_set", ())
            resolve_site(site, fuzzify=False, ag_given=ag_given)
        with faults.caught():  # what a faulty place would hide
            resolve_site(site.model_copy(update={"place": None, "former_district": None}), fuzzify=False)
        site.class_name()


def check_design_action(study: Any, faults: Faults, *, uncertain_damping: bool = False) -> None:
    """Of a study whose [spectrum] says all that q depends on."""
    check_site(study, faults)
    with faults.caught():
        resolve_behaviour(study.spectrum, None, None)
    with faults.caught():
        resolve_action(study.site, study.spectrum, uncertain_damping=uncertain_damping)


def check_elastic_action(study: Any, faults: Faults, *, uncertain: bool = False) -> None:
    check_site(study, faults)
    with faults.caught():
        resolve_elastic_action(study.site, study.spectrum, uncertain=uncertain)


def check_records(table: "RecordsTable | None", context: Context, faults: Faults) -> None:
    """The records that are read here are kept for the run."""
    if table is None or table.synthetic is not None:
        return
    from khangchan.parts.records.sources import gather

    with faults.caught("records"):
        context.keep(table, gather(table, context, None))
