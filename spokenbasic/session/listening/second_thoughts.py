"""A correction after a pause. It is only ever offered, since talk to oneself begins in the same way."""

from dataclasses import replace

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language.records import Recognition, Rejection
from spokenbasic.recognizer.second_pass.repairs import Correction
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.additions import Addition
from spokenbasic.session.listening.asides import is_only_an_aside
from spokenbasic.session.listening.join_states import Part
from spokenbasic.session.listening.readings import Readings


def with_cue(line: Part, utterance: Utterance, readings: Readings) -> Part | None:
    """If the utterance is only "no" or "sorry, I mean", and that is not more of an open string."""
    own = _correction_in(readings.alone.recognition)
    if own is None or own.before or own.after:
        return None
    both = readings.joined_to(line.with_cue or line)
    if both is None or Addition(line.heard, both, readings.alone).is_free_text:
        return None
    return replace(line, with_cue=Part(both, utterance))


def with_repair(part: Part, readings: Readings) -> Heard | None:
    """After "ten let x equals five", "no, six" is a rejection whose nearest line is 10 LET X=6."""
    alone = readings.alone
    own = _correction_in(alone.recognition)
    is_announced = part.with_cue is not None or (own is not None and not own.before)
    if not (alone.recognition.rejected and is_announced) or is_only_an_aside(alone.recognition):
        return None
    joined = readings.joined_to(part.with_cue or part)
    if joined is None or not ((whole := _correction_in(joined.recognition)) and whole.is_whole):
        return None
    repair, first = joined.recognition.suggestion, part.heard.recognition
    # "No idea" is no wish for a variable IDEA.
    if repair is None or repair.text == first.text or (repair.learned and not first.learned):
        return None
    # Without words, since this utterance alone did not say it, and must not be taken as a recording of it.
    rejection = replace(alone.recognition, reason=Rejection.NO_MATCH, suggestion=replace(repair, words=""))
    return replace(alone, recognition=rejection)


def _correction_in(recognition: Recognition) -> Correction | None:
    words = recognition.heard or recognition.understood
    return Correction.within(tuple(words.split())) if recognition.rejected else None
