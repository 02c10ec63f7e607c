"""Messages that name the objects they are about."""

from collections.abc import Iterable

from khangchan.errors import InputError
from khangchan.text import Text, Words, first_few, join

_MOST_NAMED = 6


def listed(finding: Text, names: Iterable[Words]) -> tuple[Text, ...]:
    """The finding with a count and some names, or nothing where there are no names."""
    distinct = list(dict.fromkeys(names))
    if not distinct:
        return ()
    shown = join(first_few(distinct, _MOST_NAMED))
    return (Text("{finding} ({count}): {names}.", finding=finding, count=len(distinct), names=shown),)


def refuse(finding: Text, names: Iterable[str], mend: Text) -> None:
    """Raise if there are any names."""
    for cause in listed(finding, names):
        raise InputError(cause, mend)
