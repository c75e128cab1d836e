"""What kind of thing one utterance is, as far as joining goes."""

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.basic import TokenKind
from spokenbasic.language import steering
from spokenbasic.language.instructions import BasicLine, Instruction
from spokenbasic.language.records import Recognition, Rejection
from spokenbasic.recognizer.second_pass.repairs import Correction
from spokenbasic.session.dialogue.entries import DOUBT, Heard
from spokenbasic.session.listening.asides import SIGN_OFFS, is_only_an_aside

# A longer utterance that ends in "cancel" cancels itself, not the line before it.
_ONE_WORD_SECONDS = 0.85
_MAY_GROW = (
    steering.PieceEdit | steering.Spell | steering.Rename | steering.InsertLine
    | steering.MoveLine | steering.CopyLine | steering.Edit | steering.Save | steering.Load
)  # fmt: skip


def stops_short(recognition: Recognition) -> bool:
    return recognition.reason is Rejection.UNFINISHED and bool(recognition.understood)


def cancels_the_line_before(alone: Heard, utterance: Utterance) -> bool:
    return isinstance(alone.instruction, steering.Cancel) and utterance.speech_seconds < _ONE_WORD_SECONDS


def takes_back(alone: Heard) -> bool:
    """While a question is open, "cancel" is heard as its "no"."""
    said = alone.instruction
    return isinstance(said, steering.Cancel | steering.Undo) or said == steering.Answer(False)


def says_stop(alone: Heard) -> bool:
    return alone.recognition.text in ("STOP", "BREAK")


def begins_with_a_cue(alone: Heard) -> bool:
    """As "sorry, six" and "I meant twenty, not ten" do. They may be about what was said before."""
    recognition = alone.recognition
    found = Correction.within(tuple((recognition.words or recognition.heard).lower().split()))
    return found is not None and not found.before


def may_be_a_statement(rejected: Heard) -> bool:
    """A clatter is heard as one word."""
    return len(rejected.recognition.heard.split()) > 1 and not is_only_an_aside(rejected.recognition)


def may_grow(heard: Heard) -> bool:
    """Whether it is a command that would do the wrong thing if carried out before its end was said."""
    return isinstance(heard.instruction, _MAY_GROW) or _first_command(heard) in ("DELETE", "RENUMBER")


def deletes(heard: Heard) -> bool:
    return _first_command(heard) == "DELETE"


def only_signs_off(alone: Heard) -> bool:
    return (alone.recognition.heard or alone.recognition.understood) in SIGN_OFFS


def is_a_forced_command(alone: Heard) -> bool:
    """The grammar has made HELP of a lone "how", or FIND U of "value", and the decoder heard otherwise."""
    recognition = alone.recognition
    is_other_words = 0 < len(recognition.heard.split()) <= 2 and recognition.heard != recognition.words
    return (
        is_other_words and recognition.confidence < DOUBT and not (recognition.rejected or takes_back(alone))
    )


def stands_alone(instruction: Instruction | None) -> bool:
    """Whether it is a numbered line or steering, which is seldom the rest of another line."""
    return instruction.number is not None if isinstance(instruction, BasicLine) else instruction is not None


def is_bare_command(heard: Heard) -> bool:
    return isinstance(heard.instruction, BasicLine) and heard.instruction.is_bare_command


def _first_command(heard: Heard) -> str | None:
    tokens = heard.instruction.tokens if isinstance(heard.instruction, BasicLine) else ()
    return tokens[0].text if tokens and tokens[0].kind is TokenKind.COMMAND else None
