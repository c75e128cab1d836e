"""The utterances that the rankers are fitted on, each with its context and a test of what is right."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from random import Random

import numpy as np
from numpy.random import Generator

from spokenbasic.audio import Samples
from spokenbasic.evaluation.matching import same_line
from spokenbasic.grammar.sampling import Sampler
from spokenbasic.language import Context, Mode, Recognizer
from spokenbasic.language.candidates import Nothing
from spokenbasic.language.facts import facts_of
from spokenbasic.language.meaning import Meaning
from spokenbasic.language.weights import TABLES
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.likeness import Spellings
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.recognizer import Options
from spokenbasic.training.ranker.lists import CHANGES, Lines, Turn
from spokenbasic.training.ranker.rooms import Rooms
from spokenbasic.training.ranker.truth import context_of, means
from spokenbasic.training.ranker.voices import PICO, Voices, respelled
from spokenbasic.training.speech.scripts import RULE_WEIGHTS
from spokenbasic.training.speech.voices import open_jtalk

OWN_GRAMMARS = sorted((Path(__file__).parent / "grammars").glob("*.lark"))
_HALF_LINES, _WITHOUT_A_NUMBER, _WITHOUT_A_PROGRAM, _AT_A_QUESTION = 0.25, 0.08, 0.06, 0.08
_OWN_GRAMMAR_TALK, _SAID_AGAIN = 0.06, 0.08
_TAUGHT = {
    Mode.LINE: ("command", "steering", "steering", "command", "editing", "cancel"),
    **{mode: (mode.value,) for mode in (Mode.CONFIRMATION, Mode.KEY_REPLY, Mode.RUNNING, Mode.ASLEEP)},
}
_NAMES = ("total", "score", "price", "game", "count")
_WITH_LINES_MISSING = 0.2
_NOISES_TRIED = 8
_COMMON_WORDS = 4000
_USUAL_COST = 3.0

Truth = Nothing | Callable[[Meaning], bool]


@dataclass(frozen=True)
class Example:
    name: str
    said: str
    samples: Samples
    context: Context
    truth: Truth
    options: Options = Options()


@cache
def unfitted(options: Options) -> Recognizer:
    return Recognizer(options, weights={name: {} for name in TABLES})


@dataclass(frozen=True)
class Speaker:
    """One voice in changing rooms."""

    voice: str
    voices: Voices
    rooms: Rooms
    random: Generator

    def heard(self, parts: Sequence[Samples]) -> Samples:
        return np.concatenate(
            self.rooms.around(parts, self.random.uniform(0.3, 1.2, len(parts) - 1), self.random)
        )

    def said(self, words: Sequence[str]) -> Samples:
        return self.voices.say(self.voice, respelled(words, has_a_variable=True))

    def saying(self, words: Sequence[str]) -> Samples:
        """Kokoro is slow, so what is not in a dialogue is said by Pico."""
        voice = self.voice if self.voice in PICO else PICO[self.random.integers(len(PICO))]
        return self.heard([replace(self, voice=voice).said(words)])

    def sometimes(self, chance: float) -> bool:
        return self.random.random() < chance


def of_dialogue(turns: list[Turn], speaker: Speaker) -> Iterator[Example]:
    for turn in turns:
        context, samples = (
            context_of(turn, turns),
            speaker.heard(speaker.voices.say_parts(speaker.voice, turn)),
        )
        if context.mode is Mode.LINE and speaker.sometimes(_AT_A_QUESTION):
            context = replace(context, may_answer=True)
        elif turn.kind == "line" and speaker.sometimes(_WITHOUT_A_PROGRAM):
            context = Context()
        elif turn.kind == "line" and speaker.sometimes(_WITH_LINES_MISSING):
            kept = (line for line in context.program if speaker.sometimes(0.7))
            context = replace(context, program=tuple(kept))
        elif turn.kind in CHANGES and speaker.sometimes(_SAID_AGAIN):
            context = _after_a_no(turn, context, samples, speaker)
        truth: Truth = Nothing.TALK if turn.kind == "remark" else partial(means, turn)
        yield Example(f"{turn.name} {turn.kind}", turn.said, samples, context, truth)
        if turn.kind == "remark" and speaker.sometimes(0.5):
            mode = (Mode.NUMBER_REPLY, *_TAUGHT)[speaker.random.integers(len(_TAUGHT) + 1)]
            yield Example(f"{turn.name} aside", turn.said, samples, replace(context, mode=mode), truth)
        elif turn.kind == "remark" and speaker.sometimes(0.5):
            awaiting = replace(context, mode=Mode.STRING_REPLY)
            yield Example(
                f"{turn.name} prose", turn.said, samples, awaiting, _is(f'"{" ".join(turn.words)}"')
            )
        if turn.kind in CHANGES and speaker.voice in PICO:
            yield from _of_pieces(turn, context, speaker)
    yield from _taught(context_of(turns[-1], turns), speaker, turns[0].name)


def _after_a_no(turn: Turn, context: Context, samples: Samples, speaker: Speaker) -> Context:
    """People turn down a wrong reading and say it again. Now and then they turn down a right one."""
    recognizer = unfitted(Options())
    situation = recognizer.situation(context)
    readings = recognizer.search(recognizer.front_end.segments(samples), situation).readings
    text = next((each.text for each in readings if not each.unfinished), "")
    is_right = bool(text) and means(turn, situation.meaning_of(text))
    return context if is_right and not speaker.sometimes(_SAID_AGAIN) else replace(context, repeated=text)


def _of_pieces(turn: Turn, context: Context, speaker: Speaker) -> Iterator[Example]:
    """The start of a line, and a statement with no number."""
    words, situation = turn.words, unfitted(Options()).situation(context)
    if turn.kind not in ("line", "row") or len(words) < 3 or situation.understand(words) is None:
        return
    start = words[: speaker.random.integers(1, len(words))]
    if speaker.sometimes(_HALF_LINES) and situation.understand(start) is None:
        yield Example(
            f"{turn.name} half", " ".join(start), speaker.saying(start), context, Nothing.UNFINISHED
        )
    if turn.kind == "row":
        return
    rest = words[
        next((at for at, word in enumerate(words) if word not in {*NUMBER_WORDS, "line", "and"}), 0) :
    ]
    statement = turn.meant.partition(" ")[2]
    if speaker.sometimes(_WITHOUT_A_NUMBER) and same_line(situation.understand(rest) or "", statement):
        yield Example(f"{turn.name} statement", " ".join(rest), speaker.saying(rest), context, _is(statement))


def _taught(context: Context, speaker: Speaker, name: str) -> Iterator[Example]:
    """Those who have read the manual say the grammar's own forms. And a room has its noises."""
    sampler = _sampler(Options(), speaker.random, context)
    for mode, rules in _TAUGHT.items():
        for rule in rules if mode is Mode.LINE or speaker.sometimes(0.5) else ():
            words = sampler.sentence(rule, 6).words
            there = replace(
                context, mode=mode, may_answer=mode is Mode.CONFIRMATION and speaker.sometimes(0.7)
            )
            if text := unfitted(Options()).situation(there).understand(words):
                yield Example(f"{name} taught", " ".join(words), speaker.saying(words), there, _is(text))
    if not context.unnumbered:
        yield from _mendings(context, speaker, name)
    for mode in (Mode.LINE, (Mode.STRING_REPLY, Mode.NUMBER_REPLY)[speaker.sometimes(0.5)]):
        # Most noise gives no phone at all, and there is nothing to learn from that.
        tries, hear = (
            (speaker.rooms.clatter(speaker.random) for _ in range(_NOISES_TRIED)),
            unfitted(Options()).front_end,
        )
        noise = next(
            (each for each in tries if hear.segments(each).best_phones()),
            speaker.rooms.clatter(speaker.random),
        )
        yield Example(f"{name} noise", "", noise, replace(context, mode=mode), Nothing.SILENCE)
    talk = speaker.rooms.talk["en"]
    yield Example(f"{name} talk", "", talk[speaker.random.integers(len(talk))], context, Nothing.TALK)


