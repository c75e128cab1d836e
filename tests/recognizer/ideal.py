"""Segments as a front end that makes no mistakes would give them, to test the search apart from the model."""

from functools import cache

import numpy as np

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Segments
from spokenbasic.language import Context, Recognizer
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.recognizer import Options

WRONG = 12.0


@cache
def recognizer(**options):
    return Recognizer(Options(**options))


@cache
def lexicon(lang):
    return Lexicon(lang)


def segments_of(said, lang="en"):
    """A word in capitals is phones joined by dots; `B/D` is a toss-up between two."""
    labels, phones = PHONE_SETS[lang], ["_"]
    for word in said.split():
        if word.isupper():
            sounds = word.split(".")
        else:
            sounds = [arc.labels[0][0] for arc in lexicon(lang).graph(word)[0].arcs]
        phones += [phone for sound in sounds for phone in (sound, "_")]
    costs = np.full((len(phones), len(labels)), WRONG, np.float32)
    for row, phone in enumerate(phones):
        costs[row, [labels.index(choice) for choice in phone.split("/")]] = 0
    durations = np.full(len(phones), 0.04, np.float32)
    return Segments(labels, costs, durations.cumsum() - durations, durations, durations)


def hear(said, *program, context=None, **options):
    segments = segments_of(said, options.get("lang", "en"))
    return recognizer(**options).recognize_segments(segments, context or Context(program))


@cache
def task(lang):
    return task_without_a_model(Options(lang=lang))


def read(said, *program, **context):
    """The recognition of words that are heard without fault."""
    listener = recognizer() if said.isascii() else recognizer(lang="ja")
    return listener.read(said, Context(program, **context))


def understood(said, *program, **context):
    """What those words write, or None if they are not taken."""
    return read(said, *program, **context).text


def parsed(said, *program, **context):
    """What the grammar writes for exactly these words, however unlikely it is."""
    situation = Situation(task("en" if said.isascii() else "ja"), Context(program, **context))
    return situation.understand(said.split())
