"""What a `records` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.records.schema import Schema
from khangchan.parts.action import resolve_elastic_action
from khangchan.parts.refusals import check_records, check_site
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    check_site(study, faults)
    with faults.caught():
        resolve_elastic_action(study.site, study.spectrum, uncertain=study.match == "mmc")


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    check_records(study.records, context, faults)
