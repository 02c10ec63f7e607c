"""Running a study file of any kind."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from khangchan.errors import Faults, InputError, UnreadError, located
from khangchan.parts.building.forms import building_form
from khangchan.report.document import Picture
from khangchan.studyfile.kind import Context, FinishedStudy, Outcome, Results, logo_of
from khangchan.studyfile.loading import blame_slips, open_study, read_tables
from khangchan.studyfile.salvage import Unparsed
from khangchan.studyfile.schema import Study, suggestion
from khangchan.studyfile.slips import Slip, find_slips, name_slips
from khangchan.text import Text

# Each package has `schema.Schema` and `run.run`, and is imported only when its kind is asked for. Its `refusals` may
# have `check`, of the study alone, and `check_model`, which reads files and meshes. Either may be given faulty tables.
KINDS = {
    "spectrum": "khangchan.kinds.spectrum",
    "building": "khangchan.kinds.building",
    "building-history": "khangchan.kinds.building_history",
    "records": "khangchan.kinds.records",
    "fragility": "khangchan.kinds.fragility",
    "building-fragility": "khangchan.kinds.building_fragility",
    "bridge": "khangchan.kinds.bridge",
    "infilled-frame": "khangchan.kinds.infilled_frame",
    "masonry-house": "khangchan.kinds.masonry_house",
    "member": "khangchan.kinds.member",
    "masonry-cell": "khangchan.kinds.masonry_cell",
    "service-life": "khangchan.kinds.service_life",
    "glazing": "khangchan.kinds.glazing",
    "liquid-damper": "khangchan.kinds.liquid_damper",
    "pile-cap": "khangchan.kinds.pile_cap",
    "comparison": "khangchan.kinds.comparison",
}
FROM_TABLES = "khangchan.kinds.building_tables"  # a `building` study with `etabs_tables`


@dataclass(frozen=True)
class LoadedStudy:
    path: Path
    study: Study
    run: Callable[[Any, Context], Outcome[Results]]  # that of its kind
    slips: tuple[Slip, ...] = ()
    logo: Picture | None = None


def run_study(path: Path, context: Context) -> FinishedStudy:
    return run_loaded(load_study(path, context, cover=True), context)


def load_study(path: Path, context: Context | None = None, *, quick: bool = False, cover: bool = False) -> LoadedStudy:
    """Refuses the study for all the faults that can be found without solving.

    With no `context`, only its tables are checked. If `quick`, no other file is read and nothing is meshed.
    `cover` is for a study whose own report is to be written.
    """
    with located(file=str(path)):
        text, logo = open_study(path), None
        with text.faults.caught():
            tables = text.tables()
            package = _package(tables)
            study = read_tables(schema_of(package), tables, text.faults)
            slips = find_slips(type(study), tables, None if text.faults.errors else study)
            if context is not None:
                _check(package, study, context, text.faults, slips, quick=quick)
                logo = logo_of(study, context) if cover else None
        text.refuse()
        return LoadedStudy(path, study, import_module(f"{package}.run").run, slips, logo)


def _check(package: str, study: Study, context: Context, faults: Faults, slips: Sequence[Slip], *, quick: bool) -> None:
    if find_spec(f"{package}.refusals") is None:
        return
    refusals, of_tables = import_module(f"{package}.refusals"), len(faults.errors)
    with threadpool_limits(1, user_api="blas"):
        if hasattr(refusals, "check"):
            with faults.caught():
                refusals.check(study, faults)
        if hasattr(refusals, "check_model") and not quick:
            with faults.caught():
                refusals.check_model(study, context, faults)
    if not of_tables:
        blame_slips(faults.errors, slips)


def schema_of(package: str) -> type[Study]:
    return import_module(f"{package}.schema").Schema


def run_loaded(loaded: LoadedStudy, context: Context) -> FinishedStudy:
    # See khangchan.threads for why there is one thread.
    with located(file=str(loaded.path)), threadpool_limits(1, user_api="blas"):
        try:
            outcome = loaded.run(loaded.study, context)
        except InputError as refusal:
            name_slips(refusal, loaded.slips)
            raise
    if loaded.slips:
        warnings = (*(slip.warning() for slip in loaded.slips), *outcome.results.warnings)
        outcome = replace(outcome, results=replace(outcome.results, warnings=warnings))
    return FinishedStudy(loaded.path, loaded.study, outcome, loaded.logo)


def _package(tables: dict[str, Any]) -> str:
    kind, building = tables.get("kind"), tables.get("building")
    if isinstance(kind, Unparsed):
        raise UnreadError
    with suppress(InputError):  # the schema refuses a building of no form, along with the other faults
        if kind == "building" and isinstance(building, dict) and building_form(building) == "etabs_tables":
            return FROM_TABLES
    if isinstance(kind, str) and kind in KINDS:
        return KINDS[kind]
    cause = (
        Text("Chưa nhập mục này; hãy thêm vào đầu tệp.", "This key is missing; add it at the top of the file.")
        if kind is None
        else Text("Không biết loại bài toán “{kind}”.", "Unknown kind “{kind}”.", kind=str(kind))
    )
    raise InputError(cause, suggestion(str(kind or ""), KINDS), where="kind")
