"""The one command that fits the ranker: `python -m spokenbasic.training.ranker`."""

import gc
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import cycle, pairwise
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

import click
import numpy as np
from tqdm import tqdm

from spokenbasic.acoustic.large import store
from spokenbasic.atomic import write_atomically
from spokenbasic.language import Recognizer
from spokenbasic.language.features import COSTS
from spokenbasic.language.ranker import rank
from spokenbasic.language.weights import END, FORMAT_VERSION, JOIN, RANKERS, WEIGHTS_FILE, Weights
from spokenbasic.lexicon.numerals import NUMBER_WORDS, cardinal
from spokenbasic.recognizer import Options
from spokenbasic.training.ranker.counting import count_usage
from spokenbasic.training.ranker.examples import OWN_GRAMMARS, Speaker, of_dialogue, of_grammar
from spokenbasic.training.ranker.fitting import Choices, yes_or_no
from spokenbasic.training.ranker.fitting import Options as Choice
from spokenbasic.training.ranker.joins import Pair, afterthoughts, pairs
from spokenbasic.training.ranker.judging import Judged, judged
from spokenbasic.training.ranker.lists import FITTING_LISTS, Turn, read_dialogues
from spokenbasic.training.ranker.rooms import Rooms
from spokenbasic.training.ranker.voices import FITTING_KOKORO, PICO, Voices
from spokenbasic.training.ranker.wordings import fit_wordings

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
# Kokoro is slow, so it says fewer dialogues, and each is heard in several rooms.
_KOKORO_TAKES_EVERY, _ROOMS_FOR_KOKORO = 3, 2
_SENTENCES_A_JOB = 40
_PROSE_REPLIES = 200
_MESSAGES, _LONGEST_MESSAGE = 3, 9  # one in so many; words
_MESSAGE_FORMS = (
    *[("print {}", 'PRINT "{}"')] * 3,
    ("print quote {} end quote", 'PRINT "{}"'),
    ("rem {}", "REM {}"),
)
_STRANGERS = 4  # one line in so many
_HEADING = "# Written by `python -m spokenbasic.training.ranker`. See docs/reference/recognition.md.\n"
_QUOTING = re.compile("quot|inverted|speech")
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Job:
    """A dialogue, or else sentences of the options' grammar, in one voice."""

    speech: Path
    voices: Voices
    seed: int
    number: int
    voice: str
    turns: list[Turn]
    options: Options = Options()

    @property
    def is_a_dialogue(self) -> bool:
        return bool(self.turns) and self.turns[0].name.startswith("ranking")

    @property
    def speaker(self) -> Speaker:
        rooms = _rooms(self.speech, self.seed)
        return Speaker(self.voice, self.voices, rooms, np.random.default_rng([self.seed, self.number]))


_rooms = cache(Rooms)


@click.command()
@click.argument("speech", type=_FOLDER)
@click.argument("kokoro_voices", type=_FOLDER)
@click.option("--work", type=Path, default="build/ranker", show_default=True, help="Keeps the made speech.")
@click.option("--seed", default=1976, show_default=True)
@click.option("--worth", is_flag=True, help="Also print what leaving out each feature costs on unseen lists.")
def main(speech: Path, kokoro_voices: Path, work: Path, seed: int, worth: bool) -> None:
    """Fit the wordings, the counts and the ranker's weights, and write them where the product reads them.

    SPEECH holds `noise`, `voices` and `japanese-voices`. KOKORO_VOICES is the `voices` folder of kokoro-js.
    """
    if not store.is_installed():
        raise click.ClickException(f"the large model is needed; {store.GET_IT} gets it")
    collect_seldom()
    fit_wordings(seed)
    count_usage(read_dialogues(FITTING_LISTS.glob("wordings-*.tsv")))
    jobs = list(jobs_for(speech, Voices(work, kokoro_voices), seed))
    found = in_parallel(judge, jobs)
    tables = fit_rankers(found) | {JOIN: {"always": 0.0}}
    tables[JOIN] = fit_joins(
        in_parallel(partial(pair_up, tables), [job for job in jobs if job.is_a_dialogue])
    )
    write_weights(tables)
    if worth:
        click.echo(
            "\n".join(f"{nats:8.1f}  {name}" for name, nats in worth_of_features(found, "basic").items())
        )


