"""One dialogue, as a job for a process of its own."""

from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.dialogues.conversation import Conversation
from benchmarks.dialogues.scoring import Result
from benchmarks.dialogues.speaker import Speaker
from spokenbasic import Recognizer
from spokenbasic.audio import Samples
from spokenbasic.training.ranker.lists import Turn
from spokenbasic.training.ranker.voices import Voices

_recognizer = cache(Recognizer)


def results_of(
    voices: Voices, names: tuple[str, ...], noise: Samples | None, numbered: tuple[int, list[Turn]]
) -> list[Result]:
    """A dialogue's place in its list gives its voice and its seed."""
    place, turns = numbered
    speaker = Speaker(partial(voices.say_parts, names[place % len(names)]), turns[0], noise, seed=place)
    with TemporaryDirectory() as folder:
        return list(Conversation(_recognizer(), speaker, Path(folder)).results(turns))
