"""The sets that the networks are trained on, and each one's share of the training time."""

import numpy as np

from spokenbasic.audio import read_audio
from spokenbasic.training.neural.augmentation import Augmenter
from spokenbasic.training.neural.batches import Portion
from spokenbasic.training.neural.dictation import dictation, long_lines
from spokenbasic.training.neural.drills import drills, spelling_drills
from spokenbasic.training.neural.labelling import model_labelled
from spokenbasic.training.neural.noises import NoiseBank
from spokenbasic.training.neural.requests import own_wordings
from spokenbasic.training.speech import voices
from spokenbasic.training.speech.accents import british_festival, foreign_festival
from spokenbasic.training.speech.corpus import LabelledClip
from spokenbasic.training.speech.sources import Materials, Scripts, Source, recorded, synthesised
from spokenbasic.training.speech.splicing import Splicer, alignments

LIBRISPEECH, VOICES = recorded("librispeech"), recorded("voices")
AN4, COMMANDS = recorded("an4", dictation=True), recorded("commands")
_SPLICED_FROM = {AN4: 1, COMMANDS: 1, VOICES: 3, LIBRISPEECH: 4}  # every nth clip
# The phone heads first learn from people alone. Then come made speech, the least sure labels, and long lines.
_MADE = 36
_LAST = 64
_LONG = 110


def spliced(name: str, sentences: int, said: Scripts) -> Source:
    def make(source: Source, materials: Materials) -> list[LabelledClip]:
        clips, aligned = [], []
        for recordings, step in _SPLICED_FROM.items():
            clips += (some := recordings.clips(materials)[::step])
            aligned += alignments(some, materials.work / f"{recordings.name}-alignments.json")
        return synthesised(name, "en", Splicer(clips, aligned), sentences, said).make(source, materials)

    return Source(name, "en", make)


def augmenter_of(materials: Materials) -> Augmenter:
    noises, rooms = (
        [read_audio(path) for path in sorted((materials.data / kind).iterdir())]
        for kind in ("noise", "rooms")
    )
    talkers = [clip.waveform() for source in (LIBRISPEECH, VOICES) for clip in source.clips(materials)[::6]]
    return Augmenter(NoiseBank(noises, talkers, np.random.default_rng(materials.seed)), rooms)


MIXTURE = (
    Portion(LIBRISPEECH, 0.17),
    Portion(VOICES, 0.14),
    Portion(recorded("accents"), 0.045),
    Portion(recorded("children"), 0.022, 0.1),
    Portion(AN4, 0.05, 0.16),
    Portion(COMMANDS, 0.023, 0.16),
    Portion(recorded("japanese-voices", "ja"), 0.05),
    Portion(recorded("japanese-words", "ja"), 0.02, 0.2, joined=4),
    Portion(spliced("spliced", 16_000, dictation), 0.11, first_round=_MADE),
    Portion(synthesised("flite-programs", "en", voices.flite, 8000, dictation), 0.12, 0.2, first_round=_MADE),
    Portion(
        synthesised("festival-programs", "en", voices.festival, 2000, dictation), 0.03, 0.2, first_round=_MADE
    ),
    Portion(
        synthesised("espeak-programs", "en", voices.espeak_english, 4000, dictation), 0.04, first_round=_MADE
    ),
    Portion(synthesised("open-jtalk", "ja", voices.open_jtalk, 1500), 0.04, first_round=_MADE),
    Portion(synthesised("espeak-ja", "ja", voices.espeak_japanese, 800), 0.008, first_round=_MADE),
    Portion(synthesised("flite-ja", "ja", voices.flite_japanese, 500), 0.008, 0.2, first_round=_MADE),
    Portion(Source("voices-unlabelled", "en", model_labelled), 0.1, first_round=_LAST),
    Portion(
        synthesised("foreign-programs", "en", foreign_festival, 5000, dictation),
        0.06,
        0.15,
        first_round=_LAST,
    ),
    Portion(spliced("spliced-drills", 4000, drills), 0.025, first_round=_LAST),
    Portion(
        synthesised("british-drills", "en", british_festival, 3000, drills), 0.025, 0.2, first_round=_LAST
    ),
    Portion(synthesised("flite-drills", "en", voices.flite, 2000, drills), 0.02, 0.2, first_round=_LAST),
    Portion(spliced("spliced-spelling", 1500, spelling_drills), 0.012, first_round=_LAST),
    Portion(
        synthesised("british-spelling", "en", british_festival, 700, spelling_drills),
        0.006,
        0.2,
        first_round=_LAST,
    ),
    Portion(
        synthesised("flite-spelling", "en", voices.flite, 1000, spelling_drills), 0.01, 0.2, first_round=_LAST
    ),
    # Among so many long sentences, the decoder would otherwise lose its ear for a word said alone.
    Portion(COMMANDS, 0.025, 0.16, first_round=_LONG),
    Portion(spliced("spliced-long", 600, long_lines), 0.025, first_round=_LONG),
    Portion(synthesised("flite-long", "en", voices.flite, 500, long_lines), 0.025, 0.2, first_round=_LONG),
    Portion(spliced("spliced-requests", 2200, own_wordings), 0.016, first_round=_LONG),
    Portion(
        synthesised("flite-requests", "en", voices.flite, 1200, own_wordings), 0.01, 0.2, first_round=_LONG
    ),
    Portion(
        synthesised("british-requests", "en", british_festival, 500, own_wordings),
        0.005,
        0.2,
        first_round=_LONG,
    ),
)
