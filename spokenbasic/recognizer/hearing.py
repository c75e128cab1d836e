"""Chooses the front end, with the lexicon and the tuning that suit its labels."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from spokenbasic.acoustic.large import store
from spokenbasic.acoustic.segments import FrontEnd
from spokenbasic.lexicon.lexicon import Lexicon, WordGraphs
from spokenbasic.recognizer.haste import Haste
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.tuning import Tuning

if TYPE_CHECKING:
    from spokenbasic.acoustic.decoder import WordDecoder
    from spokenbasic.recognizer.large_hearing import LargeHearing

# Nine labels tell words apart far less sharply than phones do, and even the right word pays penalties.
# Chosen on synthetic Japanese programs; "a phone" here is a segment.
_CLASSIC_TUNING = Tuning(
    word=2.0,
    plausible=1.5,
    unlikely=4.0,
    improbable=8.0,
    budget=12.0,
    budget_a_phone=1.4,
    budget_for_doubt=0.0,
    unfinished=8.0,
    margin=3.0,
    beam=25.0,
    readings_a_place=3,
    nodes_a_segment=3,
    allowance_a_phone=1.5,
    allowance_for_doubt=0.0,
    strain_for_rarity=0.0,
    max_strain=24.0,
)
TUNINGS = {"neural": Tuning(), "classic": _CLASSIC_TUNING}


@dataclass(frozen=True)
class Hearing:
    front_end: FrontEnd
    lexicon: WordGraphs
    tuning: Tuning
    decoder: "WordDecoder | None" = None


def hearing_for(options: Options) -> Hearing:
    front_end, lexicon = _parts(options)
    decoder, tuning = _decoder(front_end, options), TUNINGS[options.front_end]
    return Hearing(front_end, lexicon, tuning.before_a_decoder() if decoder else tuning, decoder)


def large_hearing_for(options: Options, haste: Haste | None = None) -> "LargeHearing | None":
    if options.model == "small" or not options.has_second_pass:
        return None
    if not store.is_installed():
        if options.model == "both":
            raise store.ModelError(
                f"{store.large_folder()}: the large model is not there; {store.GET_IT} gets it"
            )
        return None
    from spokenbasic.recognizer.large_hearing import LargeHearing

    return LargeHearing(options, haste)


def _decoder(front_end: FrontEnd, options: Options) -> "WordDecoder | None":
    if not options.has_second_pass:
        return None
    from spokenbasic.acoustic.decoder import WordDecoder
    from spokenbasic.acoustic.neural import NeuralFrontEnd

    assert isinstance(front_end, NeuralFrontEnd)
    decoder = WordDecoder(front_end.model)
    # A model of the user's own may have been trained without one.
    return decoder if decoder.file.exists() else None


def _parts(options: Options) -> tuple[FrontEnd, WordGraphs]:
    """Each is imported only when chosen, as onnxruntime and scipy are slow to load."""
    if options.profile is not None:
        from spokenbasic.recognizer.personal import personal_parts

        return personal_parts(options.profile, options)
    if options.front_end == "classic":
        from spokenbasic.acoustic.classic.front_end import ClassicFrontEnd
        from spokenbasic.lexicon.classic.lexicon import ClassicLexicon

        front_end = ClassicFrontEnd.shipped(options.lang, options.features)
        return front_end, ClassicLexicon.shipped(options.lang, options.lexicon)
    from spokenbasic.acoustic.neural import NeuralFrontEnd

    return NeuralFrontEnd(options.lang), Lexicon(options.lang, options.lexicon)
