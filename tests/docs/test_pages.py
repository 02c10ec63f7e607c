"""The manual's links, commands, reference and layers agree with the product."""

import re
import runpy
import tomllib

import pytest
from support.manual import DOCS, PAGES, ROOT, fenced, prose, read
from typer.main import get_command

from khangchan.cli import app
from khangchan.kinds.examples import EXAMPLES
from khangchan.kinds.runner import KINDS

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
PROJECT = tomllib.loads(read(ROOT / "pyproject.toml"))


def links(page):
    without_code = re.sub(r"`[^`\n]*`", "code", prose(page))
    targets = re.findall(r'(?:\]\(|src=")([^)"\s]+)[)"]', without_code)
    return [target for target in targets if "://" not in target]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    slugs = {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}
    return slugs | set(re.findall(r'<a id="([^"]+)"', read(page)))


def typed(page):
    """What a reader is told to type: inline code, indented lines and fenced blocks with no language."""
    return [*re.findall(r"`([^`\n]+)`", prose(page)), *re.findall(r"^ {4}(.*)", prose(page), re.M), *fenced(page, "")]


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    broken = []
    for link in set(links(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert not broken


def test_the_readme_lists_every_page_and_every_kind_has_one():
    listed = set(links(ROOT / "README.md"))
    assert {page.relative_to(ROOT).as_posix() for page in DOCS.rglob("*.md")} <= listed
    assert {f"docs/{kind}.md" for kind in KINDS} <= listed
    assert {f"{kind}.md" for kind in KINDS} <= {link.partition("#")[0] for link in links(DOCS / "limits.md")}


@each_page
def test_commands_flags_and_examples_exist(page):
    commands = get_command(app).commands
    for name, rest in re.findall(r"(?:^|-m )khangchan ([a-z]+)(.*)", "\n".join(typed(page)), re.M):
        assert name in commands
        flags = {flag for parameter in commands[name].params for flag in (*parameter.opts, *parameter.secondary_opts)}
        assert set(re.findall(r"--[a-z-]+", rest)) <= flags | {"--help"}
        if name == "example" and (example := re.match(r" ([a-z][a-z-]*)", rest)):
            assert example[1] in EXAMPLES


@each_page
def test_the_scripts_tests_and_extras_named_exist(page):
    text = read(page)
    for path in re.findall(r"\b(?:benchmarks|docs|tests|src)/[\w/*]+\.py", text):
        assert any(ROOT.glob(path)), path
    for name in re.findall(r"`(test_[\w*]+\.py)`", text):
        assert any((ROOT / "tests").rglob(name)), name
    for script, rest in re.findall(r"python (benchmarks/\w+\.py)([^`\n]*)", text):
        assert all(f'"{flag}"' in read(ROOT / script) for flag in re.findall(r"--[a-z-]+", rest))
    for extras in re.findall(r'(?:"\.|khangchan)\[([a-z,]+)\]', text):
        assert set(extras.split(",")) <= set(PROJECT["project"]["optional-dependencies"])


def test_the_readme_gives_the_test_command_that_ci_runs():
    *_, usual, slow = read(ROOT / ".ci" / "run").splitlines()
    assert f'python -m pip install ".[test]" && {usual}' in read(ROOT / "README.md").splitlines()
    assert slow == f"{usual} -m slow"


def test_the_reference_is_current():
    generated = runpy.run_path(str(DOCS / "make_reference.py"))["reference"]()
    assert read(DOCS / "reference.md").splitlines() == generated.splitlines(), "Run: python docs/make_reference.py"


@pytest.mark.parametrize(
    "row",
    [
        "| `storey_heights` | list: number | m | ≥ 0.5, ≤ 50 | 1.5–20 | **required** |",
        '| `combination` | `"cqc"`, `"srss"` |  |  |  | `"cqc"` |',
        "| `floor_mass` | number | t/m² | > 0, ≤ 20 | 0.1–4 |  |",
    ],
)
def test_the_reference_gives_units_defaults_and_choices(row):
    assert row in read(DOCS / "reference.md")


def test_the_architecture_page_has_the_enforced_layers():
    rows = re.findall(r"^\| (`.*?) \|", prose(DOCS / "maintainers" / "architecture.md").split("## ")[1], re.M)
    documented = [set(re.findall(r"`(\w+)(?:/|\.py)`", row)) for row in rows]
    (contract,) = (each for each in PROJECT["tool"]["importlinter"]["contracts"] if each["type"] == "layers")
    assert documented == [set(re.findall(r"\w+", layer)) for layer in contract["layers"]]
