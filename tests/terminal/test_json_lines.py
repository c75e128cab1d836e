"""`spokenbasic --json`, driven as an editor would drive it."""

import json
import os
import subprocess
from contextlib import contextmanager
from threading import Timer

import pytest

from tests.session.recordings import recording
from tests.session.rig import COMMAND, PATIENCE
from tests.session.scripted import spokenbasic


def events_of(*arguments, typed="", status=0):
    done = spokenbasic("--json", *arguments, typed=typed)
    assert done.returncode == status and all(" " <= char <= "~" for char in done.stdout.replace("\n", ""))
    started, *events = map(json.loads, done.stdout.splitlines())
    assert started == {"type": "started", "format": "spokenbasic-events", "version": 1}
    return events


def texts(events, kind):
    return [event["text"] for event in events if event["type"] == kind]


class Editor:
    def __init__(self, process):
        self._process = process

    def send(self, line):
        print(line if isinstance(line, str) else json.dumps(line), file=self._process.stdin, flush=True)

    def expect(self, **fields):
        return next(each for each in map(json.loads, self._process.stdout) if fields.items() <= each.items())


@contextmanager
def editor_with(*arguments, environment=()):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    command = [*COMMAND, "--json", *arguments]
    with subprocess.Popen(command, env=os.environ | dict(environment), **pipes) as process:
        (watchdog := Timer(PATIENCE, process.kill)).start()
        try:
            yield Editor(process)
            process.stdin.close()
            process.stdout.read()
            assert process.wait() == 0
        finally:
            watchdog.cancel()
            process.kill()


def test_an_editor_edits_runs_presses_a_key_and_interrupts():
    with editor_with("--no-mic") as editor:
        editor.send({"type": "edit", "text": "10 LOCATE 2,3: PRINT ASC(INPUT$(1))\n20 END\n"})
        editor.send({"type": "edit", "lines": ["20 GOTO 20"]})
        assert editor.expect(type="line_changed")["was"] == "20 END"
        editor.send("RUN")
        editor.expect(type="screen_control", operation={"name": "move_cursor", "row": 2, "column": 3})
        editor.expect(type="state", takes_keys=True)
        editor.send({"type": "key", "key": "enter"})
        assert "13" in editor.expect(type="output")["text"]
        editor.send({"type": "interrupt"})
        editor.expect(type="run_ended")
    assert "2 lines" in texts(events_of("--no-mic"), "question")[0]


def test_control_characters_are_escaped_and_a_reply_may_begin_with_a_brace():
    typed = 'LINE INPUT A$: PRINT LEN(A$)\n{"type": "typed", "text": "{é\\u009b\\u001b\\u007f"}\n'
    events = events_of("--no-mic", typed=typed)
    assert texts(events, "reply") == ["{é\x9b\x1b\x7f"] and len(texts(events, "typed")) == 1


def test_each_faulty_line_gets_an_error_and_nothing_is_lost():
    faulty = [
        *("{", "{}", '{"type": []}', '{"type": "key", "key": "many"}', '{"type": "edit", "lines": [1]}'),
        *('{"type": "edit"}', '{"type": "edit", "text": "", "lines": []}'),
        '{"type": "edit", "text": "10 STOP\\nEND"}',
        *('{"a":' * 100_000, '{"a": ' + "9" * 5000 + "}", "{" + " " * 8_000_000 + "}"),
    ]
    events = events_of("--no-mic", typed="\n".join(["10 END", *faulty, "LIST"]))
    assert len(texts(events, "error")) == len(faulty)
    assert {"type": "listed", "lines": ["10 END"]} in events


@pytest.mark.parametrize(
    ("arguments", "typed", "status", "cause"),
    [
        (["--audio", "none.wav"], "", 1, "none.wav"),
        (["--no-mic", "none/a.bas"], "", 1, "a.bas"),
        (["--no-mic"], "10 END\nSAVE ../a\n", 1, "SAVE was not completed"),
        (["--plain"], "", 2, "cannot go with"),
        (["--channel", "1"], "", 2, "needs --audio"),
    ],
)
def test_a_failure_that_ends_the_command_is_the_last_event(arguments, typed, status, cause):
    last = events_of(*arguments, typed=typed, status=status)[-1]
    assert last["type"] == "error" and cause in last["text"]


def test_a_recording_and_typed_lines_go_together():
    events = events_of("--audio", recording("twenty print x", "run"), typed="10 X=4\n")
    assert texts(events, "heard") == ["20 PRINT X", "RUN"] and texts(events, "output") == [" 4 \n"]


def test_a_recording_may_come_on_standard_input_and_its_channel_be_chosen():
    sound = recording("twenty print x").read_bytes()
    assert texts(events_of("--audio", "/dev/stdin", "--channel", 1, typed=sound), "heard") == ["20 PRINT X"]
    assert "channel" in events_of("--audio", "said.wav", "--channel", 2, status=1)[-1]["text"]


def test_a_line_comes_from_the_microphone(microphone):
    with editor_with("--device", microphone.DEVICE, environment=microphone.environment) as editor:
        editor.expect(type="state", activity="listening")
        editor.send("10 X=4")
        editor.expect(type="line_stored")
        microphone.play(recording("twenty print x", "twenty print x"))
        editor.expect(type="heard", text="20 PRINT X")
