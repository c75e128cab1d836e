"""The lesson behind "teach me". It only watches and prompts: what is said acts as it always does."""

from enum import IntEnum

from spokenbasic.basic import Program
from spokenbasic.editor.pieces import find_occurrences
from spokenbasic.editor.workspace import Workspace
from spokenbasic.intents.steering import Piece
from spokenbasic.session.dialogue.phrasebook import ENGLISH, Phrasebook, Saying
from spokenbasic.session.dialogue.program_lessons import INVITATION, MISHEARD, ProgramLesson
from spokenbasic.session.events import Emit, Lesson


class LessonStep(IntEnum):
    LINE = 0
    RUN = 1
    CORRECTION = 2
    RUN_AGAIN = 3
    SAVE = 4


class Tutorial:
    def __init__(self, workspace: Workspace, emit: Emit, phrases: Phrasebook) -> None:
        self._workspace, self._emit = workspace, emit
        self._phrases, self._lesson = phrases, phrases.lesson
        self._step: LessonStep | None = None
        self._seen = Program()
        self._has_run = False
        self._building: ProgramLesson | None = None
        self._lines_built = 0

    @property
    def awaited(self) -> Saying | None:
        """What the user has been asked to say."""
        if self._building:
            return self._building.steps[self._lines_built][1]
        lesson, run = self._lesson, self._phrases.example("RUN")
        return (
            None
            if self._step is None
            else (lesson.line, run, lesson.correction, run, lesson.save)[self._step]
        )

    def offer(self) -> None:
        self._tell(self._lesson.offer.format(self._phrases.quote("TEACH")))

    def start(self, lesson: ProgramLesson | None = None) -> None:
        self._step, self._building = None, lesson
        if lesson:
            self._tell(lesson.opening)
            return self._ask_for_line(lesson, 0)
        self._tell(self._lesson.opening.format(self._phrases.quote("CANCEL")))
        self._go_to(LessonStep.LINE)

    def stop(self) -> None:
        if self.awaited:
            self._step = self._building = None
            self._tell(self._lesson.stopped.format(self._phrases.quote("TEACH")))

    def note_run(self) -> None:
        self._has_run = True

    def follow(self) -> None:
        """Go on if the last turn did what was asked."""
        program, step, say = self._workspace.program, self._step, self._phrases.quote
        if self._building:
            return self._follow_building(self._building)
        if step is None:
            return
        is_changed, self._seen = program != self._seen, program
        has_piece = bool(find_occurrences(self._workspace.current_line() or "", Piece(self._lesson.piece)))
        if not program and step is not LessonStep.LINE:
            self._go_to(LessonStep.LINE)
        elif step is LessonStep.LINE and program and is_changed and not has_piece:
            self._tell(self._lesson.misheard.format(f'"{self._lesson.line.words}"'))
        elif step is LessonStep.SAVE and not self._workspace.unsaved:
            self._step = None
            self._tell(self._lesson.closing.format(say("UNDO"), say("HELP")))
            if self._phrases is ENGLISH:
                self._tell(INVITATION)
        elif step is not LessonStep.SAVE and (
            self._has_run if step in (LessonStep.RUN, LessonStep.RUN_AGAIN) else is_changed and program
        ):
            # The correction may have been made early, and cannot be made twice.
            is_corrected = step is LessonStep.RUN and not has_piece
            self._go_to(LessonStep.SAVE if is_corrected else LessonStep(step + 1))

    def _follow_building(self, lesson: ProgramLesson) -> None:
        program, has_run = self._workspace.program, self._has_run
        is_changed, self._seen, self._has_run = program != self._seen, program, False
        step = lesson.lines_right(program)
        if has_run and step == len(lesson.lines):
            self._building = None
            self._tell(lesson.closing)
        elif is_changed and step < len(program):
            self._lines_built = step
            self._tell(MISHEARD.format(lesson.steps[step][1].words))
        elif is_changed:
            self._ask_for_line(lesson, step)

    def _ask_for_line(self, lesson: ProgramLesson, step: int) -> None:
        self._lines_built, self._seen = step, self._workspace.program
        text, saying = lesson.steps[step]
        self._tell(f'{step + 1}/{len(lesson.steps)} {text} Say "{saying.words}"')

    def _go_to(self, step: LessonStep) -> None:
        self._step, self._seen, self._has_run = step, self._workspace.program, False
        assert self.awaited
        self._tell(
            f"{step + 1}/{len(LessonStep)} " + self._lesson.steps[step].format(f'"{self.awaited.words}"')
        )

    def _tell(self, text: str) -> None:
        self._emit(Lesson(text))