def jobs_for(speech: Path, voices: Voices, seed: int) -> Iterator[Job]:
    dialogues = read_dialogues(FITTING_LISTS.glob("ranking-*.tsv"))
    rare = [
        each
        for turns in read_dialogues(FITTING_LISTS.glob("wordings-*.tsv"))
        for each in turns
        if _is_rare(each)
    ]
    strangers = list(_in_other_programs(read_dialogues(FITTING_LISTS.glob("wordings-[123].tsv"))))[
        ::_STRANGERS
    ]
    prose = list(_as_replies(read_dialogues(FITTING_LISTS.glob("wordings-*.tsv"))))[:_PROSE_REPLIES]
    messages = list(_as_messages(read_dialogues(FITTING_LISTS.glob("wordings-[4-8].tsv"))))[::_MESSAGES]
    kinds = [
        *((PICO[at % len(PICO)], turns, Options()) for at, turns in enumerate(dialogues)),
        *(
            (FITTING_KOKORO[at % len(FITTING_KOKORO)], turns, Options())
            for at, turns in [*enumerate(dialogues[::_KOKORO_TAKES_EVERY])] * _ROOMS_FOR_KOKORO
        ),
        *((voice, [], Options(grammar=grammar)) for voice in PICO for grammar in OWN_GRAMMARS),
        *((voice, [], Options(lang="ja", front_end=end)) for voice in PICO for end in ("neural", "classic")),
        *((PICO[0], [], Options(grammar=grammar, front_end="classic")) for grammar in OWN_GRAMMARS),
        *((voice, rare[at :: len(PICO)], Options()) for at, voice in enumerate(PICO)),
        *((voice, strangers[at :: len(PICO)], Options()) for at, voice in enumerate(PICO)),
        *((voice, [], Options()) for voice in PICO * 3),
        *((voice, prose[at :: len(PICO)], Options()) for at, voice in enumerate(PICO)),
        *((voice, messages[at :: len(PICO)], Options()) for at, voice in enumerate(PICO)),
    ]
    return (Job(speech, voices, seed, number, *kind) for number, kind in enumerate(kinds))


def _is_rare(turn: Turn) -> bool:
    """The ranker's own lists have too few wordy numbers and strings without quotes, so it borrows some."""
    if turn.kind == "number":
        return not NUMBER_WORDS.issuperset(turn.words)
    return turn.kind == "line" and '"' in turn.meant and _QUOTING.search(turn.said) is None


def _as_replies(dialogues: list[list[Turn]]) -> Iterator[Turn]:
    """Remarks, as if a program had asked for a sentence."""
    for turn in (turn for turns in dialogues for turn in turns if turn.kind == "remark"):
        if len(turn.words) > 6 and NUMBER_WORDS.isdisjoint(turn.words):
            yield replace(turn, kind="string", meant=" ".join(turn.words).upper())


def _as_messages(dialogues: list[list[Turn]]) -> Iterator[Turn]:
    """Remarks, as the text of a new line. The lists' strings are short, and mostly have their quotes."""
    remarks = (turn for turns in dialogues for turn in turns if turn.kind == "remark")
    for turn, (said, written) in zip(remarks, cycle(_MESSAGE_FORMS)):
        if 2 < len(turn.words) <= _LONGEST_MESSAGE and NUMBER_WORDS.isdisjoint(turn.words):
            number, text = max(turn.before, default=0) // 10 * 10 + 10, " ".join(turn.words)
            line = f"{number} {written.format(text.upper())}"
            words = f"{' '.join(cardinal(number))} {said.format(text)}"
            yield replace(turn, kind="line", said=words, meant=line, after=turn.before | {number: line})


