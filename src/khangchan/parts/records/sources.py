"""The unscaled records that a [records] table points to: files, a folder, a catalogue, or synthetic ones."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Literal

from khangchan.errors import InputError, collecting, located
from khangchan.formats.records.catalogue import CatalogueEntry, find_catalogue, read_catalogue
from khangchan.formats.records.files import PEER_COMPANIONS, FileFinder, RecordFile, holding_file, name_key
from khangchan.formats.records.reading import no_accelerogram
from khangchan.motions.synthetic import Recipe, synthetic_motion
from khangchan.parts.action import Action
from khangchan.parts.records.candidates import Candidate, Given, LeftOut, left_out, read_candidate
from khangchan.parts.records.compliance import reference_spectra
from khangchan.parts.records.downloads import read_download
from khangchan.parts.records.schema import MOST_RECORDS, FileEntry, RecordsTable, SyntheticTable
from khangchan.studyfile.kind import Context
from khangchan.text import Text, key_hint
from khangchan.units import G

Source = Literal["files", "folder", "catalogue", "synthetic"]

_READING = Text("Đọc các giản đồ", "Reading records")
_FILTER_NAMES = {
    "magnitude": Text("độ lớn", "magnitude"),
    "distance": Text("khoảng cách", "distance"),
    "vs30": Text("v~s,30~", "vs30"),
}
_UNPAIRED = Text(
    "Không có bảng danh mục{key} nên mỗi tệp trong thư mục là một giản đồ riêng; các thành phần không được ghép cặp.",
    "With no catalogue{key}, each file in the folder is a record of its own; components are not paired.",
    key=key_hint("records.catalogue"),
)


@dataclass(frozen=True)
class Pool:
    source: Source
    listed: int
    candidates: Sequence[Candidate]
    left_out: tuple[LeftOut, ...] = ()
    warnings: tuple[Text, ...] = ()
    passed_over: tuple[str, ...] = ()  # the files of archives that are not accelerograms


def gather(table: RecordsTable, context: Context, action: Action | None) -> Pool:
    if table.synthetic is not None and action is not None:
        return _generated(table.synthetic, action, context, vertical=table.vertical)
    if table.files is not None:
        return _named_files(table.files, table, context)
    pool = _from_folder(table, context) if table.catalogue is None else _from_catalogue(table.catalogue, table, context)
    if not pool.candidates:
        raise InputError(
            Text("Không có giản đồ nào dùng được.", "No record can be used."),
            pool.left_out[0].reason if pool.left_out else Text("Hãy kiểm tra đường dẫn.", "Check the path."),
            where=f"records.{pool.source}",
        )
    return pool


def _generated(table: SyntheticTable, action: Action, context: Context, *, vertical: bool) -> Pool:
    code = reference_spectra(action)
    upward = (lambda periods: code.vertical_elastic(periods) / G) if vertical else None
    recipe = Recipe(
        lambda periods: code.elastic(periods) / G, upward, table.seed, table.stationary, table.scatter, table.levels
    )
    candidates = []
    for index in range(table.count):
        candidates.append(Candidate(synthetic_motion(recipe, index)))
        context.progress(Text("Tạo giản đồ gia tốc nhân tạo", "Generating synthetic records"), index + 1, table.count)
    return Pool("synthetic", table.count, candidates)


def _named_files(entries: Sequence[FileEntry], table: RecordsTable, context: Context) -> Pool:
    finder, pools = FileFinder(), []
    with collecting() as faults:
        for number, entry in enumerate(entries, 1):
            with faults.caught(where := f"records.files[{number}]"), located(where):
                paths = [context.path(name) for name in entry.files]
                given = Given(entry.unit or table.unit, entry.time_step or table.time_step, entry.channels or ())
                members = finder.archived(paths[0]) if len(paths) == 1 and not given.channels else None
                if members is not None and len(members) > 1:
                    pools.append(_named(_from_archive(paths[0], members, given, context, required=True), entry.name))
                else:
                    files = [finder.file(path) for path in paths]
                    pools.append(Pool("files", 1, [read_candidate(files, entry.name or "", given)]))
            context.progress(_READING, number, len(entries))
    return _merged("files", pools)


def _named(pool: Pool, name: str | None) -> Pool:
    def renamed(each: Candidate) -> Candidate:
        full = name if len(pool.candidates) == 1 else f"{name} {each.motion.name}"
        return replace(each, motion=replace(each.motion, name=full)) if name and full else each

    return replace(pool, candidates=[renamed(each) for each in pool.candidates])


def _merged(source: Source, pools: Sequence[Pool]) -> Pool:
    listed = sum(pool.listed for pool in pools)
    _check_number(listed)
    return Pool(
        source,
        listed,
        [each for pool in pools for each in pool.candidates],
        tuple(each for pool in pools for each in pool.left_out),
        tuple(each for pool in pools for each in pool.warnings),
        tuple(each for pool in pools for each in pool.passed_over),
    )


def _from_archive(path: Path, files: Sequence[RecordFile], given: Given, context: Context, *, required: bool) -> Pool:
    found = read_download(files, given, partial(context.progress, _READING))
    if required and not found.candidates:
        with located(file=str(path)):
            raise found.refusals[0] if found.refusals else no_accelerogram(files)
    alone = sum(each.motion.components.shape[1] == 1 for each in found.candidates)
    unpaired = Text(
        "{file}: {count} tệp không được ghép cặp vì phần đầu tệp không chỉ ra đúng hai thành phần ngang của cùng một "
        "trạm; mỗi tệp là một giản đồ riêng.",
        "{file}: {count} of its files are not paired, since their headers do not show exactly two horizontal "
        "components of one station; each is a record of its own.",
        file=path.name,
        count=alone,
    )
    warnings = (unpaired,) if alone and len(found.candidates) > 1 else ()
    listed = len(found.candidates) + len(found.left_out)
    return Pool("folder", listed, found.candidates, tuple(found.left_out), warnings, tuple(found.passed_over))


def _from_folder(table: RecordsTable, context: Context) -> Pool:
    folder, finder, given = context.path(table.folder or ""), FileFinder(), Given(table.unit, table.time_step)
    if (members := finder.archived(folder)) is not None:
        return _merged("folder", [_from_archive(folder, members, given, context, required=True)])
    paths = [path for path in _files_in(folder, context) if path.suffix.lower() not in PEER_COMPANIONS]
    loose, pools = [], []
    on_disk = {name_key(path.name) for path in paths}
    for path in paths:
        try:
            members = finder.archived(path)
        except InputError as error:
            pools.append(Pool("folder", 1, [], (left_out(path.name, error),)))
            continue
        if members is None:
            loose.append((CatalogueEntry("", path.name), [RecordFile(path)]))
        elif all(name_key(each.path.name) in on_disk for each in members if not each.is_companion):
            pools.append(Pool("folder", 0, [], passed_over=(path.name,)))  # it lies unpacked beside itself
        else:
            pools.append(_from_archive(path, members, given, context, required=False))
    pool = Pool("folder", len(loose), *_read_each(loose, given, context))
    if any(each.motion.components.shape[1] == 1 for each in pool.candidates):
        pool = replace(pool, warnings=(_UNPAIRED,))
    return _merged("folder", [pool, *pools])


def _from_catalogue(name: str, table: RecordsTable, context: Context) -> Pool:
    finder = FileFinder()
    file = find_catalogue(context.path(name), finder)
    catalogue = read_catalogue(file)
    kept, dropped = _filtered(catalogue.entries, table.filters)
    shelf = _Shelf(file.path.parent if table.folder is None else context.path(table.folder), finder, context)
    needed = 3 if table.vertical else 2 if any(entry.file2 for entry in kept) else 1
    listed, incomplete = [], []
    for entry in kept:
        names = [each for each in (entry.file1, entry.file2, entry.file_vertical)[:needed] if each]
        if len(names) == needed:
            listed.append((entry, [shelf.find(each) for each in names]))
        else:
            reason = Text("Danh mục không ghi đủ {n} tệp.", "The catalogue does not name all {n} files.", n=needed)
            incomplete.append(LeftOut(entry.name, reason))
    candidates, unreadable = _read_each(listed, Given(table.unit, table.time_step), context)
    warnings = (*catalogue.warnings, *dropped)
    return Pool("catalogue", len(catalogue.entries), candidates, (*incomplete, *unreadable), warnings)


class _Shelf:
    """Where a catalogue's files are: a folder or an archive. One made on Windows may spell them in another case."""

    def __init__(self, folder: Path, finder: FileFinder, context: Context) -> None:
        self._folder, self._finder, self._context = folder, finder, context
        on_disk = _files_in(folder, context) if finder.archived(folder) is None else []
        self._by_name = {name_key(path.name): path for path in on_disk}

    def find(self, name: str) -> RecordFile:
        """What cannot be found is refused when it is read, so that only its own record is left out."""
        path = self._by_name.get(name_key(name)) or self._context.path(name, self._folder)
        with suppress(InputError):
            file = self._finder.file(path)
            if file.unpacked is not None or holding_file(path):
                return file
            packed = self._packed.get(name_key(path.name), [])
            return packed[0] if len(packed) == 1 else file
        return RecordFile(path)

    @cached_property
    def _packed(self) -> dict[str, list[RecordFile]]:
        """The files of the archives in the folder, which is looked into only for a file that is not there itself."""
        packed = defaultdict(list)
        for path in self._by_name.values():
            with suppress(InputError):
                for member in self._finder.archived(path) or ():
                    packed[name_key(member.path.name)].append(member)
        return packed


