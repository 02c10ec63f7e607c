"""What `khangchan site` prints."""

from khangchan.codes.sites import SOURCE, Neighbour, find_district
from khangchan.text import Language, Text
from khangchan.units import G


def show_site(place: str, language: Language) -> str:
    district = find_district(place)
    lines = [Text("{place}", place=district.place)]
    if district.commune is None:
        lines.append(Text("  Từ năm 2025 thuộc: {name}", "  Since 2025 in: {name}", name=district.province_2025))
    else:
        row = f"{district.name}, {district.province}"
        lines.append(Text("  Tra bảng theo: {row}", "  Row of the table: {row}", row=row))
    lines += [
        Text("  a~gR~ = {agR:.2f} g = {metric:.3f} m/s²", agR=district.agR, metric=district.agR * G),
        Text("  Phổ phản ứng: Loại {type}", "  Spectrum: Type {type}", type=district.spectrum_type),
    ]
    for heading, listed in (
        (Text("Gồm đất của các quận, huyện cũ:", "Takes land from the former districts:"), district.spans),
        (
            Text("Các quận, huyện cũ giáp ranh:", "Bordering districts:"),
            [each for each in district.neighbours if each not in district.spans],
        ),
    ):
        if listed:
            lines += [Text(""), heading, *map(_neighbour_line, listed)]
    if district.notes:
        lines += [Text(""), *(Text("Lưu ý: {note}", "Note: {note}", note=note) for note in district.notes)]
    return "\n".join(line.render(language) for line in [*lines, Text(""), SOURCE])


def _neighbour_line(neighbour: Neighbour) -> Text:
    place = f"{neighbour.name}, {neighbour.province}"
    if neighbour.agR is None:
        return Text("  ?       {place}", place=place)
    return Text("  {agR:.2f} g  {place}", agR=neighbour.agR, place=place)
