"""The packaged tables of communes, districts and provinces. `district.SOURCE` credits them."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files


@dataclass(frozen=True)
class Province:
    name: str
    name_2025: str
    spectrum_type: int


@dataclass(frozen=True, eq=False)
class Row:
    name: str
    province: Province
    agR: float | None  # None for the districts that the table leaves out
    neighbours: tuple[int, ...]  # keys of `rows()`

    @property
    def place(self) -> str:
        return f"{self.name}, {self.province.name}"


@dataclass(frozen=True)
class OtherName:
    """An earlier, later or everyday name, with the rows whose land it covers."""

    name: str
    rows: tuple[Row, ...]


@dataclass(frozen=True, eq=False)
class Commune:
    """A commune, ward or special zone of July 2025, with the rows that it takes land from."""

    name: str
    rows: tuple[Row, ...]

    @property
    def place(self) -> str:
        return f"{self.name}, {self.rows[0].province.name_2025}"


def _read(table: str) -> list[dict[str, str]]:
    text = files("khangchan.codes.sites").joinpath(f"{table}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


@cache
def provinces() -> dict[str, Province]:
    return {
        line["province"]: Province(line["province"], line["province_2025"], int(line["spectrum_type"]))
        for line in _read("provinces")
    }


@cache
def rows() -> dict[int, Row]:
    return {
        int(line["number"]): Row(
            line["district"],
            provinces()[line["province"]],
            float(line["agR"]) if line["agR"] else None,
            tuple(map(int, line["neighbours"].split())),
        )
        for line in _read("districts")
    }


@cache
def other_names() -> tuple[OtherName, ...]:
    by_name = {(row.province.name, row.name): row for row in rows().values()}
    return tuple(
        OtherName(line["name"], tuple(by_name[line["province"], name] for name in line["districts"].split(";")))
        for line in _read("other_names")
    )


@cache
def communes() -> tuple[Commune, ...]:
    return tuple(
        Commune(line["commune"], tuple(rows()[int(number)] for number in line["districts"].split()))
        for line in _read("communes")
    )
