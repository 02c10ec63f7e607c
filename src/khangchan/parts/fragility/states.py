"""How damage states are headed and coloured, alike in every kind's tables and figures."""

from collections.abc import Sequence

from khangchan.parts.fragility.curves import STATE_NAMES
from khangchan.report.figures import Colour, damage_state
from khangchan.text import Text, Words, render

DAMAGE_STATE = Text("Mức hư hỏng", "Damage state")
LIMIT_STATE = Text("Trạng thái giới hạn", "Limit state")
FAILURE_MODE = Text("Dạng phá hoại", "Mode of failure")
CAUSE = Text("Nguyên nhân", "Cause")
PUSH = Text("Trường hợp đẩy", "Pushover")

UNDAMAGED_COLOUR: Colour = "muted"
_USUAL = {render(name, language).lower(): at for at, name in enumerate(STATE_NAMES) for language in ("vi", "en")}


def state_colour(index: int, count: int = len(STATE_NAMES)) -> Colour:
    """Counted back from the heaviest, since a structure with fewer states lacks the lightest."""
    return damage_state(index + max(len(STATE_NAMES) - count, 0))


def state_colours(names: Sequence[Words]) -> list[Colour]:
    """The usual names keep their colours, whichever of them a structure has."""
    usual = [_USUAL.get(render(name, "vi").lower(), -1) for name in names]
    return [state_colour(at, len(names)) if -1 in usual else state_colour(each) for at, each in enumerate(usual)]
