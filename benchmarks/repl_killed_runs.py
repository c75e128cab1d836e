"""The part of `benchmarks.repl_kills` that runs `spokenbasic --no-mic` on a script, and kills it.

The command runs in a fork of this process, so that it is imported once and not a thousand times. Files and
the screen change only at system calls, so those are the points at which it is killed. A spoken step is handed
to the session as already recognised.
"""

import io
import os
import pickle
import resource
import signal
import sys
import traceback
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NoReturn

import spokenbasic.terminal.launch  # noqa: F401
from spokenbasic.basic import check_line
from spokenbasic.cli.repl import command
from spokenbasic.intents.typed_forms import parse_steering
from spokenbasic.language import Alternative, Recognition
from spokenbasic.session import Session
from spokenbasic.session.dialogue.questions import NOT_DONE

_SYSTEM_CALLS = {"open", "write", "flush", "close", "replace", "link", "unlink", "chmod", "mkdir", "flock"}
_NEXT_STEP = "\0"
_type = Session.type


@dataclass(frozen=True)
class Step:
    text: str
    spoken: bool = False
    rival: str | None = None
    continues: bool = False

    def shows_result(self, shown: str) -> bool:
        """A spoken command is echoed before it acts. Anything else that a step shows is its result,
        except the note that closes a question which an earlier step left open."""
        shown = shown.replace(f"{NOT_DONE}\n", "", 1)
        is_echoed = self.spoken and parse_steering(self.text) is not None
        return bool(shown.partition("\n")[2] if is_echoed else shown)


@dataclass(frozen=True)
class Kill:
    point: int
    """SIGKILL comes just before this system call."""
    after_bytes: int = 0
    """Instead, the call writes this much of its data, and the kernel then kills for too large a file."""


@dataclass(frozen=True)
class Snapshot:
    program: str
    files: dict[str, str]


@dataclass
class Run:
    shown: list[str] = field(default_factory=list)
    """What was shown at launch, and then by each step that began."""
    was_killed: bool = False
    states: list[Snapshot] = field(default_factory=lambda: [Snapshot("", {})])
    """At launch and after each step. Only a run that was not killed has these and the following."""
    points: int = 0
    file_writes: list[int] = field(default_factory=list)


def listings(folder: Path) -> dict[str, str]:
    return {path.name: path.read_text("utf-8", "replace") for path in folder.glob("*.bas")}


def warm_up() -> None:
    """Build BASIC's parser before the forks."""
    check_line("10 PRINT 1")


def run_script(script: list[Step], folder: Path, kill: Kill | None = None) -> Run:
    """Run in `folder`/work, with `folder`/state for the journals."""
    (folder / "input").write_text("".join(f"{step.text}\n" for step in script), "utf-8")
    screen, screen_end = os.pipe()
    if (child := os.fork()) == 0:
        _DoomedRepl(script, folder, kill).run(screen_end)
    os.close(screen_end)
    with open(screen, encoding="utf-8") as stream:
        shown = stream.read().split(_NEXT_STEP)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status in (-signal.SIGKILL, -signal.SIGXFSZ):
        return Run(shown, was_killed=True)
    if status != 0:
        raise RuntimeError(f"the REPL failed with status {status}: {shown[-1]}")
    return replace(pickle.loads((folder / "run").read_bytes()), shown=shown)


class _DoomedRepl:
    def __init__(self, script: list[Step], folder: Path, kill: Kill | None) -> None:
        self._steps, self._folder, self._kill = list(script), folder, kill
        self._run = Run()

    def run(self, screen: int) -> NoReturn:
        try:
            os.dup2(os.open(self._folder / "input", os.O_RDONLY), 0)
            sys.stdout = sys.stderr = open(screen, "w", encoding="utf-8", buffering=1)  # noqa: SIM115
            os.chdir(self._folder / "work")
            os.environ["SPOKENBASIC_STATE"] = str(self._folder / "state")
            Session.type = lambda session, text: self._step(session)
            sys.setprofile(self._watch)
            command.main(["--no-mic"])
        except BaseException:
            traceback.print_exc()
        os._exit(1)

    def _step(self, session: Session) -> None:
        step = self._steps.pop(0)
        print(_NEXT_STEP, end="", flush=True)
        if step.spoken:
            rivals = (Alternative(step.rival, "", 0.1),) if step.rival else ()
            session.hear(Recognition(step.text, "", 1.0, rivals), continues=step.continues)
        else:
            _type(session, step.text)
        sys.setprofile(None)
        if self._kill is None:
            self._run.states.append(Snapshot(session.program.to_text(), listings(Path.cwd())))
        if not self._steps:
            (self._folder / "run").write_bytes(pickle.dumps(self._run))
            os._exit(0)
        sys.setprofile(self._watch)

    def _watch(self, _frame: object, event: str, function: Any) -> None:
        if event != "c_call" or function.__name__ not in _SYSTEM_CALLS or isinstance(function.__self__, str):
            return
        point, owner = self._run.points, function.__self__
        self._run.points += 1
        if function.__name__ == "write" and isinstance(owner, io.BufferedWriter):
            self._run.file_writes.append(point)
        if self._kill is None or point != self._kill.point:
            return
        if not self._kill.after_bytes:
            os.kill(os.getpid(), signal.SIGKILL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        limit = os.fstat(owner.fileno()).st_size + self._kill.after_bytes
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
