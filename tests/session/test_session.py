"""The public `Session`, as a front end meets it."""

import json
import random
import re
import shutil
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest

from spokenbasic import Alternative, Mode, Recognition, Rejection, SpokenBasicError
from spokenbasic.audio import read_audio
from spokenbasic.editor.storage.journal import find_orphan
from spokenbasic.editor.storage.state import journal_folder
from spokenbasic.session import events
from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import read_session
from tests.session.recordings import clip, recording
from tests.session.scripted import User
from tests.test_layers import loaded_by

MANUAL = (Path(__file__).parents[2] / "docs/reference" / "session-api.md").read_text("utf-8")
COMMANDS = [
    *("{a} LET X={b}", "{a} GOTO {b}", "{a} PRINT X;Y", "{a} PRINT )", "{a}", "DELETE {a}-{b}", "NEW"),
    *("UNDO", "UNDO 3", "REDO", "RENUMBER", "RENAME X TO Y", "RENAME Y TO X", "MOVE {a} TO {b}", "AGAIN"),
    *("COPY {a} TO {b}", "INSERT AFTER {a} STOP", "CHANGE X TO Z", "APPEND +1", "SWAP {a} AND {b}"),
    *('SAVE "a"', 'LOAD "a"', 'LOAD "b"', "LIST", "RUN", "YES", "YES", "NO", "CHOOSE 2", "CANCEL", "AUTO"),
]


def of_type(user, kind):
    return [event for event in user.events if isinstance(event, kind)]


def apply(event, copy):
    """As a consumer of the JSON would, and failing on any event that does not fit its copy."""
    if event["type"] in ("line_changed", "line_removed"):
        assert copy.pop(event["number"]) == event["was"]
    if event["type"] in ("line_stored", "line_changed"):
        assert event["number"] not in copy
        assert all(
            0 <= start < end <= len(event["text"]) for start, end in event["changed"] + event["doubted"]
        )
        copy[event["number"]] = event["text"]


def act_at_random(user, chance):
    def command(patterns):
        return chance.choice(patterns).format(a=chance.randrange(10, 70, 10), b=chance.randrange(10, 90, 5))

    def lines(patterns):
        return [command(patterns) for _ in range(chance.randrange(5))]

    match chance.randrange(12):
        case 0:
            user.session.replace_lines(lines(COMMANDS[:5]))
        case 1:
            user.session.replace_text("\n".join(lines([*COMMANDS[:4], "REM between"])))
        case 2:
            Path(chance.choice(["a.bas", "b.bas"])).write_text("\n".join(lines(COMMANDS[:3])))
        case 3 | 4 | 5:
            rivals, continues = [command(COMMANDS[:3])], chance.random() < 0.2
            user.say(command(COMMANDS[:3]), chance.choice([0.5, 0.8, 1.0]), rivals, continues=continues)
        case _:
            user.type(command(COMMANDS))
    if user.session.is_running and chance.random() < 0.7:
        user.session.interrupt()


@pytest.mark.parametrize("seed", range(12))
def test_the_events_alone_give_an_exact_copy_of_the_program(seed):
    chance, user, copy, is_asking = random.Random(seed), User(), {}, False
    for _ in range(300):
        act_at_random(user, chance)
        for event in user.events:
            apply(json.loads(event.to_json()), copy)
            is_asking = {"question": True, "question_closed": False}.get(event.type, is_asking)
        user.events.clear()
        assert copy == {line.number: str(line) for line in user.session.program.lines}
        assert user.pane.view.program.lines == user.session.program.lines
        assert is_asking == user.session.is_asking
    assert user.session.state.revision > 50


def test_the_example_in_the_manual_runs(capsys):
    shutil.copy(recording("ten print hello world"), "line-1.wav")
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert capsys.readouterr().out == str(['10 PRINT "HELLO WORLD"', "HELLO WORLD\n"]) + "\n"


@pytest.mark.parametrize("kind", events.Event.__subclasses__())
def test_the_manual_has_each_event_with_its_fields(kind):
    name = kind.__new__(kind).type
    row = next(
        row for row in MANUAL.splitlines() if row.startswith("| `") and f"`{name}`" in row.split("|")[1]
    )
    own = {"was"} if kind is events.LineChanged else {field.name for field in fields(kind)}
    assert own == set(re.findall(r"`(\w+)`", row.split("|")[2]))


def test_typing_loads_no_model():
    assert "onnxruntime" not in loaded_by("import spokenbasic; spokenbasic.Session(print).type('PRINT 1')")