def _mendings(context: Context, speaker: Speaker, name: str) -> Iterator[Example]:
    """A word of the program was misheard as one like it, and is said again or spelled."""
    words = sorted(
        {word.lower() for line in context.program for word in facts_of(line).text_words if word.isalpha()}
    )
    for meant in speaker.random.permutation([word for word in words if len(word) > 3])[:2].tolist():
        misheard = next(iter(_common_words().near(meant)), None)
        if misheard and misheard != meant:
            there = replace(
                context, program=(*context.program, f'999 PRINT "{misheard.upper()}"'), current_line=999
            )
            spells = speaker.sometimes(0.5)
            said = ["that", "is", "spelled", *meant] if spells else ["change", misheard, "to", meant]
            mended = {999: f'999 PRINT "{meant.upper()}"'}
            yield Example(
                f"{name} mending", " ".join(said), speaker.saying(said), there, partial(_changes, mended)
            )


def _changes(lines: Lines, meaning: Meaning) -> bool:
    return meaning.changes == lines


@cache
def _common_words() -> Spellings:
    model = word_model.english()
    words = (model.words[index] for index in model.unigram_costs.argsort(kind="stable")[:_COMMON_WORDS])
    return Spellings(word for word in words if word.isalpha() and len(word) > 2)


def of_grammar(options: Options, count: int, speaker: Speaker) -> Iterator[Example]:
    """Sentences of a user's grammar, or Japanese lines, among a little talk."""
    sampler, name = _sampler(options, speaker.random), f"{(options.grammar or Path(options.lang)).stem}:0"
    talk, situation = speaker.rooms.talk[options.lang], unfitted(options).situation(Context())
    for _ in range(count):
        words = sampler.sentence("start", 14).words
        if speaker.sometimes(_OWN_GRAMMAR_TALK if options.grammar else 4 * _OWN_GRAMMAR_TALK):
            samples = talk[speaker.random.integers(len(talk))]
            yield Example(f"{name} talk", "", samples, Context(), Nothing.TALK, options)
        elif text := situation.understand(words):
            if options.lang == "ja":
                [clip] = open_jtalk([words], Random(int(speaker.random.integers(2**31))))
                samples = speaker.heard([clip.waveform()])
            else:
                samples = speaker.saying(words)
            yield Example(f"{name} sentence", " ".join(words), samples, Context(), _is(text), options)


def _sampler(options: Options, random: Generator, context: Context | None = None) -> Sampler:
    network = unfitted(options).situation(context or Context()).task.network
    return Sampler(
        network,
        Random(int(random.integers(2**31))),
        _NAMES,
        lambda rule: RULE_WEIGHTS.get(rule, 1.0) * float(np.exp(-network.costs[rule] / _USUAL_COST)),
    )


def _is(text: str) -> Callable[[Meaning], bool]:
    return lambda meaning: same_line(text, meaning.text)
