"""What a `spectrum` study is refused for before any solving."""

from khangchan.errors import Faults
from khangchan.kinds.spectrum.schema import Schema
from khangchan.parts.refusals import check_design_action


def check(study: Schema, faults: Faults) -> None:
    check_design_action(study, faults, uncertain_damping=True)
