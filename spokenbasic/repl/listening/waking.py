"""Whether what a sleeping REPL hears is its wake phrase. To wake unasked is worse than to be asked twice."""

from spokenbasic.repl.dialogue.entries import DOUBT, Heard
from spokenbasic.repl.dialogue.messages import Kind, Message
from spokenbasic.repl.dialogue.phrasebook import Phrasebook
from spokenbasic.repl.dialogue.steering import Wake


def is_a_doubtful_wake(heard: Heard, phrases: Phrasebook, is_among_talk: bool) -> bool:
    recognition, wake = heard.recognition, phrases.words["WAKE"]
    if not isinstance(heard.instruction, Wake) or wake in recognition.heard:
        return False
    # The decoder heard another word before the last, as in "started listening". The recogniser itself has
    # weighed the sleep phrase.
    is_another_phrase = (
        wake.split()[-1] in recognition.heard.split()[1:] and recognition.heard != phrases.words["SLEEP"]
    )
    return is_another_phrase or (is_among_talk and recognition.confidence < DOUBT)


def is_a_near_miss(heard: Heard, phrases: Phrasebook) -> bool:
    """It was the sleep phrase, or the wake phrase in an accent that makes the two alike."""
    recognition = heard.recognition
    return recognition.rejected and recognition.heard.endswith(
        (phrases.words["SLEEP"], phrases.words["WAKE"])
    )


def still_asleep(phrases: Phrasebook) -> Message:
    """Whoever meant to wake it would otherwise go on repeating the phrase that fails."""
    return Message(
        Kind.NOTE, f'Still asleep. To wake it, say "{phrases.other_wake or phrases.words["WAKE"]}".'
    )
