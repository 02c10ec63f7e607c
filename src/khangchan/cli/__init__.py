"""The `khangchan` command. Each subcommand imports what it needs when called, so that help is quick."""

import io
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from khangchan._version import __version__
from khangchan.errors import InputError, MachineError, shortages_explained, was_interrupted
from khangchan.text import LANGUAGES, Language, Text
from khangchan.threads import THREAD_VARIABLES

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)

_STOPPED = Text("Đã dừng.", "Stopped.")
_UNEXPECTED = Text(
    "khangchan {version} gặp lỗi ngoài dự kiến. Khi báo lỗi, hãy gửi kèm tệp dữ liệu và các dòng dưới đây.",
    "khangchan {version} failed unexpectedly. To report it, send the study file and the lines below.",
    version=__version__,
)


class LanguageChoice(StrEnum):
    vi = "vi"
    en = "en"


LanguageOption = Annotated[
    LanguageChoice | None, typer.Option("--lang", help="Ngôn ngữ, mặc định vi / language, vi by default.")
]


def _show_version(asked: bool) -> None:
    if asked:
        print(f"khangchan {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Phiên bản / version.")] = False,
) -> None:
    """Đánh giá kháng chấn theo TCVN 9386 / seismic assessment under TCVN 9386."""


@app.command()
def run(
    study: Annotated[Path, typer.Argument(help="Tệp dữ liệu .toml / the study file.")],
    out: Annotated[Path | None, typer.Option(help="Thư mục kết quả / output folder [STUDY-results].")] = None,
    lang: LanguageOption = None,
    workers: Annotated[
        int | None,
        typer.Option(metavar="N", help="Số tiến trình tính, mặc định mọi lõi / processes, all cores by default."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Tính trên cụm Dask / run on this Dask cluster.")
    ] = None,
) -> None:
    """Tính toán và lập thuyết minh / run a study and write its reports."""
    with _refusals(lang) as language:
        from khangchan.cli.running import run_and_report

        run_and_report(study, out, language, workers=workers, scheduler=scheduler)


@app.command()
def example(
    name: Annotated[str | None, typer.Argument(help="Bỏ trống để liệt kê / omit to list them.")] = None,
    run: Annotated[bool, typer.Option("--run", help="Chạy luôn ví dụ / run it too.")] = False,
    lang: LanguageOption = None,
) -> None:
    """Liệt kê hoặc ghi ví dụ / list the examples, or write one here."""
    with _refusals(lang) as language:
        from khangchan.kinds.examples import EXAMPLES, write_example

        if name is None:
            for each, description in EXAMPLES.items():
                print(f"{each:<20}{description.render(language)}")
            return
        path = write_example(name, Path())
        written = Text(
            "Đã ghi {path}. Chạy: khangchan run {path}", "Wrote {path}. Run: khangchan run {path}", path=path
        )
        print(written.render(language))
        if run:
            from khangchan.cli.running import run_and_report

            run_and_report(path, None, language)


@app.command()
def site(
    place: Annotated[
        list[str], typer.Argument(help="Xã/phường và tỉnh, hoặc cả địa chỉ / commune and province, or an address.")
    ],
    lang: LanguageOption = None,
) -> None:
    """Tra cứu địa điểm / look up a place."""
    with _refusals(lang) as language:
        from khangchan.cli.site import show_site

        print(show_site(" ".join(place), language))


@app.command()
def serve(
    port: Annotated[
        int, typer.Option(metavar="N", show_default=False, help="Cổng, mặc định cổng còn trống / any free by default.")
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Không mở trình duyệt / open no browser.")] = False,
    lang: LanguageOption = None,
) -> None:
    """Mở trang web trên máy này / open the local web page."""
    from khangchan.cli.serve import serve_page

    with _refusals(lang) as language:
        serve_page(port, language, browser=not no_browser)


@contextmanager
def _refusals(choice: LanguageChoice | None) -> Iterator[Language]:
    """Yield the language to speak. Whatever ends the command early is told in both unless the user chose one."""
    language: Language = "en" if choice == "en" else "vi"

    def tell(message: Text | InputError) -> None:
        render = message.render_all if isinstance(message, InputError) else message.render
        for line in dict.fromkeys(map(render, (language,) if choice else LANGUAGES)):
            print(line, file=sys.stderr)

    try:
        with shortages_explained():
            yield language
    except InputError as error:
        tell(error)
        raise typer.Exit(1 if isinstance(error, MachineError) else 2) from None
    except (typer.Exit, BrokenPipeError):
        raise
    except (KeyboardInterrupt, Exception) as error:
        if was_interrupted(error):
            tell(_STOPPED)
            raise typer.Exit(130) from None
        tell(_UNEXPECTED)
        traceback.print_exc()
        raise typer.Exit(1) from None


def main() -> None:
    # A redirected stream on Windows defaults to a code page that cannot hold Vietnamese.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    for name in THREAD_VARIABLES:
        os.environ.setdefault(name, "1")
    app(prog_name="khangchan")
