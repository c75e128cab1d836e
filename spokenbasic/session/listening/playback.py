"""The REPL fed from a recording. A program runs by the recording's time, so the result never varies."""

from collections.abc import Iterable

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.messages import Kind, Message
from spokenbasic.session.listening.listener import Listener
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.listening.timing import USUAL_TIMING, Timing

SLICES_PER_SECOND = 10
PATIENCE_SLICES = 2000
"""A run that takes more than this between replies (20 million jumps) is taken to be endless."""
_STEP = SAMPLE_RATE // SLICES_PER_SECOND


def play(
    blocks: Iterable[Samples], recognizer: SpeechRecognizer, dialogue: Dialogue, timing: Timing = USUAL_TIMING
) -> None:
    listener = Listener(recognizer, dialogue, timing)
    listener.before_utterance = lambda utterance: _wait_unless_stopped(utterance, recognizer, dialogue)
    for block in blocks:
        for start in range(0, len(block), _STEP):
            listener.feed(block[start : start + _STEP])
            if dialogue.finished:
                return
            dialogue.advance()
    listener.flush()
    _wait_for_program(dialogue)
    if dialogue.execution.active:
        doing = "was still running" if dialogue.execution.computing else "was waiting for a reply"
        dialogue.interrupt()
        dialogue.display.show(Message(Kind.PROBLEM, f"The recording ended while the program {doing}."))


def _wait_unless_stopped(utterance: Utterance, recognizer: SpeechRecognizer, dialogue: Dialogue) -> None:
    """Whoever made the recording went on when the program was done, however long it takes here."""
    if not dialogue.execution.computing or utterance.too_long:
        return
    if recognizer.recognize(utterance.samples, dialogue.context).rejected:
        _wait_for_program(dialogue)


def _wait_for_program(dialogue: Dialogue) -> None:
    while dialogue.execution.computing and dialogue.execution.slices < PATIENCE_SLICES:
        dialogue.advance()
