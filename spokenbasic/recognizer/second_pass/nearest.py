"""The line to offer someone whose own was not taken."""

from rapidfuzz.distance import Levenshtein

from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot
from spokenbasic.language.semantics.plain_words import is_a_usual_name
from spokenbasic.language.situation import Situation
from spokenbasic.recognizer.second_pass.repairs import Correction, restarted
from spokenbasic.recognizer.second_pass.tracing import Tracer
from spokenbasic.recognizer.tree import Reading


def nearest(
    words: Words, rejected: Reading | None, forcing: float, situation: Situation, tracer: Tracer
) -> Reading | None:
    """A sentence that is all but a few of the words heard. Either they were spare, or they were misheard.

    `rejected` is the best reading, which fits the sound worse than those words do by `forcing`.
    """
    if repaired := _repaired(words, situation, tracer):
        return repaired
    tuning = situation.task.tuning
    parses = situation.parser.parses(words, situation.start, tuning.word_left_out)
    costs = {tracer.reading(parse, parse.cost): parse.cost for parse in parses[:1] if not parse.unfinished}
    if rejected:
        costs[rejected] = rejected.node.draft.cost + tuning.forcing_to_offer * forcing
    for reading in sorted(costs, key=costs.__getitem__):
        path = reading.node.path()
        changed = Levenshtein.distance(
            [word for node in path if node.writes for word in node.word.split()], words
        )
        unheard = (node.word for node in path if node.slot == Slot.NAME and node.word not in " ".join(words))
        glued = not all(map(is_a_usual_name, unheard))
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