def _filtered(
    entries: Sequence[CatalogueEntry], filters: Mapping[str, tuple[float, float]]
) -> tuple[Sequence[CatalogueEntry], tuple[Text, ...]]:
    warnings = []
    for key, (low, high) in filters.items():
        known = [entry for entry in entries if getattr(entry, key) is not None]
        values = [getattr(entry, key) for entry in known]
        if unknown := len(entries) - len(known):
            vi = "{count} giản đồ bị lọc bỏ vì danh mục không cho {key}."
            en = "The catalogue gives no {key} for {count} of the records, so the filter drops them."
            warnings.append(Text(vi, en, count=unknown, key=_FILTER_NAMES[key]))
        entries = [entry for entry in known if low <= getattr(entry, key) <= high]
        if not entries:
            raise InputError(
                Text("Không còn giản đồ nào trong khoảng này.", "No record is left in this range."),
                Text(
                    "Hãy nới rộng: các giá trị từ {a} đến {b}.",
                    "Widen it: the values run from {a} to {b}.",
                    a=min(values),
                    b=max(values),
                )
                if values
                else Text("Hãy thêm cột {key} vào danh mục.", "Add a {key} column to the catalogue.", key=key),
                where=f"records.{key}",
            )
    return entries, tuple(warnings)


def _check_number(records: int) -> None:
    if records > MOST_RECORDS:
        raise InputError(
            Text("Vượt giới hạn {most} giản đồ.", "More than the limit of {most} records.", most=MOST_RECORDS),
            Text("Hãy thu hẹp điều kiện lọc hoặc bớt tệp.", "Narrow the filters, or list fewer files."),
            where="records",
        )


def _read_each(
    listed: Sequence[tuple[CatalogueEntry, list[RecordFile]]], given: Given, context: Context
) -> tuple[list[Candidate], tuple[LeftOut, ...]]:
    _check_number(len(listed))
    candidates, unusable = [], []
    for number, (entry, files) in enumerate(listed, 1):
        try:
            candidates.append(replace(read_candidate(files, entry.name, given), entry=entry))
        except InputError as error:
            unusable.append(left_out(entry.name or entry.file1, error))
        context.progress(_READING, number, len(listed))
    return candidates, tuple(unusable)


def _files_in(folder: Path, context: Context) -> list[Path]:
    try:
        files = [path for path in folder.iterdir() if path.is_file() and not path.name.startswith((".", "~$"))]
    except (OSError, ValueError):
        raise InputError(
            Text("Không mở được thư mục “{name}”.", "The folder “{name}” cannot be opened.", name=str(folder)),
            Text("Đường dẫn được tính từ tệp dữ liệu.", "Paths start at the study file."),
            where="records.folder",
        ) from None
    return sorted((context.path(path.name, folder) for path in files), key=lambda path: path.name.casefold())
