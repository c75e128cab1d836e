"""From blocks of sound to lines for the dialogue. Its only clock is the sound itself."""

import math
from collections.abc import Callable

from spokenbasic.audio import Samples
from spokenbasic.audio.echo.remover import EchoRemover
from spokenbasic.audio.echo.suppression import Stretch
from spokenbasic.audio.endpointing import Endpointer, Utterance
from spokenbasic.intents.instructions import BasicLine
from spokenbasic.intents.steering import Break, Press, Sleep
from spokenbasic.language.policy import is_sure
from spokenbasic.language.records import Mode
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.events import Note
from spokenbasic.session.listening import waking
from spokenbasic.session.listening.idleness import IdleTimer
from spokenbasic.session.listening.joiner import Joiner
from spokenbasic.session.listening.lookout import WINDOW_SECONDS, Lookout
from spokenbasic.session.listening.own_voice import PHRASES, OwnVoice
from spokenbasic.session.listening.preview import Preview
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.listening.talkers import Talker, Talkers
from spokenbasic.session.listening.timing import USUAL_TIMING, Timing
from spokenbasic.session.listening.voice_watch import VoiceWatch

# Speech that runs on from a cut is refused until its first real pause, but other people's talk may have none.
_LONGEST_REMAINDER_SECONDS = 15.0
# Sound that has run on for longer than anything that the mode expects is searched for a way out.
_ONLY_PHRASES = (Mode.ASLEEP, Mode.RUNNING, Mode.KEY_REPLY)
_LONGEST_PHRASE_SECONDS = 2.0
_LONGEST_USUAL_LINE_SECONDS = 4.0
# The user's first loud syllable comes this soon after the first sound.
_ONSET_SECONDS = 0.4
# Speech that begins at the end of a breath is noticed this much later.
_TO_GO_ON_SECONDS = 0.2
# Chosen on a few dozen replies over tunes. Further below the notes, most were misheard or lost.
_DROWNING = 10 ** (9 / 10)
_DROWNED = "Over sound this loud, speech can only stop the program. Turn it down to be heard."
_OTHERS_TALK = "Softer talk is being ignored. If that is you, speak up for one line."
_SPOKEN_OVER = "What is said over the read-back is not taken. Say it again."


