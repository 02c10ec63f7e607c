"""What a `infilled-frame` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.infilled_frame.analysis.structure import check_tables, plane_frame
from khangchan.kinds.infilled_frame.schema import Schema


def check(study: Schema, faults: Faults) -> None:
    check_tables(study, faults)
    plane_frame(study)
