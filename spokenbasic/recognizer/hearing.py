"""Chooses the front end, with the lexicon and the tuning that suit its labels."""

from dataclasses import dataclass

from spokenbasic.acoustic.segments import FrontEnd
from spokenbasic.lexicon.lexicon import Lexicon, WordGraphs
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.tuning import Tuning


@dataclass(frozen=True)
class Hearing:
    front_end: FrontEnd
    lexicon: WordGraphs
    tuning: Tuning


def hearing_for(options: Options) -> Hearing:
    from spokenbasic.acoustic.neural import NeuralFrontEnd

    return Hearing(NeuralFrontEnd(options.lang), Lexicon(options.lang, options.lexicon), Tuning())
