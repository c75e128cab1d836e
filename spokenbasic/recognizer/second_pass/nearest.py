"""The line to offer someone whose own was not taken."""

from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot
from spokenbasic.recognizer.second_pass.repairs import Correction, restarted
from spokenbasic.recognizer.second_pass.tracing import Tracer
from spokenbasic.recognizer.situation import Situation
from spokenbasic.recognizer.tree import Reading


def nearest(
    words: Words, readings: Sequence[Reading], situation: Situation, tracer: Tracer
) -> Reading | None:
    """A sentence that is all but a few of the words heard."""
    if repaired := _repaired(words, situation, tracer):
        return repaired
    tuning = situation.task.tuning
    parses = situation.parser.parses(words, situation.start, tuning.word_left_out)
    near = [tracer.reading(parse, parse.cost) for parse in parses if not parse.unfinished]
    for reading in (*near[:1], *readings[:1]):
        path = reading.node.path()
        changed = Levenshtein.distance(
            [word for node in path if node.writes for word in node.word.split()], words
        )
        glued = any(node.slot == Slot.NAME and node.word not in " ".join(words) for node in path)
        if not (reading.unfinished or glued) and changed <= tuning.max_changed_share * len(words):
            return reading
    return None


def _repaired(words: Words, situation: Situation, tracer: Tracer) -> Reading | None:
    """Without what the speaker took back. In a string, "no" and "sorry" are only words."""
    correction, again = Correction.within(words), restarted(words)
    wordings = [*correction.repairs()] if correction and correction.is_whole else []
    wordings += [(again, 0.0)] if again else []
    if not wordings or situation.understand(words):
        return None
    parses = {
        parse.cost + cost: parse
        for wording, cost in wordings
        for parse in situation.parser.parses(wording, situation.start)
        if not parse.unfinished and "bare_text" not in situation.task.rules_at(parse.last.position)
    }
    return tracer.reading(parses[min(parses)], min(parses)) if parses else None