def test_live_sound_gives_each_line_with_its_times_and_the_words_that_wait():
    user = User()
    samples = read_audio(recording("ten let x equals three", "twenty print x", "thirty go to"))
    for block in np.array_split(samples, len(samples) // 1600):
        user.session.feed(block)
    first, second = of_type(user, events.Heard)
    assert (first.text, first.utterance, second.words, second.utterance) == (
        "10 LET X=3",
        1,
        "twenty print x",
        2,
    )
    assert 0 <= first.start < first.end < second.start < second.end
    assert of_type(user, events.HeardSoFar)[-1].words.startswith("thirty go")
    assert {each.activity for each in of_type(user, events.State)} == {"typing", "listening", "hearing"}


@pytest.mark.parametrize("block", [np.zeros((9, 2)), np.zeros(9, np.int16), np.full(9, np.nan), clip("run")])
def test_a_block_that_is_not_sound_is_refused(block):
    with pytest.raises(SpokenBasicError, match="flat array"):
        User().session.feed(block)


def test_a_line_comes_with_its_doubts_and_loses_them_when_it_is_chosen():
    user = User()
    user.say("10 PRINT B+15", 0.6, ["10 PRINT D+15"])
    user.say("CHOOSE 1")
    user.type("CHANGE 15 TO 50")
    [stored], [chosen, changed] = of_type(user, events.LineStored), of_type(user, events.LineChanged)
    assert of_type(user, events.Choices) == [events.Choices(("10 PRINT B+15", "10 PRINT D+15"), False)]
    assert (stored.doubted, chosen.doubted, chosen.changed) == (((9, 10),), (), ())
    assert (changed.was, changed.changed) == ("10 PRINT B+15", ((11, 13),))


def test_an_addition_continues_the_last_utterance_and_changes_its_line():
    user = User()
    user.say("10 LET X=3")
    user.say("10 LET X=3+4", continues=True)
    assert [each.continues for each in of_type(user, events.Heard)] == [False, True]
    assert [each.changed for each in of_type(user, events.LineChanged)] == [((10, 12),)]


def test_a_rejection_has_its_reason_its_words_and_its_offer():
    user, nearest = User(), Alternative("20 PRINT X", "twenty print x", 0.4)
    user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH, heard="twenty show", suggestion=nearest))
    [rejection] = of_type(user, events.Rejection)
    assert (rejection.reason, rejection.heard, rejection.offer.text) == (
        "no_match",
        "twenty show",
        "20 PRINT X",
    )
    assert of_type(user, events.State)[-1].has_offer


@pytest.mark.parametrize(("answer", "closed"), [("YES", "yes"), ("NO", "no"), ("LIST", "lapsed")])
def test_a_question_is_closed_once(answer, closed):
    user = User()
    user.type("10 END", "NEW", answer, "LIST")
    assert of_type(user, events.QuestionClosed) == [events.QuestionClosed(closed)]


def test_an_error_has_its_line_and_column():
    user = User()
    user.type("10 PRINT )", "20 PRINT SQR(-1)", "RUN")
    typed, ran = of_type(user, events.Error)
    assert (typed.line, typed.source[typed.column], ran.line) == (10, ")", 20)
    assert "not stored" in typed.advice and of_type(user, events.FailedLine)[0].number == 20


def test_an_outside_edit_is_one_step_to_undo_and_one_that_changes_nothing_is_none():
    user = User()
    user.type("10 END", "20 STOP")
    user.session.replace_lines(["5 PRINT 1", "10 PRINT 2", "20"])
    user.session.replace_text("5 PRINT 1\n10 PRINT 2\n")
    assert user.listing == ["5 PRINT 1", "10 PRINT 2"]
    user.type("UNDO")
    assert user.listing == ["10 END", "20 STOP"]


def test_an_outside_edit_keeps_the_files_encoding_and_line_ends(folder):
    (folder / "a.bas").write_bytes('10 PRINT "é"\r\n'.encode("cp1252"))
    user = User(program=folder / "a.bas", encoding="cp1252")
    user.session.replace_text('\' top\n10 PRINT "é"\n')
    assert user.session.state.unsaved
    user.type("SAVE")
    assert (folder / "a.bas").read_bytes() == '\' top\r\n10 PRINT "é"\r\n'.encode("cp1252")


def test_a_program_is_still_saved_when_the_load_of_its_own_file_is_undone():
    user = User()
    user.type("10 END", "SAVE a", "LOAD a", "UNDO")
    assert not user.session.state.unsaved


def test_an_outside_edit_is_journalled():
    user = User(keeps_journal=True)
    user.type("10 END")
    user.session.replace_text("' top\n10 END\n20 STOP\n")
    user.session.replace_lines(["10 PRINT"])
    user.session.close()
    assert find_orphan(journal_folder())[0].program.to_text() == "' top\n10 PRINT\n20 STOP\n"


@pytest.mark.parametrize("lines", [["20 END", "PRINT"], ["20 END", "9" * 20], ["20 REM " + "x" * 999] * 5000])
def test_a_faulty_edit_is_refused_whole_and_the_program_runs_on(lines):
    user = User()
    user.type("10 INPUT X", "RUN")
    user.session.replace_lines(lines)
    user.session.replace_text("\n".join(lines))
    assert user.shown().count("the program is as it was") == 2
    assert (user.listing, user.mode) == (["10 INPUT X"], Mode.NUMBER_REPLY)


def test_an_outside_edit_stops_a_run_and_is_replayed(folder):
    user = User(record=folder / "session")
    user.session.replace_text("10 PRINT 1\n20 GOTO 10\n")
    user.type("RUN")
    user.wait(3)
    user.session.replace_lines(["20 PRINT 2"])
    assert "Interrupted" in user.shown() and user.type("RUN") == " 1 \n 2 \n"
    user.session.close()
    recorded = read_session(folder / "session")
    assert output_difference(recorded) is None and rerun(recorded).listing == "10 PRINT 1\n20 PRINT 2\n"