class Listener:
    def __init__(
        self,
        recognizer: SpeechRecognizer,
        dialogue: Dialogue,
        timing: Timing = USUAL_TIMING,
        before_utterance: Callable[[Utterance], None] | None = None,
    ) -> None:
        self._recognizer, self._dialogue, self._timing = recognizer, dialogue, timing
        self._talkers = Talkers()
        self._endpointer = Endpointer(timing.pause, self._talkers.prominence)
        self._joiner = Joiner(recognizer, dialogue, timing)
        self._lookout = Lookout(recognizer)
        self._voice_watch = VoiceWatch(recognizer, self._endpointer)
        self._preview = Preview(recognizer)
        self._cut_at = self._whole_from = self._phrase_taken_at = self._user_stopped_at = -math.inf
        self._rest_of_a_stop_until = -math.inf
        self._last_silence = 0.0
        self._has_told_of_talk = self._has_told_of_overlap = self._has_told_of_notes = False
        self.echo_remover = EchoRemover()
        self.own_voice = OwnVoice(recognizer, self._endpointer, self.echo_remover)
        self._before_utterance = before_utterance
        self._phrases = dialogue.phrases
        self._idle = IdleTimer(dialogue, timing.sleep_after, self._phrases.words["WAKE"])

    @property
    def hearing(self) -> bool:
        """Whether an utterance is under way that may be the user's."""
        is_anothers = self.own_voice.is_covering or self._talkers.now() is Talker.OTHER
        return self._endpointer.in_speech and not is_anothers

    @property
    def has_the_floor(self) -> bool:
        """The user speaks, may be in the middle of a line, or is yet to be given a gap."""
        may_go_on = self._endpointer.time < self._user_stopped_at + self._timing.breath + _TO_GO_ON_SECONDS
        is_within_a_line = bool(self._joiner.pending_words) or (
            may_go_on and self._dialogue.mode is Mode.LINE
        )
        return self.hearing or is_within_a_line or self.own_voice.is_dying_away

    @property
    def words_so_far(self) -> str:
        return self._preview.words or self._joiner.pending_words

    def feed(self, block: Samples) -> None:
        endpointer = self._endpointer
        self._take_in(self.echo_remover.feed(block))
        if self.own_voice.is_covering:
            self._listen_through_own_voice()
            return
        if self._awaits_speech() and (speech_end := self._voice_watch.end_of_speech()):
            self._take(endpointer.end_in_lull(speech_end))
        if not endpointer.in_speech:
            self._last_silence = endpointer.time
        elif self._runs_on():
            self._take_way_out(self._lookout.look(self._dialogue.mode))
        if not self.hearing:
            self._let_time_pass(endpointer.time - _ONSET_SECONDS * endpointer.in_speech)

    def before_typing(self) -> None:
        self._joiner.carry_out_pending()
        self._idle.restart(self._endpointer.time)

    def interrupt(self) -> None:
        """Ctrl-C drops a command that has not yet been carried out."""
        self._joiner.drop_pending()

    def flush(self) -> None:
        """The sound has ended, for now or for good."""
        self._take_in(self.echo_remover.flush())
        for utterance in self._endpointer.flush():
            self._take(utterance)
        self._joiner.release()

    def cut(self) -> None:
        """Sound is missing here. Speech that is under way, or starts within a breath, may be half a line."""
        self._cut_at = self.echo_remover.time
        self._whole_from = self._cut_at + self._timing.breath
        self._joiner.abandon()

    def anticipate(self) -> None:
        """Use the end of a pause to recognise, so that the line is ready when the endpoint comes."""
        if self.hearing and self._endpointer.has_faded and (utterance := self._endpointer.so_far()):
            self._joiner.anticipate(self._worth_hearing(utterance), self._talkers.of(utterance))

    def preview(self) -> None:
        """Bring `words_so_far` up to date, if that is due."""
        endpointer = self._endpointer
        seconds = endpointer.time - endpointer.speech_start
        # In a pause the endpoint may be near, and the finished line must not wait for a preview.
        if not self.hearing or endpointer.silent_for > 0 or not self._preview.is_due(seconds):
            return
        if self._dialogue.mode is Mode.LINE and (utterance := endpointer.so_far()):
            self._preview.step(seconds, self._joiner.with_held(utterance.samples), self._dialogue.context)

    def _take_in(self, stretches: list[Stretch]) -> None:
        for samples, is_only_echo, _ in stretches:
            self._lookout.feed(samples)
            for utterance in self._endpointer.feed(samples, has_no_speech=is_only_echo):
                self._take(utterance)

    def _listen_through_own_voice(self) -> None:
        endpointer, own_voice = self._endpointer, self.own_voice
        self._last_silence = endpointer.time
        self._idle.restart(endpointer.time)
        if own_voice.has_died_away():
            for utterance in endpointer.flush() if own_voice.covers(endpointer.speech_start) else ():
                self._take(utterance)
            own_voice.is_covering = False
            self._lookout.forget()
        elif endpointer.in_speech and self._dialogue.mode is not Mode.ASLEEP:
            self._take_phrase(self._lookout.look(Mode.RUNNING, PHRASES))

    def _take_covered(self, utterance: Utterance) -> None:
        if self._dialogue.mode is Mode.ASLEEP or utterance.speech_start < self._phrase_taken_at:
            return
        last = utterance.between(utterance.speech_end - WINDOW_SECONDS, utterance.end)
        stretches = [utterance] * (utterance.speech_seconds <= _LONGEST_PHRASE_SECONDS)
        if is_spoken_over := self.own_voice.was_spoken_over(utterance):
            stretches.append(self.own_voice.what_follows(last))
        if self._take_phrase(stretches + self._lookout.find(last.samples, last.start, Mode.RUNNING, PHRASES)):
            return
        # Only once, or talk in the room and this remark would answer each other for ever.
        if is_spoken_over and not self._has_told_of_overlap:
            self._has_told_of_overlap = True
            self._dialogue.emit(Note(_SPOKEN_OVER))

    def _take_phrase(self, stretches: list[Utterance]) -> bool:
        if heard := next(filter(None, map(self.own_voice.phrase_in, stretches)), None):
            self._lookout.forget()
            self._phrase_taken_at = self._endpointer.time
            self._dialogue.hear(heard)
        return heard is not None

    def _let_time_pass(self, now: float) -> None:
        self._joiner.expire(now)
        self._talkers.move_to(now)
        if not self._joiner.pending_words:
            self._idle.check(now)

    def _awaits_speech(self) -> bool:
        """Otherwise only a few phrases matter, which the lookout finds."""
        return self.hearing and self._dialogue.mode not in _ONLY_PHRASES

    def _runs_on(self) -> bool:
        expects_little = self._dialogue.mode in _ONLY_PHRASES or self._talkers.others_talk
        longest = _LONGEST_PHRASE_SECONDS if expects_little else _LONGEST_USUAL_LINE_SECONDS
        return self._endpointer.time - self._last_silence > longest and self._endpointer.silent_for == 0

    def _take_way_out(self, stretches: list[Utterance]) -> bool:
        phrase = next(filter(self._is_a_way_out, stretches), None)
        if phrase is None or self._is_within_a_line():
            return False
        self._joiner.take(phrase)
        # The rest of the utterance is somebody else's, and the phrase must not act twice.
        self._endpointer.flush()
        self._note_taken(phrase)
        return True

    def _is_a_way_out(self, phrase: Utterance) -> bool:
        heard = self._joiner.readings_of(phrase).alone
        stops = isinstance(heard.instruction, Break | Sleep)
        return stops or waking.wakes(heard, self._phrases, is_among_talk=True)

    def _is_within_a_line(self) -> bool:
        """As in "ten print quote stop listening"."""
        so_far = self._endpointer.so_far() if self._dialogue.mode is Mode.LINE else None
        return so_far is not None and isinstance(
            self._joiner.readings_of(so_far).alone.instruction, BasicLine
        )

    def _take(self, utterance: Utterance) -> None:
        self._preview = Preview(self._recognizer)
        if self.own_voice.covers(utterance.speech_start):
            self._take_covered(utterance)
            return
        if self._before_utterance and self._talkers.of(utterance) is Talker.USER:
            self._before_utterance(utterance)
        if self._dialogue.finished or utterance.speech_start < self._rest_of_a_stop_until:
            return
        if utterance.speech_start < min(self._whole_from, self._cut_at + _LONGEST_REMAINDER_SECONDS):
            self._whole_from = max(self._whole_from, utterance.speech_end + self._timing.breath)
            self._joiner.take_cut(utterance)
        elif self._dialogue.mode is Mode.ASLEEP:
            self._take_asleep(utterance)
        elif self._is_drowned(utterance):
            self._take_drowned(utterance)
        elif not (self._hushes_before_a_reply(utterance) or self._finds_way_out_of_a_reply(utterance)):
            self._take_awake(utterance)

    def _is_drowned(self, utterance: Utterance) -> bool:
        """A key cannot be taken back, so under louder notes it must be sure."""
        loudness = self.echo_remover.loudness_of_notes(utterance.speech_start, utterance.speech_end)
        if not 1 < loudness <= _DROWNING:
            return loudness > _DROWNING
        heard = self._joiner.readings_of(utterance).alone
        return isinstance(heard.instruction, Press) and not is_sure(heard.recognition.confidence)

    def _take_drowned(self, utterance: Utterance) -> None:
        """What is left under loud notes is often misheard, and may be of the notes themselves."""
        if self._is_a_way_out(utterance):
            self._take_awake(utterance)
        elif not (self._has_told_of_notes or self._joiner.readings_of(utterance).alone.recognition.rejected):
            self._has_told_of_notes = True
            self._dialogue.emit(Note(_DROWNED))

    def _hushes_before_a_reply(self, utterance: Utterance) -> bool:
        """Between two remarks, "quiet" would pass for a string."""
        is_open_to_it = self._dialogue.mode is Mode.STRING_REPLY and self.own_voice.is_in_its_pause(utterance)
        is_short = utterance.speech_seconds <= _LONGEST_PHRASE_SECONDS
        return is_open_to_it and is_short and self._take_phrase([utterance])

    def _finds_way_out_of_a_reply(self, utterance: Utterance) -> bool:
        """With a little of somebody's talk around it, "stop the program" would pass for a string."""
        if self._dialogue.mode is not Mode.STRING_REPLY or not self._talkers.others_talk:
            return False
        return self._take_way_out(self._lookout.find(utterance.samples, utterance.start, Mode.STRING_REPLY))

    def _take_awake(self, utterance: Utterance) -> None:
        talker = self._talkers.of(utterance)
        if talker is Talker.OTHER and not self._has_told_of_talk:
            self._has_told_of_talk = True
            self._dialogue.emit(Note(_OTHERS_TALK))
        if talker is not Talker.OTHER:
            self._user_stopped_at = utterance.speech_end
        runs_with_notes = self._dialogue.execution.active and self.echo_remover.has_notes
        recognition = self._joiner.take(utterance, talker)
        if runs_with_notes and not self._dialogue.execution.active:
            # A note may hide the middle of "stop the program", whose end would then pass for "run".
            self._rest_of_a_stop_until = utterance.speech_end + self._timing.breath
        self._talkers.learn(utterance, recognition)
        if not recognition.rejected:
            self._note_taken(utterance)

    def _take_asleep(self, utterance: Utterance) -> None:
        is_among_talk = self._talkers.others_talk or utterance.speech_seconds > _LONGEST_PHRASE_SECONDS
        heard = self._joiner.readings_of(utterance := self._worth_hearing(utterance)).alone
        if waking.wakes(heard, self._phrases, is_among_talk):
            self._take_awake(utterance)
        elif heard.recognition.rejected:
            if waking.is_a_near_miss(heard, self._phrases):
                self._dialogue.emit(waking.still_asleep(self._phrases))
            self._talkers.learn(utterance, heard.recognition)
        # What is said to a sleeping REPL is not kept, even in memory.
        self._joiner.forget()

    def _worth_hearing(self, utterance: Utterance) -> Utterance:
        """Asleep, only the end of a long utterance is, since the lookout has searched the rest."""
        if self._dialogue.mode is not Mode.ASLEEP or utterance.end - utterance.start <= WINDOW_SECONDS:
            return utterance
        return utterance.between(utterance.speech_end - WINDOW_SECONDS, utterance.end)

    def _note_taken(self, utterance: Utterance) -> None:
        self._lookout.forget()
        self._idle.restart(utterance.end)
        self._has_told_of_overlap = False
