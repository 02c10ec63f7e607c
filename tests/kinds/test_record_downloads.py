"""Records in archives, as the databases send them, and files of several channels."""

import gzip
import io
import tarfile
import unicodedata
import zipfile

import pytest
from support.kinds import records
from support.record_files import GAL, PEAK, TIMES, cosmos, csmip, cwa, esm, knet, peer, table, zipped

from khangchan.errors import InputError
from khangchan.formats.records import archive, read_accelerograms
from khangchan.parts.records import RecordsTable, load_record_set, record_set_blocks
from khangchan.report.document import Document, Section
from khangchan.report.html import render_html
from khangchan.studyfile.kind import Context
from khangchan.studyfile.loading import validate
from khangchan.web.references import missing_files

VELOCITY = peer(series="VELOCITY TIME SERIES IN UNITS OF CM/S")
SEARCH_RESULTS = (
    "Record Sequence Number, Magnitude, Horizontal-1 Acc. Filename, Horizontal-2 Acc. Filename\n"
    "1, 6.0, RSN1_HILL090.AT2, RSN1_HILL180.AT2\n2, 7.0, RSN2_DALE-L.AT2, rsn2_dale-t.at2\n"
)
PEER = {
    "_SearchResults.csv": SEARCH_RESULTS,
    "_readme.txt": "Downloaded in 2020.\nSee the website.",
    "RSN1_HILL090.AT2": peer(source="Hill, 90"),
    "RSN1_HILL180.AT2": peer(source="Hill, 180", factor=0.5),
    "RSN1_HILL-UP.AT2": peer(source="Hill, UP", factor=0.25),
    "RSN1_HILL090.VT2": VELOCITY,
    "RSN2_DALE-L.AT2": peer(source="Dale, L", factor=2),
    "RSN2_DALE-T.AT2": peer(source="Dale, T", factor=3),
    "__MACOSX/._RSN1_HILL090.AT2": b"\0\5\26\7",
}


