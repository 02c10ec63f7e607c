"""What a `member` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.member.analysis.assessment import member_of
from khangchan.kinds.member.schema import Schema
from khangchan.studyfile.kind import Context


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    if faults.errors:  # otherwise the run begins with this
        member_of(study)
