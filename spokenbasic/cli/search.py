"""`spokenbasic search`: where was that said?"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from spokenbasic.cli.defaults import from_settings
from spokenbasic.cli.options import channel_option
from spokenbasic.cli.printing import print_error, print_json, print_line, print_note, with_progress
from spokenbasic.errors import SpokenBasicError
from spokenbasic.retrieval.choices import DISTANCES, LIKELY, METHODS, UNITS, Method
from spokenbasic.settings import MODELS

if TYPE_CHECKING:
    from spokenbasic.retrieval import Hit, Query, Searcher

_ANY_PATH = click.Path(path_type=Path, readable=False)


def _choice(name: str, choices: tuple[str, ...], meaning: str) -> Any:
    kind = click.Choice(choices, case_sensitive=False)
    return click.option(name, type=kind, default=choices[0], show_default=True, help=meaning)


@click.command("search")
@click.argument("arguments", metavar="TERM PATH...", nargs=-1)
@click.option("--query-audio", metavar="FILE", help="Look for what this recording says; give no TERM.")
@click.option("--top", type=click.IntRange(1), metavar="N", help="List the best N, however unlikely.")
@click.option(
    "--min-score",
    type=click.FloatRange(0, 1),
    metavar="S",
    help=f"List down to this score.  [default: {LIKELY}]",
)
@click.option("--json", "as_json", is_flag=True, help="Print an object a hit.")
@click.option("--play", is_flag=True, help="Play each hit as it is listed.")
@click.option("--cut", type=_ANY_PATH, metavar="DIR", help="Write each hit to a WAV file in this folder.")
@_choice("--lang", ("en", "ja"), "The language spoken. Write a Japanese term in kana.")
@_choice("--model", MODELS, "Which models hear English for the graph method; auto is all that are there.")
@click.option("--lexicon", type=_ANY_PATH, metavar="FILE", help="Your own pronunciations for the term.")
@click.option("--profile", metavar="NAME", help="Use a voice profile made by 'enroll'.")
@_choice("--method", METHODS, "Word graphs, continuous DP, line detection or the sorted distance index.")
@_choice("--distance", DISTANCES, "Between units, for the methods other than graph.")
@_choice("--units", UNITS, "The subword units, for the methods other than graph.")
@channel_option
@click.option("--clear-cache", is_flag=True, help="Delete what earlier searches kept of your recordings.")
@from_settings("model")
@click.pass_context
def command(ctx: click.Context, /, arguments: tuple[str, ...], query_audio: str | None, **given: Any) -> None:
    """Find where a word or phrase is said.

    A PATH is a recording of any length, a session, or a folder that holds them at any depth. The TERM need
    not be in any dictionary; quote a phrase. Hits come best first, with a score from 0 to 1.

    What was heard is cached, so later searches are quick. A file that cannot be read is named and
    skipped, and makes the exit status 1.
    """
    if given["clear_cache"]:
        _clear_cache()
        if not arguments and query_audio is None:
            return
    term, paths = (None, arguments) if query_audio is not None else (" ".join(arguments[:1]), arguments[1:])
    if not paths:
        ctx.fail("Give a TERM, or --query-audio FILE, and then at least one PATH to search.")
    method = _method(ctx, given["method"], given["distance"], given["units"])

    from spokenbasic.retrieval import Searcher

    failures = []

    def skip(error: SpokenBasicError) -> None:
        failures.append(error)
        print_error(error)

    model = given["model"] if method == Method() else "small"
    searcher = Searcher(given["lang"], given["lexicon"], given["profile"], note=print_note, model=model)
    query = (
        searcher.spoken_query(query_audio or "") if term is None else _typed(searcher, term, given["lang"])
    )
    index = searcher.index(
        paths, skip, lambda files: with_progress(files, "listening", len(files)), given["channel"]
    )
    hits = index.search(query, method, given["top"], given["min_score"])
    if not hits:
        count = len(index.archive.names)
        searched = f"{count} recording{'s' * (count != 1)}"
        advice = "" if given["top"] else "; --top 5 lists the nearest"
        print_note(f"No likely hits for /{' '.join(query.phones)}/ in {searched}{advice}")
    _present(hits, given["as_json"], given["cut"], given["play"], given["channel"])
    ctx.exit(1 if failures else 0)


def _clear_cache() -> None:
    from spokenbasic.resources import cache_folder
    from spokenbasic.retrieval.cache_files import clear_cache

    freed = clear_cache(folder := cache_folder())
    print_note(
        f"Deleted {freed / 2**20:.1f} MB from {folder}" if freed else f"No search cache is in {folder}"
    )


def _method(ctx: click.Context, name: str, distance: str, units: str) -> Method:
    method = Method(name, distance, units)
    if name == Method().name and method != Method():
        ctx.fail(f"--distance and --units need a --method of {', '.join(METHODS[1:])}.")
    return method


def _typed(searcher: Searcher, term: str, lang: str) -> Query:
    try:
        return searcher.text_query(term)
    except SpokenBasicError as error:
        if lang != "ja" and any("ぁ" <= character <= "ヿ" for character in term):
            raise SpokenBasicError(f"{error}; for Japanese, add --lang ja") from None
        raise


def _present(hits: list[Hit], as_json: bool, folder: Path | None, aloud: bool, channel: int | None) -> None:
    files: list[Path] = []
    if hits and (folder or aloud):
        from spokenbasic.retrieval.excerpts import cut, play

        files = cut(hits, folder, channel) if folder else []
    for place, hit in enumerate(hits):
        if as_json:
            print_json(_fields(hit) | ({"cut": str(files[place])} if files else {}))
        else:
            print_line(_described(hit))
        if aloud:
            play(hit, channel)
    if files:
        print_note(f"Wrote {len(files)} file{'s' * (len(files) != 1)} to {folder}")


def _fields(hit: Hit) -> dict[str, object]:
    fields = {"audio": hit.audio, "start": round(hit.start, 2), "end": round(hit.end, 2)}
    in_session = {} if hit.utterance is None else {"line": hit.line, "utterance": hit.utterance}
    return {**fields, "score": round(hit.score, 6), **in_session}


def _described(hit: Hit) -> str:
    line = "" if hit.utterance is None else f"  {hit.line or '(rejected)'}"
    return f"{hit.score:.2f}  {_clock(hit.start)}-{_clock(hit.end)}  {hit.audio}{line}".replace("\n", "\\n")


def _clock(seconds: float) -> str:
    minutes, tenths = divmod(round(10 * seconds), 600)
    hours, minutes = divmod(minutes, 60)
    return (f"{hours}:{minutes:02}" if hours else str(minutes)) + f":{tenths / 10:04.1f}"
