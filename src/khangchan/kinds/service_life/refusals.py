"""What a `service-life` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.service_life.analysis.survey import read_survey
from khangchan.kinds.service_life.schema import Schema
from khangchan.studyfile.kind import Context


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    if faults.errors and study.survey:  # otherwise the run begins with this
        with faults.caught("survey.table"):
            read_survey(study, study.survey, context)
