"""The one way in for a front end: sound, text, keys and edits go in, and events come out."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from types import TracebackType

import numpy as np

from spokenbasic.audio import AudioError, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.basic import Program, check_line
from spokenbasic.basic.files import Disk, WorkingFolder
from spokenbasic.editor.storage.folder import Files, Folder
from spokenbasic.editor.storage.journal import find_orphan
from spokenbasic.editor.storage.snapshots import as_opened, program_in
from spokenbasic.editor.storage.state import journal_folder
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.steering import ReadBack
from spokenbasic.language.records import Context, Mode, Recognition
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.events import Emit, Error, Event, HeardSoFar, State
from spokenbasic.session.large_offer import LargeOffer
from spokenbasic.session.listening import playback
from spokenbasic.session.listening.listener import Listener
from spokenbasic.session.listening.meter import LevelMeter
from spokenbasic.session.listening.own_notes import OwnNotes
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.setup import Setup
from spokenbasic.session.speaking.narrator import Narrator
from spokenbasic.session.state import state_of
from spokenbasic.session.voice import Voice
from spokenbasic.session.wiring import environment_for, recorder_for
from spokenbasic.sessions.disk import RecordingDisk
from spokenbasic.sessions.events import Opened, OutsideEdit, Pressed
from spokenbasic.sessions.recorder import Recorder

_USUAL_SETUP = Setup()


class Session:
    """Call it from one thread. `on_event` is called on that thread, and must not call back in.

    It never waits, and reads no clock but its setup's. A fault in what the user gives is an `Error` event.
    """

    def __init__(
        self,
        on_event: Emit,
        setup: Setup = _USUAL_SETUP,
        *,
        recognizer: SpeechRecognizer | None = None,
        files: Files | None = None,
        recorder: Recorder | None = None,
        disk: Disk | None = None,
    ) -> None:
        """The last four take the place of those that the setup describes."""
        self._on_event, self._setup = on_event, setup
        self._narrator = Narrator(self._emit, setup.can_speak, setup.reads_back)
        self._voice = Voice(setup.options, recognizer, self._emit if setup.clock else None)
        self._large_offer = LargeOffer(setup.options, self._emit, self._voice.take_up_large_model)
        self._listener: Listener | None = None
        self._meter: LevelMeter | None = None
        self._own_notes = OwnNotes(setup.clock) if setup.clock and setup.is_watched else None
        self._state: State | None = None
        self._words = ""
        folder = Folder(setup.folder, setup.encoding, self._warn)
        opened = folder.open(setup.program) if setup.program else None
        if opened and opened.source is None:
            raise SpokenBasicError(opened.error)
        self._recorder = recorder or recorder_for(setup, self._warn)
        disk = disk or WorkingFolder(setup.folder.resolve())
        if recorder or setup.record:
            disk = RecordingDisk(disk, self._recorder)
        environment = environment_for(
            setup, files or folder, disk, self._recorder, self._voice, self._narrator
        )
        self._dialogue = Dialogue(self._emit, environment)
        if opened:
            self._dialogue.open(as_opened(opened.name, program_in(opened)))
        self._report()

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: TracebackType | None) -> None:
        if isinstance(error, SpokenBasicError):
            self._recorder.withdraw()
        self.close()

    @property
    def program(self) -> Program:
        return self._dialogue.workspace.program

    @property
    def entered(self) -> tuple[str, ...]:
        """The program's lines and the latest that ran at once. Any thread may read it, and `program`."""
        return self._dialogue.workspace.revision.entered

    @property
    def state(self) -> State:
        state = state_of(self._dialogue, self.is_hearing, self._meter, self._setup.record is not None)
        return replace(state, reads_back=True) if self._narrator.is_on else state

    @property
    def mode(self) -> Mode:
        return self._dialogue.mode

    @property
    def context(self) -> Context:
        """That in which the next utterance would be recognised."""
        return self._dialogue.context

    @property
    def words_so_far(self) -> str:
        return self._listener.words_so_far if self._listener else ""

    @property
    def is_hearing(self) -> bool:
        """An utterance is under way that may be the user's."""
        return self._listener is not None and self._listener.hearing

    @property
    def is_speaking(self) -> bool:
        """Or has more to say."""
        return self._narrator.has_more

    @property
    def needs_sound_at_once(self) -> bool:
        """An endpoint is awaited, or sound is played whose echo must be timed."""
        is_sounding = self._listener is not None and self._listener.echo_remover.is_active
        return self.is_hearing or self.is_speaking or is_sounding

    @property
    def is_asking(self) -> bool:
        """Also while asleep."""
        return self._dialogue.is_asking

    @property
    def is_running(self) -> bool:
        """Also while the program waits for a reply or a key."""
        return self._dialogue.execution.active

    @property
    def is_computing(self) -> bool:
        """`advance` has work to do."""
        return self._dialogue.execution.computing

    @property
    def is_idle(self) -> bool:
        """The last slice only waited for a key or the time, so the next need not come at once."""
        return self._dialogue.execution.is_idle

    @property
    def is_timed(self) -> bool:
        """The program shows a picture, or waits for a note or its pace, so that pause should be short."""
        return self._dialogue.execution.is_timed

    @property
    def takes_keys(self) -> bool:
        return self._dialogue.execution.takes_keys

    @property
    def has_heard(self) -> bool:
        return self._dialogue.has_heard

    @property
    def has_unfinished_save(self) -> bool:
        """The last SAVE of some program failed, or its question was never answered."""
        return self._dialogue.has_unfinished_save

    @property
    def finished(self) -> bool:
        """The user has left by BYE."""
        return self._dialogue.finished

    def type(self, text: str) -> None:
        """A line, command or reply. While the program computes it waits its turn, unless it is BREAK."""
        self.settle()
        self._dialogue.type(text)
        self._report()

    def press(self, key: str | None) -> None:
        """A key as INKEY$ gives it, or None if no more will come."""
        self._dialogue.press(Pressed(key))
        self._report()

    def interrupt(self) -> None:
        """Ctrl-C: stop the program, or drop the question, and a command that has not been carried out."""
        if self._listener:
            self._listener.interrupt()
        self._narrator.stop()
        self._dialogue.interrupt()
        self._report()

    def replace_text(self, text: str) -> None:
        """An editor's whole program, as one step to undo. It stops a run, and a question lapses."""
        self._edit(OutsideEdit(text=text))

    def replace_lines(self, lines: Sequence[str]) -> None:
        """The same for some numbered lines. A number alone removes its line."""
        self._edit(OutsideEdit(lines=tuple(lines)))

    def advance(self) -> None:
        """Let a computing program run one more slice."""
        if self.is_computing:
            self._dialogue.advance()
            self._report()

    def feed(self, block: Samples) -> None:
        """The next samples: 16 kHz mono floats. The first call loads the model, if nothing else has."""
        block = _checked(block)
        self._meter = self._meter or LevelMeter()
        self._loaded_listener().feed(block)
        if self._setup.reports_state:
            self._meter.feed(block)
        self._report()

    def play(self, blocks: Iterable[Samples]) -> None:
        """A whole recording. Programs run by its time, so the result never varies."""
        self._listener = self._new_listener(
            partial(playback.wait_unless_stopped, self._dialogue, self._voice)
        )
        for step in playback.steps_of(blocks):
            self.feed(step)
            if self.finished:
                return
            self.advance()
        self.end_sound()
        playback.end_run(self._dialogue)
        self._report()

    def hear(
        self,
        recognition: Recognition,
        samples: Samples | None = None,
        *,
        start: float = 0.0,
        end: float = 0.0,
        continues: bool = False,
    ) -> None:
        """An utterance that has been recognised elsewhere, in `context`."""
        self._dialogue.hear(Heard(recognition, self.context, samples, start, end, continues=continues))
        self._report()

    def start_sound(self) -> None:
        """The microphone is open, though its first block may be yet to come."""
        self._meter = LevelMeter()
        self._report()

    def cut_sound(self) -> None:
        """Sound is missing here, so speech next to this place is refused."""
        if self._listener:
            self._listener.cut()
        self._report()

    def end_sound(self) -> None:
        """For now or for good. What was under way is taken as it is."""
        if self._listener:
            self._listener.flush()
        self._meter = None
        self._report()

    def start_speaking(self, samples: Samples | None = None) -> None:
        """The front end begins on a `Speak`. From now on, only a few phrases such as "quiet" are heard.

        Given the samples that it is about to play, in the form that `feed` takes, their echo is taken out.
        """
        if self._listener:
            audible = _checked(samples) if samples is not None and self._meter else None
            self._listener.own_voice.start(self._narrator.saying or "", audible)

    def stop_speaking(self) -> None:
        """It has finished, failed or been hushed."""
        self._narrator.saying = None
        if self._listener:
            self._listener.own_voice.stop()
        self._report()

    def hush(self) -> None:
        """As "quiet" does."""
        self._narrator.hush()

    def set_read_back(self, on: bool) -> None:
        """As "talk to me" does, even while a program waits for a reply."""
        self._narrator.obey(ReadBack(on))
        self._report()

    def set_speed(self, speed: int | None) -> None:
        """As SPEED does, whatever the program is waiting for. `pacing.slower` and `faster` give the steps."""
        self._dialogue.set_speed(speed)
        self._report()

    def tell(self, event: Event) -> None:
        """A front end's own note or error, to be shown and read back as the session's are."""
        self._emit(event)
        self._report()

    def report_state(self) -> None:
        """From now on, whatever the setup says."""
        self._setup = replace(self._setup, reports_state=True)
        self._report()

    def settle(self) -> None:
        """Carry out a spoken command that waits for more words."""
        if self._listener:
            self._listener.before_typing()
            self._report()

    def work_ahead(self) -> None:
        """When no input waits: recognise the speech so far, so that its line is ready when it ends."""
        if self._listener and self._listener.hearing:
            self._listener.anticipate()
            if self._setup.reports_state:
                self._listener.preview()
                self._report()

    def load_model(self) -> None:
        """Now, rather than at the first block."""
        self._loaded_listener()
        self._report()

    def prepare(self) -> None:
        """After `load_model`, and on any thread: load what the first line would otherwise wait for."""
        # A fault is raised again, where it can be reported, by the first line that needs what failed.
        with suppress(SpokenBasicError):
            check_line("10 END")  # builds the parser
            self._voice.prepare()

    def offer_unsaved_work(self) -> None:
        """Ask whether to restore what an earlier session left in its journal, if any did."""
        orphan, faults = find_orphan(journal_folder())
        for fault in faults:
            self._warn(fault)
        if orphan:
            self._dialogue.open(as_opened(orphan.name, orphan.program, recovered=True), orphan)
        self._report()

    def offer_tutorial(self) -> None:
        self._dialogue.offer_tutorial()
        self._read_back()

    def offer_large_model(self) -> None:
        """Once on this machine, unless it is there or a question is open. Only "yes" downloads it."""
        if not self.is_asking:
            self._large_offer.make(self._dialogue.offer)
        self._report()

    def open_recorded(self, opened: Opened) -> None:
        """For a replay: the program that a recorded session began with, or was offered."""
        self._dialogue.open(opened)
        self._report()

    def close(self, keep_journal: bool = True, is_unattended: bool = False) -> None:
        """A kept journal is offered back next time, unless the user left by BYE.

        A script or a recording cannot see that its SAVE failed, so then not even BYE gives the work up.
        """
        self._dialogue.close(keep_journal, is_unattended)

    def _edit(self, edit: OutsideEdit) -> None:
        self.settle()
        self._dialogue.take_outside_edit(edit)
        self._report()

    def _loaded_listener(self) -> Listener:
        self._listener = self._listener or self._new_listener()
        return self._listener

    def _new_listener(self, before_utterance: Callable[[Utterance], None] | None = None) -> Listener:
        self._voice.load()
        listener = Listener(self._voice, self._dialogue, self._setup.timing, before_utterance)
        if self._narrator.saying is not None:
            listener.own_voice.start(self._narrator.saying)
        return listener

    def _warn(self, text: str) -> None:
        self._emit(Error(text))

    def _emit(self, event: Event) -> None:
        self._narrator.follow(event)
        if self._own_notes:
            listener = self._listener if self._meter else None
            self._own_notes.follow(event, listener.echo_remover if listener else None)
        self._on_event(event)

    def _read_back(self) -> None:
        execution = self._dialogue.execution
        is_computing = execution.computing and not execution.awaits_key
        self._narrator.end_turn(is_computing, is_awaited=execution.wanted is not None)
        if not (self._meter and self._listener and self._listener.has_the_floor):
            self._narrator.say_next()

    def _report(self) -> None:
        self._large_offer.pass_on_news()
        self._read_back()
        # Until the microphone has opened or the model has loaded, "typing" would be untrue.
        is_starting = self._setup.has_microphone and not (self._meter or self._listener)
        if not self._setup.reports_state or is_starting:
            return
        if (words := self.words_so_far) != self._words:
            self._words = words
            self._emit(HeardSoFar(words))
        if (state := self.state) != self._state:
            self._state = state
            self._emit(state)


def _checked(block: Samples) -> Samples:
    samples = np.asarray(block)
    if samples.ndim != 1 or samples.dtype.kind != "f" or not np.isfinite(samples).all():
        raise AudioError("a block of sound must be a flat array of finite floats, at 16 kHz")
    return samples.astype(np.float32, copy=False)
