"""The sets that the phone head learns from. A share is how often each clip is heard."""

from spokenbasic.training.neural.batches import Portion
from spokenbasic.training.neural.dictation import dictation
from spokenbasic.training.neural.drills import drills, spelling_drills
from spokenbasic.training.neural.mixture import AN4, COMMANDS, LIBRISPEECH, VOICES, spliced
from spokenbasic.training.neural.requests import own_wordings
from spokenbasic.training.speech import voices
from spokenbasic.training.speech.accents import british_festival, foreign_festival
from spokenbasic.training.speech.sources import recorded, synthesised

MIXTURE = (
    Portion(VOICES, 1),
    Portion(AN4, 3, 0.16),
    Portion(COMMANDS, 2, 0.16),
    Portion(recorded("accents"), 1),
    Portion(recorded("children"), 2, 0.1),
    Portion(synthesised("flite-programs", "en", voices.flite, 4000, dictation), 1, 0.2),
    Portion(LIBRISPEECH, 1),
    Portion(synthesised("espeak-programs", "en", voices.espeak_english, 1500, dictation), 1),
    Portion(synthesised("foreign-programs", "en", foreign_festival, 1500, dictation), 1, 0.15),
    Portion(synthesised("british-drills", "en", british_festival, 1000, drills), 1, 0.2),
    Portion(synthesised("flite-spelling", "en", voices.flite, 600, spelling_drills), 1, 0.2),
    Portion(synthesised("flite-requests", "en", voices.flite, 800, own_wordings), 1, 0.2),
    Portion(spliced("spliced", 5000, dictation), 1),
    Portion(spliced("spliced-spelling", 700, spelling_drills), 1),
)
