"""What a `pile-cap` study is refused for before any solving."""

from khangchan.errors import Faults, located
from khangchan.kinds.pile_cap.analysis.inputs import cap_of
from khangchan.kinds.pile_cap.schema import Schema
from khangchan.studyfile.kind import Context


def check(study: Schema, faults: Faults) -> None:
    for index in range(len(study.cap_types())):
        with faults.caught():
            cap_of(study, index)


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    if (foundation := study.foundation) is None:
        return
    # A cap on its own does not pay for importing these.
    from khangchan.formats.tables import open_tables
    from khangchan.kinds.other_studies import check_named

    if foundation.file is not None:
        with faults.caught("foundation.file"), located("foundation.file"):
            check_named(foundation.file, context, ["building"])
    elif faults.errors:  # otherwise the run begins with this
        with faults.caught("foundation.table"):
            open_tables(context.path(str(foundation.table)))
