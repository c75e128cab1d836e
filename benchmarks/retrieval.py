"""How well each method finds terms in human speech: `python -m benchmarks.retrieval DEV`."""

import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle, islice, product
from pathlib import Path
from random import Random

import click
import numpy as np
from tabulate import tabulate

from benchmarks.retrieval_scoring import (
    Ranking,
    at_threshold,
    maximum_f,
    mean_average_precision,
    recall_precision,
)
from benchmarks.retrieval_sphinx import sphinx_rankings
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.audio import SAMPLE_RATE, write_audio
from spokenbasic.cli.printing import with_progress
from spokenbasic.retrieval import Hit, Index, Method, Query, Searcher
from spokenbasic.retrieval.choices import DISTANCES, LIKELY, METHODS, UNITS
from spokenbasic.retrieval.queries import QueryError
from spokenbasic.settings import MODELS
from spokenbasic.training.search.terms import Term, TranscribedClip, all_terms, draw, readings, spoken_example

SEED = 1976
QUERIES = 100
LONG = 6
"""Phones."""
_SPARE_HITS = 15
_TEXT, _SPOKEN = "text: words of 6 phones or more", "spoken: 1 to 3 words, 6 phones or more"
_JOINED = "the first row, with the clips joined into one recording"
_SPHINX = "PocketSphinx keyword spotting"


@dataclass(frozen=True)
class Trial:
    query: Query | None
    """None if nothing was heard in a spoken query, which then finds nothing."""
    term: Term
    source: TranscribedClip | None = None
    """The clip that a spoken query was cut from. It counts neither way."""


@dataclass(frozen=True)
class Outcome:
    rankings: list[Ranking]
    milliseconds: float

    def measures(self) -> list[str]:
        return [f"{maximum_f(self.rankings):.2f}", f"{mean_average_precision(self.rankings):.2f}"]


ClipOf = Callable[[Hit], str]
Compared = dict[Method, tuple[Outcome, Outcome]]
"""For text and for spoken queries."""


