"""The parts that a setup describes."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial

from spokenbasic.basic.files import Disk
from spokenbasic.editor.storage.folder import Files
from spokenbasic.editor.storage.journal import Journal
from spokenbasic.editor.storage.state import journal_folder, make_state_private
from spokenbasic.session.dialogue.environment import Environment
from spokenbasic.session.setup import Setup
from spokenbasic.session.speaking.narrator import Narrator
from spokenbasic.session.voice import Voice
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder, Recorder


def recorder_for(setup: Setup, warn: Callable[[str], None]) -> Recorder:
    header = Header(
        setup.seed,
        asdict(setup.options),
        dialect=setup.dialect,
        screen=setup.has_screen,
        new_dialect=setup.new_dialect,
        media=setup.has_media,
        watched=setup.is_watched,
        speed=setup.speed,
    )
    return FolderRecorder(setup.record, header, warn) if setup.record else Recorder()


def environment_for(
    setup: Setup, files: Files, disk: Disk, recorder: Recorder, voice: Voice, narrator: Narrator
) -> Environment:
    if setup.keeps_journal:
        make_state_private()
    return Environment(
        files,
        setup.seed,
        recorder,
        journal=Journal.create(journal_folder()) if setup.keeps_journal else None,
        lang=setup.options.lang,
        dialect=setup.dialect,
        new_dialect=setup.new_dialect,
        clock=setup.program_clock or setup.clock,
        picture_clock=setup.clock,
        has_screen=setup.has_screen,
        has_media=setup.has_media,
        is_watched=setup.is_watched,
        speed=setup.speed,
        has_microphone=setup.has_microphone,
        pane=setup.pane,
        disk=disk,
        script=voice.words_for,
        read_aloud=narrator.obey,
        reads_back=lambda: narrator.is_on,
        learn_voice=partial(voice.learn, setup.record, recorder) if setup.record else None,
    )
