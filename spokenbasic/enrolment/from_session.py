"""The takes for "learn my voice", from a session that is still being recorded."""

from pathlib import Path

from spokenbasic.enrolment.checking import Checker, Take, well_read
from spokenbasic.enrolment.sources import from_clips
from spokenbasic.enrolment.trial import within_limits
from spokenbasic.evaluation import Clip
from spokenbasic.language import Recognizer
from spokenbasic.sessions import read_session

# The user waits while each is recognised three times.
_MOST_LINES = 40


def takes_of_session(folder: Path, recognizer: Recognizer) -> list[Take]:
    """Corrected lines first, since there is most to learn from them, and then the latest of the others."""
    known = [
        each for each in read_session(folder).utterances if each.text is not None and each.text != "LEARN"
    ]
    known.sort(key=lambda utterance: (utterance.corrected_by is None, -utterance.number))
    clips = [
        Clip(each.audio, text=each.text, words=each.words, context=each.context)
        for each in known[:_MOST_LINES]
    ]
    takes, _ = within_limits(from_clips(clips, recognizer, Checker(recognizer.options), lambda note: None))
    return well_read(takes)
