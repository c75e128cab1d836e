"""`spokenbasic explain`: each stage of one utterance's recognition."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from spokenbasic.cli.defaults import from_settings
from spokenbasic.cli.options import channel_option, recognition_options_with_grammar
from spokenbasic.cli.printing import print_line, print_table
from spokenbasic.errors import SpokenBasicError

if TYPE_CHECKING:
    from spokenbasic.language import Recognition
    from spokenbasic.language.explanation import Explanation
    from spokenbasic.recognizer import Options

_PREDICTIONS_SHOWN = 5
_TREE_ROWS_SHOWN = 200
_RULES_SHOWN = 3


@click.command("explain")
@click.argument("file", metavar="AUDIO")
@click.option(
    "--plot", type=Path, metavar="FILE", help="Also draw spectrogram, segments and words (PNG, SVG, PDF)."
)
@click.option(
    "--program", type=Path, metavar="FILE", help="The BASIC program so far, for the semantic filter."
)
@channel_option
@from_settings("lang", "profile")
@recognition_options_with_grammar
def command(
    file: str, plot: Path | None, program: Path | None, channel: int | None, options: Options
) -> None:
    """Show how one utterance is recognised.

    Prints its segments, the words predicted and matched, the search tree, the second pass and the result.
    """
    from spokenbasic.audio import read_utterance
    from spokenbasic.language import Context, Recognizer
    from spokenbasic.language.explanation import explain
    from spokenbasic.textfile import read_text

    draw = _drawing() if plot else None
    context = Context(program=tuple(read_text(program).splitlines()) if program else ())
    explanation = explain(Recognizer(options), read_utterance(file, channel), context)
    _print_segments(explanation)
    _print_words(explanation)
    _print_tree(explanation)
    _print_second_pass(explanation)
    _print_hearings(explanation)
    _print_result(explanation.recognition)
    if draw and plot:
        draw(explanation, plot)


def _drawing() -> Callable[[Explanation, Path], None]:
    try:
        from spokenbasic.cli.picture import draw
    except ModuleNotFoundError as error:
        raise SpokenBasicError("--plot needs the 'plot' extra: pip install matplotlib") from error
    return draw


def _print_segments(explanation: Explanation) -> None:
    print_line("Segments (_ is a gap; ratio is the second candidate's likelihood over the first's)")
    rows = [
        (
            s.first,
            s.second,
            f"{s.ratio:.2f}",
            f"{s.start:.2f}",
            f"{1000 * s.duration:.0f}",
            f"{s.amplitude:.3f}",
        )
        for s in explanation.segments
    ]
    print_table(("first", "second", "ratio", "start", "ms", "amplitude"), rows, text_columns=2)


def _print_words(explanation: Explanation) -> None:
    print_line("\nWords (misfit is in nats above the free phone loop)")
    rows = [
        (w.word, _some_of(w.predicted), f"{w.start:.2f}", f"{w.end:.2f}", f"{max(w.misfit, 0):.1f}")
        for w in explanation.words
    ]
    print_table(("matched", "predicted", "start", "end", "misfit"), rows, text_columns=2)


def _some_of(words: tuple[str, ...]) -> str:
    hidden = len(words) - _PREDICTIONS_SHOWN
    return " ".join(words[:_PREDICTIONS_SHOWN]) + (f" and {hidden} more" if hidden > 0 else "")


def _print_tree(explanation: Explanation) -> None:
    print_line(f"\nSearch tree ({len(explanation.tree)} nodes expanded; * is the best path)")
    shown = [row for row in explanation.tree if row.chosen or row.turn <= _TREE_ROWS_SHOWN]
    rows = [
        (
            f"{'*' if row.chosen else '.'} {' ' * row.depth}{row.word}",
            " > ".join(row.within[-_RULES_SHOWN:]),
            row.turn,
            f"{row.end:.2f}",
            f"{row.estimate:.1f}",
        )
        for row in shown
    ]
    print_table(("word", "within", "turn", "end", "estimate"), rows, text_columns=2)
    if len(shown) < len(explanation.tree):
        print_line(f"  and {len(explanation.tree) - len(shown)} later nodes")


def _print_second_pass(explanation: Explanation) -> None:
    if not explanation.free_readings:
        print_line("\nSecond pass: none, as it was not needed or there is no decoder")
        return
    print_line("\nSecond pass: the decoder with no grammar")
    print_table(("words", "cost"), [(words, f"{cost:.1f}") for words, cost in explanation.free_readings])
    print_line("\nSecond pass: both passes together (forcing is in nats above the words with no grammar)")
    rows = [
        (
            row.text or f"{row.words} ...",
            row.source,
            *(f"{cost:.1f}" for cost in (row.acoustic_cost, row.decoder_cost, row.cost, row.forcing)),
        )
        for row in explanation.weighed
    ]
    print_table(("reading", "found by", "phones", "decoder", "total", "forcing"), rows, text_columns=2)


def _print_hearings(explanation: Explanation) -> None:
    if explanation.hearings:
        print_line("\nThe result was doubtful, so the utterance was heard again at other speeds")
        rows = [
            (heard.text or "(rejected)", f"{speed:.1f}", f"{heard.confidence:.2f}")
            for speed, heard in explanation.hearings
        ]
        print_table(("reading", "speed", "confidence"), rows)


def _print_result(recognition: Recognition) -> None:
    if recognition.rejected:
        print_line(f"\nRejected: {recognition.reason}")
        print_line(f"Understood: {recognition.understood or '(nothing)'}")
        if recognition.suggestion:
            print_line(f"Nearest line: {recognition.suggestion.text}")
        print_line(f"Could have come next: {_some_of(recognition.expected) or '(nothing)'}")
        return
    print_line(f"\nResult: {recognition.text}  (confidence {recognition.confidence:.2f})")
    for alternative in recognition.alternatives:
        print_line(f"    or: {alternative.text}  ({alternative.confidence:.2f})")
