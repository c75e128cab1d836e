"""What the dialogue records, and what a replay makes of it."""

import json
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path

import numpy as np
import pytest

from spokenbasic.language import Alternative, LearnedName, Recognition, Rejection
from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import find_sessions, is_session, read_session
from spokenbasic.sessions.events import FileAccess
from tests.session.scripted import User

SESSION = Path("session")
LOG = SESSION / "session.jsonl"
SOUND = np.linspace(-0.5, 0.5, 800, dtype=np.float32)


class RecordedUser(User):
    def __init__(self):
        super().__init__(seed=7, record=SESSION, lang="ja")

    def utter(self, recognition, continues=False):
        return super().utter(recognition, SOUND, continues)

    def recorded(self):
        self.session.close(keep_journal=False)
        return read_session(SESSION)


@pytest.fixture
def user():
    return RecordedUser()


def test_each_utterance_has_its_audio_and_the_context_it_was_heard_in(user):
    contexts = []
    for text in ("20 INPUT ZORP", "15 END", "UNDO", "10 REM", "20 INPUT ZORP,X", "RUN", "1,2", "AUTO", "END"):
        contexts.append(user.session.context)
        user.say(text, learned=(LearnedName("ZORP", ("Z",)),))
    session = user.recorded()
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
    first = user.recorded().utterances[0]
    assert (first.heard.text, first.text, first.corrected_by) == ("10 LET X=15", truth, by)


def test_an_automatic_number_is_no_part_of_the_truth(user):
    user.type("AUTO")
    user.say("PRINT 15")
    user.type("CHANGE 15 TO 50")
    assert user.recorded().utterances[0].text == "PRINT 50"


def test_a_line_that_was_inserted_is_corrected_like_any_other(user):
    user.type("20 END")
    user.say("INSERT AFTER 20 PRINT Y")
    user.say("CHANGE Y TO Z")
    assert user.recorded().utterances[0].text == "INSERT AFTER 20 PRINT Z"


def test_a_line_that_was_overwritten_by_mistake_keeps_its_own_truth(user):
    user.say("15 PRINT Y")
    user.say("15 PRINT X", 0.7, ["50 PRINT X"])
    user.say("CHOOSE 2")
    assert [each.text for each in user.recorded().utterances[:2]] == ["15 PRINT Y", "50 PRINT X"]


def test_the_first_part_of_a_line_does_not_get_all_of_it_as_its_truth(user):
    half = Recognition(None, None, 0, reason=Rejection.NO_MATCH, understood="10 print")
    for recognition, end in ((half, 2.0), (Recognition("10 PRINT X", "10 print x", 1.0), 4.0)):
        user.session.hear(recognition, SOUND, start=1.0, end=end)
    assert [each.text for each in user.recorded().utterances] == [None, "10 PRINT X"]


def test_a_rejected_line_that_is_said_again_gets_its_truth(user):
    user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH, understood="10 print"))
    user.say("10 PRINT X")
    assert [utterance.text for utterance in user.recorded().utterances] == ["10 PRINT X"] * 2


def test_nothing_said_asleep_is_kept(user):
    user.say("SLEEP")
    user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH, understood="private"))
    user.say("WAKE")
    assert [utterance.heard.text for utterance in user.recorded().utterances] == ["SLEEP"]
    assert len(list(SESSION.glob("audio/*"))) == 1
    assert "private" not in LOG.read_text()


def test_a_rerun_stops_where_the_user_did_draws_the_same_numbers_and_touches_no_file(user, folder):
    (folder / "a.bas").write_text("10 RANDOMIZE\n20 X=X+RND\n30 GOTO 20\n")
    user.type("LOAD a", "RUN")
    for _ in range(3):
        user.session.advance()
    user.session.interrupt()
    printed = user.type("PRINT X", "40 END", "SAVE b")
    session = user.recorded()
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
    user.recorded()
    assert max(len(json.loads(line)["context"]["added"]) for line in LOG.read_text().splitlines()[1:]) == 1


