"""From a pushover curve to the target displacement and the damage at it (Annex B), for any kind of structure."""

from khangchan.assessment.pushover.curve import Capacity, Idealisation, capacity_of
from khangchan.assessment.pushover.target import Target, damage_probabilities, target_of
from khangchan.parts.capacity.assessment import Assessment, CapacityResults, Sampled, assess
from khangchan.parts.capacity.calculations import CAPACITY_SYMBOLS
from khangchan.parts.capacity.report import capacity_blocks, capacity_sheet

__all__ = [
    "CAPACITY_SYMBOLS",
    "Assessment",
    "Capacity",
    "CapacityResults",
    "Idealisation",
    "Sampled",
    "Target",
    "assess",
    "capacity_blocks",
    "capacity_of",
    "capacity_sheet",
    "damage_probabilities",
    "target_of",
]
