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
    from spokenbasic.language.reasons import Contest
    from spokenbasic.recognizer import Options

_PREDICTIONS_SHOWN = 5
_TREE_ROWS_SHOWN = 200
_RULES_SHOWN = 3
_FEATURES_SHOWN = 8


@click.command("explain")
@click.argument("file", metavar="AUDIO")
@click.option(
    "--plot", type=Path, metavar="FILE", help="Also draw spectrogram, segments and words (PNG, SVG, PDF)."
)
@click.option(
    "--program", type=Path, metavar="FILE", help="The BASIC program so far, for the semantic filter."
)
@click.option("--meant", default="", metavar="WORDS", help="Show why these words lost.")
@channel_option
@from_settings("lang", "model", "profile")
@recognition_options_with_grammar
def command(
    file: str, plot: Path | None, program: Path | None, meant: str, channel: int | None, options: Options
) -> None:
    """Show how one utterance is recognised.

    Prints the result and the features that decided it, then the candidates, segments, words and search tree.
    """
    from spokenbasic.audio import read_utterance
    from spokenbasic.language import Context, Recognizer
    from spokenbasic.language.explanation import explain
    from spokenbasic.textfile import read_text

    draw = _drawing() if plot else None
    context = Context(program=tuple(read_text(program).splitlines()) if program else ())
    explanation = explain(Recognizer(options), read_utterance(file, channel), context, meant)
    _print_result(explanation.recognition)
    if explanation.decision:
        _print_contest("Decided by", explanation.decision)
    if meant:
        _print_meant(explanation, meant)
    _print_candidates(explanation)
    _print_segments(explanation)
    _print_words(explanation)
    _print_tree(explanation)
    if draw and plot:
        draw(explanation, plot)


def _drawing() -> Callable[[Explanation, Path], None]:
    try:
        from spokenbasic.cli.picture import draw
    except ModuleNotFoundError as error:
        raise SpokenBasicError("--plot needs the 'plot' extra: pip install matplotlib") from error
    return draw


def _print_segments(explanation: Explanation) -> None:
    print_line("\nSegments (_ is a gap; ratio is the second candidate's likelihood over the first's)")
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


def _print_contest(title: str, contest: Contest) -> None:
    winner, loser = _on_one_line(contest.winner), _on_one_line(contest.loser)
    print_line(f"\n{title}: {winner} leads {loser} by {contest.lead:.1f} nats")
    rows = [
        (each.feature, f"{each.of_winner:.1f}", f"{each.of_loser:.1f}", f"{each.nats:+.1f}")
        for each in contest.reasons[:_FEATURES_SHOWN]
    ]
    print_table(("feature", "first", "second", "nats"), rows)


def _print_meant(explanation: Explanation, meant: str) -> None:
    contest = explanation.against_meant
    if contest is None:
        print_line(f'\nMeant: "{meant}" gives no line or command here, however clearly it is said')
    elif contest.winner == contest.loser:
        print_line(f'\nMeant: "{meant}" did not lose')
    else:
        _print_contest("Meant", contest)
        if contest.lead < 0:
            print_line("Those words would have won, but neither the search nor the decoder found them")


def _print_candidates(explanation: Explanation) -> None:
    print_line("\nCandidates (the best with each outcome, and that outcome's share of the probability)")
    rows = [
        (_on_one_line(row.outcome), row.words, f"{row.score:.1f}", f"{row.share:.3f}")
        for row in explanation.ranked
    ]
    print_table(("outcome", "words", "score", "share"), rows, text_columns=2)
    if explanation.free_readings:
        print_line("\nThe decoder with no grammar")
        print_table(("words", "cost"), [(words, f"{cost:.1f}") for words, cost in explanation.free_readings])
    else:
        print_line("\nThe decoder was not needed, or there is none")
    if explanation.large_words is not None:
        print_line(f"\nThe large model with no grammar\nwords: {explanation.large_words}")
        print_line(f"phones: {' '.join(explanation.large_phones)}")


def _on_one_line(text: str) -> str:
    return text.replace("\n", " | ")


def _print_result(recognition: Recognition) -> None:
    if recognition.rejected:
        print_line(f"Rejected: {recognition.reason}")
        print_line(f"Understood: {recognition.understood or '(nothing)'}")
        if recognition.suggestion:
            print_line(f"Nearest line: {recognition.suggestion.text}")
        print_line(f"Could have come next: {_some_of(recognition.expected) or '(nothing)'}")
        return
    print_line(f"Result: {recognition.text}  (confidence {recognition.confidence:.2f})")
    for alternative in recognition.alternatives:
        print_line(f"    or: {alternative.text}  ({alternative.confidence:.2f})")