@click.command()
@click.argument("dev", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--plot", type=Path, help="Draw recall against precision in this PNG file.")
@click.option("--default-only", is_flag=True, help="Leave out the other methods.")
@click.option("--model", type=click.Choice(MODELS), default="small", help="For the default method.")
@click.option("--sets", default="talk,an4", show_default=True, help="The sets under DEV to search.")
def main(dev: Path, plot: Path | None, default_only: bool, model: str, sets: str) -> None:
    """Search human speech under DEV, and print Markdown tables."""
    clips = [clip for name in sets.split(",") for clip in readings(dev / name, dictation=name == "an4")]
    with tempfile.TemporaryDirectory() as cache:
        searcher = Searcher(cache=Path(cache), model=model)
        started = time.process_time()
        index = searcher.index(clip.audio for clip in clips)
        listening = time.process_time() - started
        write_audio(Path(cache, "joined.wav"), np.concatenate([clip.samples for clip in clips]))
        joined = searcher.index([Path(cache, "joined.wav")])
    trials = _trials(all_terms(clips), searcher)
    print(f"{len(clips)} clips, {index.archive.seconds / 60:.1f} minutes, {NeuralFrontEnd().version}")
    print(f"--model {model}: heard in {listening:.1f} s of CPU\n")
    outcomes = {name: _run(index, Method(), each) for name, each in trials.items()}
    _print_default(outcomes | {_JOINED: _run(joined, Method(), trials[_TEXT], _clip_by_time(clips))})
    if default_only:
        return
    text, spoken = trials[_TEXT], trials[_SPOKEN]
    methods = [Method(), *(Method(*choice) for choice in product(METHODS[1:], DISTANCES, UNITS))]
    compared = {
        method: (_run(index, method, text), _run(index, method, spoken))
        for method in with_progress(methods, "methods", len(methods))
    }
    rankings, seconds = sphinx_rankings(clips, [trial.term for trial in text])
    sphinx = Outcome(rankings, 1000 * seconds / len(text))
    _print_best(compared, sphinx)
    _print_all(compared)
    if plot:
        _draw(compared, sphinx, plot)


def _trials(terms: list[Term], searcher: Searcher) -> dict[str, list[Trial]]:
    """No query is picked by hand or by how it fares."""
    random = Random(SEED)
    words = [term for term in terms if len(term.words) == 1]
    typed = {
        _TEXT: [term for term in words if term.phones >= LONG],
        "text: phrases of 6 phones or more": draw(
            [term for term in terms if len(term.words) > 1 and term.phones >= LONG], QUERIES, random
        ),
        "text: words of 3 to 5 phones": draw(
            [term for term in words if 3 <= term.phones < LONG], QUERIES, random
        ),
    }
    repeated = draw([term for term in terms if len(term.clips) > 1 and term.phones >= LONG], QUERIES, random)
    repeated = list(islice(cycle(repeated), QUERIES))
    front_end = NeuralFrontEnd()
    trials = {name: [Trial(searcher.text_query(t.text), t) for t in drawn] for name, drawn in typed.items()}
    return trials | {_SPOKEN: [_spoken(term, searcher, front_end, random) for term in repeated]}


def _spoken(term: Term, searcher: Searcher, front_end: NeuralFrontEnd, random: Random) -> Trial:
    source, samples = spoken_example(term, front_end, random)
    try:
        return Trial(searcher.spoken_query(samples), term, source)
    except QueryError:
        return Trial(None, term, source)


def _clip_by_time(clips: Sequence[TranscribedClip]) -> ClipOf:
    ends = np.cumsum([len(clip.samples) for clip in clips]) / SAMPLE_RATE
    return lambda hit: str(clips[ends.searchsorted((hit.start + hit.end) / 2)].audio)


def _run(
    index: Index, method: Method, trials: Sequence[Trial], clip_of: ClipOf = lambda hit: hit.audio
) -> Outcome:
    rankings, started = [], time.process_time()
    for trial in trials:
        hits = index.search(trial.query, method, len(trial.term.clips) + _SPARE_HITS) if trial.query else []
        source = str(trial.source.audio) if trial.source else None
        scores = {clip_of(hit): hit.score for hit in reversed(hits) if hit.audio != source}
        rankings.append(
            Ranking(scores, frozenset(str(clip.audio) for clip in trial.term.clips - {trial.source}))
        )
    return Outcome(rankings, 1000 * (time.process_time() - started) / len(trials))


def _print_table(headers: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(tabulate(rows, headers, "github", disable_numparse=True), end="\n\n", flush=True)


def _print_default(outcomes: dict[str, Outcome]) -> None:
    rows = [
        [name, len(outcome.rankings), *outcome.measures()]
        + [f"{share:.2f}" for share in at_threshold(outcome.rankings, LIKELY)]
        + [f"{outcome.milliseconds:.0f}"]
        for name, outcome in outcomes.items()
    ]
    at_likely = [f"Recall at {LIKELY}", f"Precision at {LIKELY}"]
    _print_table(["Queries", "Count", "Max F", "MAP", *at_likely, "ms a query"], rows)


def _best_of_each(compared: Compared) -> dict[str, tuple[Outcome, Outcome]]:
    """Each method with the distance and units that give it the best F on text queries."""
    best = {}
    for name in METHODS:
        method = max(
            (m for m in compared if m.name == name), key=lambda m: maximum_f(compared[m][0].rankings)
        )
        label = "graph (default)" if method == Method() else f"{name}, {method.distance}, {method.units}"
        best[label] = compared[method]
    return best


def _print_best(compared: Compared, sphinx: Outcome) -> None:
    rows = [
        [label, *text.measures(), *spoken.measures(), f"{text.milliseconds:.0f}"]
        for label, (text, spoken) in _best_of_each(compared).items()
    ]
    rows.append([_SPHINX, *sphinx.measures(), "", "", f"{sphinx.milliseconds:.0f}"])
    _print_table(["Method", "Text: max F", "MAP", "Spoken: max F", "MAP", "ms a query"], rows)


def _print_all(compared: Compared) -> None:
    def cell(text: Outcome, spoken: Outcome) -> str:
        return f"{' '.join(text.measures())} / {' '.join(spoken.measures())} / {text.milliseconds:.0f}"

    rows = [
        [f"{name}, {distance}", *(cell(*compared[Method(name, distance, units)]) for units in UNITS)]
        for name, distance in product(METHODS[1:], DISTANCES)
    ]
    _print_table(["Method, distance", *UNITS], rows)


def _draw(compared: Compared, sphinx: Outcome, path: Path) -> None:
    from matplotlib.figure import Figure
    from PIL import Image

    figure = Figure(figsize=(9, 3.9), dpi=100, layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    for label, outcomes in _best_of_each(compared).items():
        for panel, outcome in zip(panels, outcomes, strict=True):
            panel.plot(*recall_precision(outcome.rankings), label=label)
    panels[0].plot(*recall_precision(sphinx.rankings), "--", color="grey", label=_SPHINX)
    for panel, title in zip(panels, ("Text queries", "Spoken queries"), strict=True):
        panel.set(title=title, xlabel="Recall", xlim=(0, 1), ylim=(0, 1.02))
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("Precision")
    panels[0].legend(loc="lower left", fontsize=9)
    figure.savefig(path)
    Image.open(path).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE).save(path, optimize=True)


if __name__ == "__main__":
    main()