def _in_other_programs(dialogues: list[list[Turn]]) -> Iterator[Turn]:
    """Lines whose names are all new. The lists set a variable before they read it; people may not."""
    for turns, others in pairwise(dialogues):
        for turn in (each for each in turns if each.kind == "line" and "|" not in each.meant):
            number = int(turn.meant.split()[0])
            before = {at: line for at, line in others[-1].after.items() if at < number}
            yield replace(turn, before=before, after=before | {number: turn.meant}, current_line=None)


def collect_seldom() -> None:
    """Parses pile up by the million, and Python's usual collections then take most of the time."""
    gc.set_threshold(50_000, 20, 100)


def in_parallel(work: Callable[[Job], list[_Result]], jobs: Sequence[Job]) -> list[_Result]:
    with get_context("spawn").Pool(initializer=collect_seldom) as pool:
        return [
            each for done in tqdm(pool.imap(work, jobs), total=len(jobs), mininterval=10) for each in done
        ]


def judge(job: Job) -> list[Judged]:
    made = (
        of_dialogue(job.turns, job.speaker)
        if job.turns
        else of_grammar(job.options, _SENTENCES_A_JOB, job.speaker)
    )
    return [each for example in made for each in judged(example)]


def pair_up(tables: Mapping[str, Weights], job: Job) -> list[Pair]:
    speaker, recognizer = job.speaker, Recognizer(weights=tables)
    return [*pairs(job.turns, speaker, recognizer), *afterthoughts(job.turns, speaker, recognizer)]


def fit_rankers(found: Sequence[Judged]) -> dict[str, Weights]:
    tables: dict[str, Weights] = {}
    for name in RANKERS:
        own = [each for each in found if each.ranker == name]
        tables |= {name: _choices(own).fit(costs=COSTS), f"{name}-trust": {}}
        tables[f"{name}-trust"] = Choices(list(_bests(own, tables))).fit()
    return tables


def fit_joins(found: Iterable[Pair]) -> Weights:
    return Choices([yes_or_no(join.features, belongs) for join, belongs in found]).fit()


def worth_of_features(found: Sequence[Judged], ranker: str) -> dict[str, float]:
    """Nats that are lost without each feature, when each list is scored by a fit to the others."""
    own = [each for each in found if each.ranker == ranker]
    names = _choices(own).names
    folds = [
        [
            _choices([each for each in own if each.name.startswith(held) is side], names)
            for side in (False, True)
        ]
        for held in (path.stem for path in FITTING_LISTS.glob("ranking-*.tsv"))
    ]

    def loss(*without: str) -> float:
        return sum(unseen.loss(np.array([*seen.fit(without, COSTS).values()]))[0] for seen, unseen in folds)

    with_all = loss()
    return dict(sorted(((name, loss(name) - with_all) for name in names), key=lambda each: -each[1]))


def write_weights(tables: Mapping[str, Weights]) -> None:
    sections = (
        f"\n[{table}]\n" + "".join(f"{json.dumps(name)} = {weight}\n" for name, weight in weights.items())
        for table, weights in tables.items()
    )
    write_atomically(
        WEIGHTS_FILE, f"{_HEADING}version = {FORMAT_VERSION}\n{''.join(sections)}\n[{END}]\n".encode()
    )


def _choices(found: Iterable[Judged], names: Sequence[str] | None = None) -> Choices:
    return Choices(
        [[*zip((c.features for c in each.candidates), each.rights, strict=True)] for each in found], names
    )


def _bests(found: Iterable[Judged], tables: Mapping[str, Weights]) -> Iterator[Choice]:
    for each in found:
        ranking = rank(each.candidates, each.clarity, tables, each.ranker)
        if ranking.intents:
            best = ranking.intents[0].candidate
            yield yes_or_no(ranking.trust_features, each.rights[each.candidates.index(best)])
