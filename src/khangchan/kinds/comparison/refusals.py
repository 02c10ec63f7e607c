"""What a `comparison` study is refused for before any solving."""

from khangchan.errors import Faults, located
from khangchan.kinds.comparison.schema import Schema
from khangchan.kinds.other_studies import check_named
from khangchan.kinds.runner import KINDS
from khangchan.studyfile.kind import Context


def check_model(study: Schema, context: Context, faults: Faults) -> None:
    for number, table in enumerate(study.studies, 1):
        with faults.caught(where := f"studies[{number}].file"), located(where):
            check_named(table.file, context, KINDS.keys() - {"comparison"})