def test_a_rerun_gives_a_load_its_own_result_when_an_earlier_save_has_none(user, folder):
    (folder / "b.bas").write_text("5 PRINT 5\n")
    user.type("10 END", "SAVE a", "SAVE", "LOAD b", "RUN")
    session = user.recorded()
    second_save = [event for event in session.events if isinstance(event, FileAccess)][1]
    events = tuple(event for event in session.events if event is not second_save)
    assert rerun(replace(session, events=events)).output == " 5 \n"


@pytest.mark.parametrize(
    ("afterwards", "truth", "by"),
    [
        (["INSERT - BEFORE 15"], "10 LET X=-15", "change"),
        (["APPEND +1", "REMOVE LET"], "10 X=15+1", "change"),
        (["CHANGE X TO Y", "UNDO"], "10 LET X=15", None),
        (["SPELL EX"], "10 LET EX=15", "spell"),
        (["RENAME X TO S"], "10 LET S=15", "rename"),
        (["MOVE 10 TO 110"], "110 LET X=15", "move"),
        (["COPY 10 TO 20", "CHANGE 15 TO 50"], "10 LET X=15", None),
    ],
)
def test_every_edit_counts_as_the_truth(user, afterwards, truth, by):
    for text in ("10 LET X=15", *afterwards):
        user.say(text)
    first = user.recorded().utterances[0]
    assert (first.text, first.corrected_by) == (truth, by)


def test_a_command_that_was_undone_or_refused_is_no_truth_and_a_taken_suggestion_is(user):
    user.type("10 PRINT 1")
    user.say("CHANGE 1 TO 2")
    user.type("UNDO")
    user.say("RUN", 0.5)
    user.type("NO")
    nearest = Alternative("20 END", "twenty end", 0)
    user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH, suggestion=nearest))
    user.type("YES")
    assert [utterance.text for utterance in user.recorded().utterances] == [None, None, "20 END"]


def test_a_session_with_every_kind_of_edit_reruns_to_the_same_program(user, folder):
    (folder / "old.bas").write_text("1 END\n")
    contexts = []
    for text in (
        *(
            "10 LET X=X+X",
            "CHANGE X TO Y",
            "CHOOSE 2",
            "COPY 10 TO 20",
            "MOVE 20 TO 5",
            "EDIT NEXT",
            "APPEND +1",
        ),
        *(
            "AGAIN",
            "RENAME X TO Z",
            "INSERT AFTER 10 PRINT Y;SQR(-1)",
            "EDIT 5",
            "RUN",
            "REMOVE -",
            "FILES",
            "RUN",
        ),
    ):
        contexts.append(user.session.context)
        user.say(text)
    user.utter(Recognition(None, None, 0, reason=Rejection.NO_MATCH))
    user.say("UNDO")
    session = user.recorded()
    assert [utterance.context for utterance in session.utterances[:-2]] == contexts
    assert rerun(session).listing.splitlines() == user.listing
    assert user.listing == ["5 LET Y=Z+Z", "10 LET Y=Z+Z+1+1", "20 PRINT Y;SQR(1)"]
    assert output_difference(session) is None


def test_keys_and_the_clock_are_given_again_where_the_program_had_them():
    moments = (datetime(2030, 5, 6) + timedelta(seconds=0.0371 * tick) for tick in count())
    user = User(record=SESSION, clock=lambda: next(moments))
    user.type('10 N=N+1:K$=INKEY$:T=TIMER:IF K$="" THEN 10', "20 PRINT N;K$;T;DATE$:GOTO 10", "RUN")
    user.wait(7)
    user.session.press("a")
    printed = user.wait(3) + user.say("PRESS B")
    user.session.close(keep_journal=False)
    assert printed.count("05-06-2030") == 2
    assert rerun(read_session(SESSION)).output == printed.replace("PRESS B\n", "")
