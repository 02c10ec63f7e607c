"""One recorded component, and the components of a ground motion on a common clock."""

import hashlib
import math
import re
from dataclasses import dataclass, replace

import numpy as np

from khangchan.arrays import Floats
from khangchan.errors import InputError
from khangchan.text import Text, Words

MOST_POINTS = 1_000_000


@dataclass(frozen=True, eq=False)
class Accelerogram:
    name: str
    time_step: float  # s
    acceleration: Floats  # g, the first sample at time 0
    orientation: str = ""  # as the file gives it
    synthetic: bool = False
    vertical: bool = False  # true only if the file says so
    recording: str = ""  # the same for the components of one instrument in one earthquake, where the format tells
    notes: tuple[Text, ...] = ()  # on how its file was read
    warnings: tuple[Text, ...] = ()  # of what its file says and its values do not bear out

    @property
    def duration(self) -> float:
        return (len(self.acceleration) - 1) * self.time_step


@dataclass(frozen=True, eq=False)
class GroundMotion:
    name: str
    time_step: float  # s
    components: Floats  # g, one row a sample; columns X, then Y and Z if present
    synthetic: bool = False
    notes: tuple[Text, ...] = ()  # how the components were read, and what was done to pair them
    scale: float = 1.0  # already applied to `components`

    @property
    def horizontals(self) -> Floats:
        """One row a horizontal component."""
        return self.components.T[:2]

    @property
    def duration(self) -> float:
        return (len(self.components) - 1) * self.time_step

    @property
    def digest(self) -> str:
        """The same for the same shaking, whatever it is called."""
        values = np.ascontiguousarray(self.components, dtype="<f8")
        return hashlib.sha256(f"{float(self.time_step)!r} {values.shape}".encode() + values.tobytes()).hexdigest()

    def scaled(self, factor: float) -> "GroundMotion":
        return replace(self, components=self.components * factor, scale=self.scale * factor)


def pair(
    first: Accelerogram, second: Accelerogram | None = None, vertical: Accelerogram | None = None, *, name: str = ""
) -> GroundMotion:
    """Components that start together, at the finest of their steps and the longest of their durations.

    A coarser one is interpolated linearly and a shorter one ends in zeros, so no shaking is cut off.
    """
    if second is None and vertical is not None:
        raise InputError(
            Text("Thành phần đứng cần đi kèm hai thành phần ngang.", "A vertical component needs two horizontal ones.")
        )
    parts = [part for part in (first, second, vertical) if part is not None]
    step = min(part.time_step for part in parts)
    counts = [math.floor(part.duration / step + 1e-6) + 1 for part in parts]
    if max(counts) > MOST_POINTS:
        raise InputError(
            Text(
                "Ghép các thành phần của {name} cần hơn {most} điểm.",
                "Pairing the components of {name} needs over {most} points.",
                name=name or first.name,
                most=MOST_POINTS,
            ),
            Text("Hãy kiểm tra bước thời gian của từng tệp.", "Check the time step of each file."),
        )
    components = np.zeros((max(counts), len(parts)))
    notes = list(dict.fromkeys(note for part in parts for note in part.notes))
    for column, (part, count) in enumerate(zip(parts, counts, strict=True)):
        values = part.acceleration
        if part.time_step != step:
            values = np.interp(np.arange(count) * step, np.arange(len(values)) * part.time_step, values)
            notes.append(_resampled(part, step))
        components[:count, column] = values
        # Components of one record often differ by a few samples, which is not worth a note.
        if count < 0.98 * len(components):
            notes.append(_padded(part, (len(components) - 1) * step))
    notes += [_vertical_as_horizontal(part) for part in parts[:2] if part.vertical]
    return GroundMotion(name or first.name, step, components, any(part.synthetic for part in parts), tuple(notes))


def _resampled(part: Accelerogram, step: float) -> Text:
    return Text(
        "{name} được nội suy tuyến tính từ bước {old} s về bước {new} s.",
        "{name} was interpolated linearly from a step of {old} s to {new} s.",
        name=part.name,
        old=part.time_step,
        new=step,
    )


def _padded(part: Accelerogram, duration: float) -> Text:
    return Text(
        "{name} kết thúc ở {end} s và được nối thêm số không đến {duration} s.",
        "{name} ends at {end} s and was extended with zeros to {duration} s.",
        name=part.name,
        end=part.duration,
        duration=duration,
    )


def _vertical_as_horizontal(part: Accelerogram) -> Text:
    return Text(
        "{name} là thành phần đứng nhưng được dùng như thành phần ngang.",
        "{name} is a vertical component but is used as a horizontal one.",
        name=part.name,
    )


def record_name(name: str) -> Words:
    """As a report writes it. The generator's own names are English; any other is the user's."""
    made = re.fullmatch(r"synthetic-(\d+)", name)
    return Text("Nhân tạo {n}", "synthetic-{n}", n=made[1]) if made else name