def tarred(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as tar:
        for name, content in files.items():
            data = content if isinstance(content, bytes) else content.encode()
            member = tarfile.TarInfo(name)
            member.size = len(data)
            tar.addfile(member, io.BytesIO(data))
    return packed.getvalue()


@pytest.fixture
def load(tmp_path):
    def saved_and_loaded(content, name="d.zip", **keys):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        study = RecordsTable.model_validate(keys or {"files": [name]})
        return load_record_set(study, Context(tmp_path, boundary=tmp_path), action=None, period=None)

    return saved_and_loaded


def warnings(record_set):
    """Every component here is a multiple of one sample, which rightly draws a warning of its own."""
    return [each for each in record_set.warnings if "serves both horizontal directions" not in str(each)]


def factors(record_set):
    """Each record's components, as multiples of the sample."""
    return {each.name: (abs(each.components).max(axis=0) * 981 / PEAK).round(3).tolist() for each in record_set.motions}


@pytest.mark.parametrize("keys", [{"files": ["d.zip"]}, {"folder": "d.zip"}, {"folder": "d.zip/Set"}, {"folder": "."}])
def test_a_download_is_paired_by_its_headers(load, tmp_path, keys):
    found = load(zipped({f"set/{name}": content for name, content in PEER.items()}), **keys)
    assert factors(found) == {"RSN1_HILL": [1, 0.5, 0.25], "RSN2_DALE": [2, 3]}
    assert warnings(found) == []
    assert found.passed_over == ("_readme.txt", "_SearchResults.csv", "RSN1_HILL090.VT2")
    assert [each.name for each in tmp_path.iterdir()] == ["d.zip"]


@pytest.mark.parametrize(
    "keys",
    [
        {"catalogue": "d.zip"},
        {"catalogue": "d.zip\\_SearchResults.csv"},
        {"catalogue": "list.csv", "folder": "d.zip"},
        {"catalogue": "list.csv"},
    ],
)
def test_a_catalogue_finds_its_files_in_an_archive(load, tmp_path, keys):
    (tmp_path / "list.csv").write_text(SEARCH_RESULTS, encoding="utf-8")
    found = load(zipped({f"set/{name}": content for name, content in PEER.items()}), magnitude=[6.5, 8], **keys)
    assert (factors(found), warnings(found)) == ({"RSN2": [2, 3]}, [])


def test_files_are_named_within_an_archive(load, tmp_path):
    files = [["d.zip/RSN2_DALE-T.AT2", "d.zip/rsn1_hill090.at2"]]
    assert factors(load(zipped(PEER), files=files)) == {"RSN2_DALE-T": [3, 1]}
    missing = missing_files({"records": {"files": [*files, "e.zip/a.AT2"]}}, Context(tmp_path, boundary=tmp_path))
    assert [each.where for each in missing] == ["records.files[2]"]
    with pytest.raises(InputError, match=r"b\.AT2: The archive has no such file. It holds: _readme"):
        load(zipped(PEER), files=["d.zip/b.AT2"])


def test_an_archive_beside_its_unpacked_files_is_not_read_twice(load, tmp_path):
    (tmp_path / "a.AT2").write_text(peer(), encoding="utf-8")
    assert factors(load(zipped({"a.AT2": peer()}), folder=".")) == {"a": [1]}


def test_zips_within_a_zip_with_every_stage_of_processing(load):
    station = {"CE1.V2": csmip(("90 Deg", "Up", "360 Deg")), "CE1.V1": csmip().replace("Corrected", "Uncorrected")}
    other = {f"NP2.HN{axis}.acc.V2c": cosmos(0, n, code=f"HN{axis}") for n, axis in enumerate("ENZ", 1)}
    other |= {"NP2.HNE.vel.V2c": cosmos(quantity="velocity"), "NP2.HNE.V0c": cosmos(stage=0), "plot.pdf": "%PDF-"}
    found = load(zipped({"ce1p.zip": zipped(station), "np2p.zip": zipped(other), "TAP1.dat": cwa()}))
    assert factors(found) == {"CE1": [1, 1, 1], "TAP1": [1, 0.5, 0.25], "NP2.HN": [1, 2, 3]}
    assert warnings(found) == []


def test_a_tar_of_gzipped_tars_keeps_borehole_and_surface_apart(load):
    files = {
        f"ABC001.{name}": knet().replace("N-S", code)
        for name, code in zip(["NS1", "EW1", "NS2", "EW2"], "1245", strict=True)
    }
    found = load(tarred({"event.kik.tar.gz": gzip.compress(tarred(files))}), "d.tar")
    assert [each.files for each in found.results.members] == [
        ("ABC001.EW1", "ABC001.NS1"),
        ("ABC001.EW2", "ABC001.NS2"),
    ]
    assert len({each.name for each in found.motions}) == 2


def test_what_cannot_be_used_or_paired_is_said(load):
    files = {"a.ASC": esm(), "cut.AT2": peer()[:900], "up.AT2": peer(source="Hill, UP"), "b.AT2": peer(), "z.AT2": ""}
    found = load(zipped(files | {"a.SA.ASC": esm().replace("ACCELERATION", "ACCELERATION RESPONSE SPECTRUM")}))
    assert list(factors(found)) == ["a", "b"]
    assert "LEFT OUT: 3 of the records could not be used (cut.AT2, z.AT2, up.AT2)" in str(found.warnings[0])
    assert "2 of its files are not paired" in str(found.warnings[1])


@pytest.mark.parametrize("encoding", ["utf-8", "cp1258"])
def test_names_that_the_archive_does_not_mark_as_utf8(load, encoding):
    written = unicodedata.normalize("NFD" if encoding == "utf-8" else "NFC", "Sơn La.AT2").encode(encoding)
    stand_in = "x" * len(written)
    data = zipped({stand_in: peer()}).replace(stand_in.encode(), written)
    assert list(factors(load(data, files=["d.zip/Sơn La.AT2"]))) == ["Sơn La"]


def encrypted():
    data = bytearray(zipped({"a.AT2": peer()}))
    data[data.rindex(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


REFUSALS = {
    "has a password": encrypted(),
    "damaged, or its download did not finish": zipped(PEER)[:-100],
    "method of compression": zipped({"a.AT2": peer()}, zipfile.ZIP_BZIP2),
    "is empty": zipped({}),
    "holds no accelerogram: a.pdf, readme.txt": zipped({"a.pdf": "", "readme.txt": ""}),
    "holds velocity": zipped({"a.txt": VELOCITY, "readme.txt": ""}),
    "nested over 4 deep": zipped({"a": zipped({"b": zipped({"c": zipped({"d": zipped({"e": peer()})})})})}),
    "two files “a”": zipped({"a": peer(), "../a": esm()}),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_an_archive_is_refused_for_its_true_fault(load, message):
    with pytest.raises(InputError, match=rf"d\.zip.*{message}"):
        load(REFUSALS[message])


ZEROS = bytes(60_000)


@pytest.mark.parametrize(
    "data",
    [
        zipped({"a": ZEROS * 2}),
        zipped({"a": zipped({"a": ZEROS}), "b": zipped({"b": ZEROS})}),
        gzip.compress(ZEROS * 2),
    ],
    ids=["zip", "nested", "gzip"],
)
def test_the_limit_on_the_unpacked_size(load, monkeypatch, data):
    monkeypatch.setattr(archive, "LIMIT_UNPACKED_BYTES", 100_000)
    with pytest.raises(InputError, match=r"over the limit of 0\.1 MB"):
        load(data)


def test_an_archive_in_python(tmp_path):
    (tmp_path / "d.zip").write_bytes(zipped(PEER))
    assert [each.orientation for each in read_accelerograms(tmp_path / "d.zip")] == ["UP", "90", "180", "L", "T"]


def test_columns_become_x_y_and_z_by_their_headings(load):
    found = load(table("t\tZ (gal)\tY (gal)\tX (gal)\tTemp", TIMES, GAL, 2 * GAL, 3 * GAL, 0 * GAL), "a.txt")
    assert factors(found) == {"a": [3, 2, 1]}
    report = render_html(Document("", "", [], [Section("", record_set_blocks(found))]), "en", {})
    assert "X = “X (gal)”; Y = “Y (gal)”; Z = “Z (gal)”" in report and "Columns not used: “Temp”" in report


@pytest.mark.parametrize(
    "text",
    [
        table("t\tOriginal (gal)\tMatched (gal)", TIMES, GAL, 2 * GAL),
        table("t\tBase X (gal)\tRoof X (gal)", TIMES, GAL, 2 * GAL),
        cosmos() + cosmos(factor=2),
    ],
    ids=["undirected", "one direction", "cosmos"],
)
def test_channels_that_are_not_plainly_a_pair_must_be_chosen(load, text):
    with pytest.raises(InputError, match=r"has 2 channels .* channels = \[1, 2\]"):
        load(text, "a.txt")
    assert factors(load(text, "a.txt", files=[{"files": "a.txt", "channels": 2}])) == {"a": [2]}


def test_channels_are_of_one_file():
    table = {"files": [{"files": ["a", "b"], "channels": [1]}]}
    with pytest.raises(InputError, match=r"records.files\[1\].channels"):
        validate(records.Schema, {"format": 1, "kind": "records", "records": table})


def test_a_files_warning_reaches_the_study(load):
    found = load(table("t\ta (gal)", TIMES, GAL), "a.txt", files=["a.txt"], time_step=0.02)
    assert [str(each) for each in found.warnings] == [
        "a.txt: The file's own step of 0.01 s is used, not the 0.02 s given (time_step)."
    ]
