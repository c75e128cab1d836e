"""What the dialogue records, and what a replay makes of it."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from spokenbasic.recognizer import LearnedName, Recognition, Rejection
from spokenbasic.repl.replay import output_difference, rerun
from spokenbasic.sessions import find_sessions, is_session, read_session
from spokenbasic.sessions.events import FileAccess, Header
from spokenbasic.sessions.recorder import FolderRecorder
from tests.repl.scripted import User

SESSION = Path("session")
LOG = SESSION / "session.jsonl"
SOUND = np.linspace(-0.5, 0.5, 800, dtype=np.float32)


class RecordedUser(User):
    def __init__(self):
        super().__init__(seed=7, recorder=FolderRecorder(SESSION, Header(7, {"lang": "ja"})))

    def utter(self, recognition, continues=False):
        return super().utter(recognition, SOUND, continues)

    def session(self):
        self.dialogue.close(keep_journal=False)
        return read_session(SESSION)


@pytest.fixture
def user():
    return RecordedUser()


def test_each_utterance_has_its_audio_and_the_context_it_was_heard_in(user):
    contexts = []
    for text in ("20 INPUT ZORP", "10 REM", "20 INPUT ZORP,X", "RUN", "1,2", "AUTO", "END"):
        contexts.append(user.dialogue.context)
        user.say(text, learned=(LearnedName("ZORP", ("Z",)),))
    session = user.session()
    assert [utterance.context for utterance in session.utterances] == contexts
    assert all(utterance.audio.is_file() for utterance in session.utterances)
    assert (session.seed, session.lang) == (7, "ja")
    assert is_session(SESSION) and is_session(LOG) and find_sessions(".") == [SESSION]


@pytest.mark.parametrize(
    ("afterwards", "truth", "by"),
    [
        ([], "10 LET X=15", None),
        (["CHOOSE 2"], "10 LET X=50", "choose"),
        (["CHOOSE 2", "UNDO"], "10 LET X=15", None),
        (["CHANGE 15 TO 16"], "10 LET X=16", "change"),
        (["20 END", "CHANGE 15 TO 16 IN 10", "CHANGE X TO Y"], "10 LET Y=16", "change"),
        (["UNDO"], None, "undo"),
        (["UNDO", "REDO"], "10 LET X=15", None),
        (["UNDO", "10 LET X=50"], "10 LET X=50", "repeat"),
        (["UNDO", "10 LET X=16", "UNDO", "10 LET X=50"], "10 LET X=50", "repeat"),
        (["UNDO", "110 LET X=15"], "110 LET X=15", "repeat"),
        (["UNDO", '10 PRINT "OTHER"'], None, "undo"),
        (["10 LET X=50"], "10 LET X=50", "repeat"),
        (["typed 10 LET X=50"], "10 LET X=50", "retype"),
        (["RUN", "CHANGE 15 TO 16"], "10 LET X=15", None),
    ],
)
def test_the_users_corrections_are_the_truth(user, afterwards, truth, by):
    user.say("10 LET X=15", 0.6, ["10 LET X=50"])
    for text in afterwards:
        user.type(text[6:]) if text.startswith("typed") else user.say(text)
    first = user.session().utterances[0]
    assert (first.heard.text, first.text, first.corrected_by) == ("10 LET X=15", truth, by)


def test_an_automatic_number_is_no_part_of_the_truth(user):
    user.type("AUTO")
    user.say("PRINT 15")
    user.type("CHANGE 15 TO 50")
    assert user.session().utterances[0].text == "PRINT 50"


def test_a_rejected_line_that_is_said_again_gets_its_truth(user):
    user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH, understood="10 print"))
    user.say("10 PRINT X")
    assert [utterance.text for utterance in user.session().utterances] == ["10 PRINT X"] * 2


def test_nothing_said_asleep_is_kept(user):
    user.say("SLEEP")
    user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH, understood="private"))
    user.say("WAKE")
    assert [utterance.heard.text for utterance in user.session().utterances] == ["SLEEP"]
    assert len(list(SESSION.glob("audio/*"))) == 1
    assert "private" not in LOG.read_text()


def test_a_rerun_stops_where_the_user_did_draws_the_same_numbers_and_touches_no_file(user, folder):
    (folder / "a.bas").write_text("10 RANDOMIZE\n20 X=X+RND\n30 GOTO 20\n")
    user.type("LOAD a", "RUN")
    for _ in range(3):
        user.dialogue.advance()
    user.dialogue.interrupt()
    printed = user.type("PRINT X", "40 END", "SAVE b")
    session = user.session()
    for program in folder.glob("*.bas"):
        program.unlink()
    again = rerun(session)
    assert again.output.strip() in printed and float(again.output) > 1000
    assert again.listing.splitlines() == user.listing
    assert output_difference(session) is None and not list(folder.glob("*.bas"))
    LOG.write_text(LOG.read_text().replace('"seed": 7', '"seed": 8'))
    assert output_difference(read_session(SESSION)).recorded == again.output.rstrip("\n")


def test_a_log_grows_linearly_with_the_program(user):
    for number in range(1, 60):
        user.say(f"{number} END")
    user.session()
    assert max(len(json.loads(line)["context"]["added"]) for line in LOG.read_text().splitlines()[1:]) == 1


def test_a_rerun_gives_a_load_its_own_result_when_an_earlier_save_has_none(user, folder):
    (folder / "b.bas").write_text("5 PRINT 5\n")
    user.type("10 END", "SAVE a", "SAVE", "LOAD b", "RUN")
    session = user.session()
    second_save = [event for event in session.events if isinstance(event, FileAccess)][1]
    events = tuple(event for event in session.events if event is not second_save)
    assert rerun(replace(session, events=events)).output == " 5 \n"
