"""The footings of a `building` study, from running it or from the results.json of an earlier run."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from khangchan._version import __version__
from khangchan.arrays import Floats
from khangchan.errors import InputError
from khangchan.formats.decoding import read_text
from khangchan.kinds.other_studies import is_file, load_named, named_file, run_named
from khangchan.studyfile.kind import Context, conclusion_of
from khangchan.studyfile.loading import read_study
from khangchan.studyfile.quantities import LARGEST_NUMBER
from khangchan.studyfile.serialising import results_json
from khangchan.text import Text

_MOST_BYTES = 500_000_000
_CLOCK_SLACK = 2.0  # s; archives and some disks keep times no finer
_RUN_AGAIN = Text(
    "Hãy chạy lại bài toán nhà, hoặc ghi tên chính tệp bài toán đó để nó được tính lại mỗi lần.",
    "Run the building study again, or name the study file itself, which is then run each time.",
)


@dataclass(frozen=True, eq=False)
class BuildingFooting:
    supports: tuple[str, ...]
    under_walls: bool
    reactions: Floats  # (combinations, components)


@dataclass(frozen=True, eq=False)
class BuildingResults:
    footings: dict[str, BuildingFooting]
    combinations: tuple[str, ...]
    components: tuple[str, ...]
    common: bool
    status: str | None
    warnings: tuple[Text, ...]


def building_results(file: str, context: Context) -> tuple[BuildingResults, list[Text]]:
    """With any doubt of whether they are current."""
    path = named_file(file, context, _RUN_AGAIN if file.endswith("results.json") else None)
    if path.suffix.lower() != ".json":
        return _of_a_run(path, file, context), []
    return _read(read_text(path, limit_bytes=_MOST_BYTES), file), _refuse_stale(path, file, context)


def _of_a_run(path: Path, file: str, context: Context) -> BuildingResults:
    """As it would be written, so that both sources have one reader."""
    loaded = load_named(path, context)
    _require_building(loaded.study.kind, file)
    results = run_named(loaded, file, context).results
    kept = {"foundations": getattr(results, "foundations", None), "conclusion": conclusion_of(results)}
    written = results_json({**kept, "warnings": ()}, khangchan=__version__, kind="building").decode()
    return replace(_read(written, file), warnings=results.warnings)


def _require_building(kind: object, file: str) -> None:
    if kind != "building":
        vi, en = "“{file}” thuộc loại {kind}, không phải building.", "“{file}” is of kind {kind}, not building."
        mend = Text("Hãy ghi bài toán của nhà.", "Name the building's study.")
        raise InputError(Text(vi, en, file=file, kind=str(kind)[:40]), mend)


def _read(text: str, file: str) -> BuildingResults:
    try:
        return _parsed(json.loads(text), file)
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError, OverflowError):
        vi = "“{file}” không phải tệp results.json nguyên vẹn của khangchan."
        raise InputError(
            Text(vi, "“{file}” is not an intact results.json of khangchan.", file=file), _RUN_AGAIN
        ) from None


def _parsed(results: Any, file: str) -> BuildingResults:
    _require_building(results["kind"], file)
    if results["khangchan"] != __version__:
        vi = "“{file}” do khangchan {then} tạo ra, còn đây là {now}."
        en = "“{file}” was written by khangchan {then}, and this is {now}."
        raise InputError(Text(vi, en, file=file, then=str(results["khangchan"])[:40], now=__version__), _RUN_AGAIN)
    if (found := results.get("foundations")) is None:
        vi = "Hãy chạy lại nhà từ lưới trục hoặc mô hình ETABS; với các bảng ETABS, hãy dùng foundation.table."
        en = "Run the building again from a grid or an ETABS model; with ETABS's tables, use foundation.table."
        cause = Text("“{file}” không có phản lực móng.", "“{file}” has no reactions of footings.", file=file)
        raise InputError(cause, Text(vi, en))
    combinations, components = (tuple(map(str, found[key])) for key in ("combinations", "components"))
    footings = {
        str(each["name"]): BuildingFooting(
            tuple(map(str, each["supports"])), bool(each["under_walls"]), np.array(each["reactions"], dtype=float)
        )
        for each in found["footings"]
    }
    whole = (
        each.reactions.shape == (len(combinations), len(components)) and (abs(each.reactions) < LARGEST_NUMBER).all()
        for each in footings.values()
    )
    if not (footings and combinations and all(whole) and {"Fx", "Fy", "Fz", "Mx", "My"} <= set(components)):
        raise ValueError(file)
    warnings = tuple(Text("{v}", "{e}", v=str(each["vi"]), e=str(each["en"])) for each in results["warnings"])
    status = (results.get("conclusion") or {}).get("status")
    return BuildingResults(footings, combinations, components, bool(found["common"]), status, warnings)


def _refuse_stale(path: Path, file: str, context: Context) -> list[Text]:
    if not (inputs := _inputs_of(path, context)):
        vi = "Không thấy tệp bài toán đã tạo ra “{file}”, nên không biết kết quả đó có còn mới không."
        en = "The study that wrote “{file}” is not beside its folder, so whether it is current cannot be told."
        return [Text(vi, en, file=file)]
    for each in inputs:
        if each.stat().st_mtime > path.stat().st_mtime + _CLOCK_SLACK:
            vi, en = "“{file}” đã cũ: “{name}” được sửa sau đó.", "“{file}” is stale: “{name}” has changed since."
            raise InputError(Text(vi, en, file=file, name=each.name), _RUN_AGAIN)
    return []


def _inputs_of(results: Path, context: Context) -> list[Path]:
    """The study whose default output folder holds these results, and its ETABS model."""
    found: list[Path] = []
    if named := re.fullmatch(r"(.+)-results", results.absolute().parent.name):
        with suppress(InputError):
            found.append(study := context.path(f"../{named[1]}.toml", results.parent))
            building = read_study(study).get("building")
            if isinstance(building, dict) and isinstance(model := building.get("etabs"), str):
                found.append(context.path(model, study.parent))
    return list(filter(is_file, found))
