"""What each of the debugger's commands does."""

from collections.abc import Callable
from functools import partial

from spokenbasic.basic import BasicError, Interpreter, Line, Outcome, Status, Stride
from spokenbasic.editor.listed import listed
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering
from spokenbasic.session.dialogue.debugging.diagnosis import advice_on
from spokenbasic.session.dialogue.debugging.inspector import MOST_VARIABLES
from spokenbasic.session.dialogue.execution import Execution
from spokenbasic.session.events import Call, Diagnosis, Emit, Listed, Note, Paused, Values, Variable

_MOST_WATCHES = 12
_MOST_CALLS_TOLD = 8


class Debugger:
    def __init__(
        self, workspace: Workspace, execution: Execution, emit: Emit, make_current: Callable[[int], None]
    ) -> None:
        self._workspace, self._execution, self._emit = workspace, execution, emit
        self._interpreter, self._inspector = execution.interpreter, execution.inspector
        self._make_current = make_current
        self._file = workspace.file
        self._last_halt = ""
        self._target: int | None = None
        """Of RUN TO, whose breakpoint is not the user's."""
        execution.on_halt = self._tell_of_halt
        workspace.observers.append(self._follow_program)

    def run(self, command: steering.Running) -> None:
        if not self._workspace.program:
            raise SpokenBasicError("There is no program.")
        match command:
            case steering.RunAgain():
                self._execution.run_again()
            case steering.Step(how, times):
                if how == "out" and not (self._execution.can_continue and self._interpreter.call_stack):
                    raise SpokenBasicError("The program is not stopped in a subroutine or procedure.")
                self._execution.go_on(partial(_step, Stride[how.upper()], times))
            case steering.RunTo(number):
                self._target = number
                self._execution.go_on(partial(_run_to, self._workspace.existing(number)))

    def inspect(self, command: steering.Inspecting) -> None:
        match command:
            case steering.SetBreakpoint(number):
                line = self._workspace.existing(number)
                self._interpreter.breakpoints |= {line.identity}
                self._note(f"It will stop before: {line.number} {line.text.strip()}")
            case steering.ClearBreakpoint(number):
                self._clear_breakpoint(number)
            case steering.ClearBreakpoints():
                had_any, self._interpreter.breakpoints = self._inspector.breakpoints, frozenset()
                self._note("The breakpoints are cleared." if had_any else "There are no breakpoints.")
            case steering.Show(expression):
                self._show(expression)
            case steering.ShowAll(what):
                self._show_all(what)
            case steering.Watch(expression):
                self._watch(expression.upper())
            case steering.Unwatch(watched):
                self._unwatch(watched and watched.upper())
            case steering.Why():
                self._diagnose()

    def _clear_breakpoint(self, number: int | None) -> None:
        """With no number: the only one, or that of the current line."""
        marked = self._inspector.breakpoints
        line = self._workspace.existing(marked[0] if number is None and len(marked) == 1 else number)
        if line.number not in marked:
            raise SpokenBasicError(f"Line {line.number} has no breakpoint.")
        self._interpreter.breakpoints -= {line.identity}
        self._note(f"It will no longer stop at line {line.number}.")

    def _show(self, expression: str) -> None:
        if not self._execution.has_run:
            raise SpokenBasicError(f"{expression.upper()} has no value yet, since nothing has run.")
        self._emit(Values(*self._inspector.shown(expression)))

    def _show_all(self, what: str) -> None:
        if what == "variables" and (variables := self._inspector.variables()):
            self._emit(Values(variables[:MOST_VARIABLES], len(variables[MOST_VARIABLES:])))
        elif what == "breakpoints" and (numbers := self._inspector.breakpoints):
            self._emit(Listed(tuple(listed(self._workspace.existing(number)) for number in numbers)))
        elif what == "calls" and (calls := self._inspector.calls()):
            self._note("\n".join(f"{call.described}." for call in calls))
        else:
            self._note(f"There are no {what}" + (" yet." if what == "variables" else "."))

    def _watch(self, expression: str) -> None:
        if len(self._inspector.watched) >= _MOST_WATCHES:
            raise SpokenBasicError(f"No more than {_MOST_WATCHES} values can be watched.")
        watch = self._inspector.watch(expression)
        self._note(f"Watching {expression}. It is shown whenever the program stops.")
        if watch.value:
            self._emit(Values((watch,)))

    def _unwatch(self, expression: str | None) -> None:
        watched = self._inspector.watched
        gone = [each for each in watched if expression in (None, each, each.rstrip("$%"))]
        if not gone:
            raise SpokenBasicError(
                f"{expression} is not being watched." if watched else "Nothing is watched."
            )
        self._inspector.unwatch(gone)
        self._note(f"No longer watching {', '.join(gone)}.")

    def _diagnose(self) -> None:
        fault, failure = self._execution.fault, self._interpreter.failure
        if fault is None:
            self._note(f"Nothing has failed. {self._last_halt}".strip())
            return
        is_of_the_run = failure is not None and failure.error is fault
        values, calls = (failure.values, failure.calls) if failure and is_of_the_run else ((), ())
        told = [Call(*each) for each in calls[:_MOST_CALLS_TOLD]]
        advice = advice_on(fault.code) if is_of_the_run or fault.code != BasicError("").code else ""
        if len(calls) > len(told):
            advice = f"It was {len(calls):,} calls deep. {advice}"
        variables = tuple(Variable(each.name, each.text) for each in values)
        cause = f"{fault.cause[:1].upper()}{fault.cause[1:]}" + "." * (not fault.cause.endswith("?"))
        self._emit(Diagnosis(cause, fault.line, fault.text, variables, tuple(told), advice))

    def _tell_of_halt(self, outcome: Outcome) -> None:
        if outcome.status is Status.PAUSED and (line := self._workspace.program.get(outcome.line or 0)):
            changes = self._inspector.changes()
            self._make_current(line.number)
            is_marked = outcome.at_breakpoint and line.number != self._target
            cause = "at a breakpoint" if is_marked else "as you asked"
            self._target = None
            self._last_halt = f"It stopped before line {line.number}, {cause}."
            self._emit(
                Paused(
                    "breakpoint" if is_marked else "step",
                    line.number,
                    listed(line),
                    changes,
                    self._inspector.watches(),
                )
            )
        elif outcome.status is not Status.DONE:
            self._target = None
            self._last_halt = f"{outcome.message}." if outcome.message else "The program ran to its end."
            if outcome.message:
                self._note(f"{outcome.message}. CONT goes on.")
            elif self._execution.is_stepping:
                self._note("The program has ended.")
            if watches := self._inspector.watches():
                self._emit(Values(watches))

    def _follow_program(self) -> None:
        """Watches, answers and a stopped run belong to one program."""
        earlier, self._file = self._file, self._workspace.file
        if self._file is not earlier and (earlier.name is None or self._file.name != earlier.name):
            if self._inspector.watched:
                self._inspector.unwatch(self._inspector.watched)
            if self._execution.has_run:
                self._execution.forget_run()

    def _note(self, text: str) -> None:
        self._emit(Note(text))


def _step(stride: Stride, times: int, interpreter: Interpreter) -> Outcome:
    for _ in range(times):
        outcome = interpreter.step(stride)
        if outcome.status is not Status.PAUSED or outcome.at_breakpoint:
            break
    return outcome


def _run_to(line: Line, interpreter: Interpreter) -> Outcome:
    breakpoints = interpreter.breakpoints
    interpreter.breakpoints |= {line.identity}
    try:
        return interpreter.enter("RUN" if interpreter.next_line is None else "CONT")
    finally:
        interpreter.breakpoints = breakpoints
