"""A joiner to talk to, whose recogniser reads words that are spelled out in the samples."""

import numpy as np

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language import Mode, Recognition, Rejection
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.session.listening.joiner import Joiner
from spokenbasic.session.listening.talkers import Talker
from tests.session.scripted import User

CUT = object()
"""Sound is lost here."""


def words_in(samples):
    return bytes(np.round(samples * 256).astype(np.uint8)).decode().split()


class ScriptedRecognizer:
    """It knows the sentences that it is given, and their beginnings. A sentence is its text, or that and a
    confidence. A join that makes sense is likely, unless `chances` has another figure for its words."""

    def __init__(self, sentences, chances=()):
        self._sentences, self._chances = sentences, dict(chances)

    def recognize(self, audio, context):
        words = " ".join(word for word in words_in(audio) if word != "um")
        sentences = self._sentences.get(context.mode, self._sentences[Mode.LINE])
        if not words:
            return Recognition(None, None, 0.0, reason=Rejection.NO_SPEECH)
        if meant := sentences.get(words):
            text, confidence = (meant, 1.0) if isinstance(meant, str) else meant
            return Recognition(text, words, confidence, heard=words)
        if NUMBER_WORDS.issuperset(words.split()) or any(each.startswith(f"{words} ") for each in sentences):
            return Recognition(
                None, None, 0.0, reason=Rejection.UNFINISHED, understood=words, heard=words, unfinished=1.0
            )
        return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard=words)

    def chance_of(self, join):
        usual = 0.0 if join.whole.reason is Rejection.NO_MATCH else 0.99
        return self._chances.get(join.whole.heard, usual)


def speak(recognizer, *script, anticipate=False, typed=(), **setup):
    """Say the strings with a pause of each number of seconds between them, and then fall silent.

    A string may be paired with its talker. A function is called with the user and the joiner.
    """
    user, now = User(**setup), 0.0
    user.type(*typed)
    user.wait(1)
    joiner = Joiner(recognizer, user.dialogue)
    for step in (*script, 60):
        part, talker = step if isinstance(step, tuple) else (step, Talker.USER)
        if part is CUT:
            joiner.abandon()
        elif callable(part):
            part(user, joiner)
        elif isinstance(part, str):
            samples = np.frombuffer(f"{part} ".encode(), np.uint8).astype(np.float32) / 256
            start, now = now, now + 0.5 * len(part.split())
            if anticipate:
                joiner.anticipate(Utterance(samples, start, now, start, now), talker)
            joiner.take(Utterance(samples, start, now, start, now), talker)
        else:
            now += part
        joiner.expire(now)
        user.session.advance()
    return user
