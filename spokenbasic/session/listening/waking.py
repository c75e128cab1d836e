"""Whether what a sleeping REPL hears is its wake phrase. To wake unasked is worse than to be asked twice."""

from spokenbasic.intents.steering import Wake
from spokenbasic.language.policy import is_sure
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.dialogue.phrasebook import Phrasebook
from spokenbasic.session.events import Note


def wakes(heard: Heard, phrases: Phrasebook, is_among_talk: bool) -> bool:
    recognition, wake = heard.recognition, phrases.words["WAKE"]
    if not isinstance(heard.instruction, Wake):
        return False
    if wake in recognition.heard:
        return True
    # The decoder heard another word before the last, as in "started listening". The recogniser itself has
    # weighed the sleep phrase.
    is_another_phrase = (
        wake.split()[-1] in recognition.heard.split()[1:] and recognition.heard != phrases.words["SLEEP"]
    )
    return not is_another_phrase and (is_sure(recognition.confidence) or not is_among_talk)


def is_a_near_miss(rejected: Heard, phrases: Phrasebook) -> bool:
    """It was the sleep phrase, or the wake phrase in an accent that makes the two alike."""
    return rejected.recognition.heard.endswith((phrases.words["SLEEP"], phrases.words["WAKE"]))


def still_asleep(phrases: Phrasebook) -> Note:
    """Whoever meant to wake it would otherwise go on repeating the phrase that fails."""
    return Note(f'Still asleep. To wake it, say "{phrases.other_wake or phrases.words["WAKE"]}".')
