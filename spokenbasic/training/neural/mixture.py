"""The sets that the networks are trained on, and each one's share of the training time."""

from spokenbasic.training.neural.batches import Portion
from spokenbasic.training.speech.sources import recorded

LIBRISPEECH, VOICES = recorded("librispeech"), recorded("voices")

MIXTURE = (
    Portion(LIBRISPEECH, 0.17),
    Portion(VOICES, 0.14),
    Portion(recorded("accents"), 0.045),
    Portion(recorded("children"), 0.022, 0.1),
    Portion(recorded("an4", dictation=True), 0.05, 0.16),
    Portion(recorded("commands"), 0.023, 0.16),
    Portion(recorded("japanese-voices", "ja"), 0.05),
    Portion(recorded("japanese-words", "ja"), 0.02, 0.2, joined=4),
)
