"""The classic front end under the 1976 paper's conditions, with synthetic voices: its Table 2.

    python -m benchmarks.classic [--features KIND] [--cache FOLDER] [--compare]

Needs pyopenjtalk-plus and espeak-ng. Nothing that is learned has heard a statement of the test program.
"""

import time
from collections import Counter
from pathlib import Path

import click
from tabulate import tabulate

from benchmarks.classic_panel import PROGRAM, VOICES, reading, say, vocabulary, word_strings
from spokenbasic.acoustic.classic.discriminants import learn_discriminants
from spokenbasic.acoustic.classic.features import FEATURES, sections_of
from spokenbasic.acoustic.classic.front_end import ClassicFrontEnd
from spokenbasic.acoustic.classic.steady import Transcribed, steady_classes
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.audio import Samples, read_utterance
from spokenbasic.evaluation import Clip, Outcome, Result, score
from spokenbasic.language import Context, Recognizer
from spokenbasic.lexicon.classic.learning import Example, learn_lexicon
from spokenbasic.lexicon.pronounce import pronounce
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.hearing import TUNINGS, Hearing

Said = tuple[tuple[str, ...], Samples]

PAPER_ACCURACY = 116 / 142
STRINGS_A_VOICE = 50
VARIANTS = 10
ORDERS = ("depth-first", "breadth-first")
ROWS = (Outcome.RIGHT, Outcome.ONE_WRONG, Outcome.MORE_WRONG, Outcome.REJECTED)


def front_end_from(isolated: list[Said], features: str) -> ClassicFrontEnd:
    rough = NeuralFrontEnd("ja")
    speech = [
        Transcribed(samples, [rough.labels.index(phone) for phone in pronounce(word, "ja")[0]])
        for (word,), samples in isolated
    ]
    sections = sections_of((samples for _, samples in isolated), features)
    return ClassicFrontEnd(features, learn_discriminants(sections, steady_classes(speech, rough)))


def hearing_from(front_end: ClassicFrontEnd, speech: list[Said]) -> Hearing:
    examples = [Example(front_end.segments(samples), words) for words, samples in speech]
    return Hearing(front_end, learn_lexicon(examples, "ja", VARIANTS), TUNINGS["classic"])


def read_program(recognizer: Recognizer, cache: Path) -> list[Result]:
    """Each voice's lines in order, each heard with what was recognised before it."""
    results = []
    for voice in VOICES:
        context = Context()
        for line in PROGRAM:
            clip = Clip(
                say(voice, reading(line), cache), text=line, words=" ".join(reading(line)), speaker=voice
            )
            recognition = recognizer.recognize(clip.audio, context)
            context = context.after(recognition)
            results.append(score(clip, recognition))
    return results


def table_2(by_order: dict[str, list[Result]]) -> str:
    """A column for each voice, and in each cell the orders side by side."""
    counts = [Counter((each.outcome, each.clip.speaker) for each in results) for results in by_order.values()]
    statements = len(VOICES) * len(PROGRAM)
    rows = [["statements", *[len(PROGRAM)] * len(VOICES), statements]]
    for outcome in ROWS:
        cells = [" / ".join(str(count[outcome, voice]) for count in counts) for voice in VOICES]
        totals = [sum(count[outcome, voice] for voice in VOICES) for count in counts]
        rows.append([outcome, *cells, " / ".join(f"{total} ({total / statements:.1%})" for total in totals)])
    return tabulate(rows, [" / ".join(by_order), *VOICES, "total"], "github", disable_numparse=True)


def accuracy(results: list[Result]) -> float:
    return sum(result.right for result in results) / len(results)


@click.command()
@click.option("--features", type=click.Choice(list(FEATURES)), default="filterbank", show_default=True)
@click.option("--cache", type=Path, default="build/classic-panel", show_default=True, help="For the speech.")
@click.option("--compare", is_flag=True, help="Also try word graphs that know the voices less well.")
def main(features: str, cache: Path, compare: bool) -> None:
    """Exits with 1 if either order is below the paper's 81.7%."""
    isolated = [((word,), read_utterance(say(v, [word], cache))) for v in VOICES for word in vocabulary()]
    strings = [
        (w, read_utterance(say(v, w, cache))) for v in VOICES for w in word_strings(v, STRINGS_A_VOICE)
    ]
    front_end = front_end_from(isolated, features)
    hearing, by_order, effort = hearing_from(front_end, isolated + strings), {}, []
    for order in ORDERS:
        started = time.process_time()
        results = by_order[order] = read_program(Recognizer(Options(lang="ja", search=order), hearing), cache)
        nodes = sum(result.recognition.nodes_expanded for result in results) / len(results)
        seconds = (time.process_time() - started) / len(results)
        effort.append(f"{order}: {nodes:.0f} nodes and {seconds:.2f} s of CPU a statement")
    click.echo(table_2(by_order) + "\n\n" + "\n".join(effort))

    options = Options(lang="ja", front_end="classic", features=features, search=ORDERS[0])
    others = {
        "word graphs from the isolated words alone": Recognizer(options, hearing_from(front_end, isolated)),
        "the shipped discriminants and word graphs": Recognizer(options),
    }
    for name, recognizer in others.items() if compare else ():
        click.echo(f"With {name}: {accuracy(read_program(recognizer, cache)):.1%}")
    raise SystemExit(any(accuracy(results) < PAPER_ACCURACY for results in by_order.values()))


if __name__ == "__main__":
    main()
