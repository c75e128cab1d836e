"""How a program runs beside a recording: by the recording's time, so that the result never varies."""

from collections.abc import Iterable, Iterator

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.events import Error
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer

SLICES_PER_SECOND = 10
PATIENCE_SLICES = 2000
"""A run that takes more than this between replies (20 million jumps) is taken to be endless."""
_STEP = SAMPLE_RATE // SLICES_PER_SECOND


def steps_of(blocks: Iterable[Samples]) -> Iterator[Samples]:
    """The sound that goes with each slice."""
    return (block[start : start + _STEP] for block in blocks for start in range(0, len(block), _STEP))


def wait_unless_stopped(dialogue: Dialogue, recognizer: SpeechRecognizer, utterance: Utterance) -> None:
    """Whoever made the recording went on when the program was done, however long it takes here."""
    if not dialogue.execution.computing or utterance.too_long:
        return
    if recognizer.recognize(utterance.samples, dialogue.context).rejected:
        _wait_for_program(dialogue)


def end_run(dialogue: Dialogue) -> None:
    _wait_for_program(dialogue)
    if dialogue.execution.active:
        doing = "was still running" if dialogue.execution.computing else "was waiting for a reply"
        dialogue.interrupt()
        dialogue.emit(Error(f"The recording ended while the program {doing}."))


def _wait_for_program(dialogue: Dialogue) -> None:
    while dialogue.execution.computing and dialogue.execution.slices < PATIENCE_SLICES:
        dialogue.advance()
