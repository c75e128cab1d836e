"""Pauses in mid-line. The recogniser says how likely each join is, so that each case is exact."""

from pathlib import Path

import pytest

from spokenbasic.language import Mode
from spokenbasic.session.listening.talkers import Talker
from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import read_session
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder
from tests.session.listening.spelled import CUT, ScriptedRecognizer, speak

HALF, LINE, DELETE = "ten let x equals", "ten let x equals three", "delete line one hundred"
LINES = {
    LINE: "10 LET X=3",
    f"{LINE} plus four": "10 LET X=3+4",
    f"{LINE} plus four times two": "10 LET X=3+4*2",
    f"{LINE} oh dear": "10 LET X=3",
    f"{LINE} lest": "LIST",
    f"{LINE} delete fifty": "DELETE 50",
    f"{LINE} thirty stop": "30 STOP",
    f"{LINE} print seven": "PRINT 7",
    f"{HALF} twenty end of it": "10 LET X=20",
    f"{HALF} mine three": "10 LET X=-3",
    f"{HALF} twenty print x": "10 LET X=20",
    "ten print": "10 PRINT",
    "ten print twenty": "10 PRINT 20",
    "ten print twenty five": "10 PRINT 25",
    "ten print twenty plus four": "10 PRINT 20+4",
    "ten print twenty print x": "10 PRINT X",
    "ten print two": "10 PRINT 2",
    "ten print x": "10 PRINT X",
    "ten print x divided by two": "10 PRINT X/2",
    "ten print quote hello": '10 PRINT "HELLO"',
    "ten print quote hello end quote": '10 PRINT "HELLO"',
    "ten print quote hello world end quote": '10 PRINT "HELLO WORLD"',
    "ten print quote stop listening": '10 PRINT "STOP LISTENING"',
    "ten go to one": "10 GOTO 1",
    "ten go to one oh five": "10 GOTO 105",
    "twenty print x": "20 PRINT X",
    "twenty end": "20 END",
    "thirty stop": ("30 STOP", 0.8),
    "one hundred twenty end": "120 END",
    "print x": "PRINT X",
    "print seven": "PRINT 7",
    "lest": ("LIST", 0.8),
    "delete fifty": ("DELETE 50", 0.8),
    "list": "LIST",
    "by": "BYE",
    "oh dear": ("PRINT O", 0.3),
    "cancel": "CANCEL",
    "twenty end cancel": "CANCEL",
    "undo": "UNDO",
    "redo": "REDO",
    "yes": "YES",
    "new": "NEW",
    "stop": "BREAK",
    "stop listening": "SLEEP",
    DELETE: "DELETE 100",
    f"{DELETE} ten": "DELETE 110",
    f"{DELETE} to one ten": "DELETE 100-110",
    f"{DELETE} wait": "DELETE 100",
    f"{DELETE} sorry one ten": "DELETE 110",
    "sorry one ten": "CHANGE 5 TO 110",
    "move line one ten to twenty": "MOVE 110 TO 20",
    "move line one ten to twenty five": "MOVE 110 TO 25",
    "change x to y": "CHANGE X TO Y",
    "change x to y plus four": "CHANGE X TO Y+4",
    "save guessing": 'SAVE "GUESSING"',
    "save guessing game": 'SAVE "GUESSINGGAME"',
}
SENTENCES = {
    Mode.LINE: LINES,
    Mode.NUMBER_REPLY: {"one hundred": "100", "ten": "10", "one hundred ten": "110", "cancel": "CANCEL"},
    Mode.STRING_REPLY: {
        words: f'"{words.upper()}"' for words in ("open the", "door", "open the door", "a", "a door")
    },
}
HUNDRED, TEN = PROGRAM = ["100 PRINT X", "110 PRINT X"]


def said(*script, chances=(), **setup):
    return speak(ScriptedRecognizer(SENTENCES, chances), *script, **setup)


def stored(*script, **setup):
    """It must be the same when recognised early, and when the session is replayed."""
    listing = said(*script, **setup).listing
    user = said(*script, anticipate=True, recorder=FolderRecorder(Path("session"), Header(0)), **setup)
    user.session.close(keep_journal=False)
    session = read_session(Path("session"))
    assert user.listing == rerun(session).listing.splitlines() == listing
    assert output_difference(session) is None
    return listing


def typing(line):
    def type_it(user, joiner):
        joiner.carry_out_pending()
        user.session.type(line)

    return type_it


@pytest.mark.parametrize(
    ("script", "listing"),
    [
        ([HALF, 5, "three"], ["10 LET X=3"]),
        (["ten", 2, "let x", 6, "equals", 2, "three"], ["10 LET X=3"]),
        (["ten", 1, "print x"], ["10 PRINT X"]),
        (["one hundred", 1, "twenty end"], ["120 END"]),
        (["ten print x divided", 1, "by", 1, "two"], ["10 PRINT X/2"]),
        (["ten let x", 1, HALF, 1, "three"], ["10 LET X=3"]),
        ([HALF, 1, "clatter", 1, "three"], ["10 LET X=3"]),
        ([HALF, 1, "mine", 1, "three"], ["10 LET X=-3"]),
        ([HALF, 9, "three"], []),
        ([HALF, 1, "twenty end"], ["20 END"]),
        ([HALF, 1, "twenty print x"], ["20 PRINT X"]),
        ([HALF, 1, "cancel", 1, "three"], []),
        ([HALF, 1, CUT, 1, "three"], []),
        ([HALF, 1, ("three", Talker.OTHER)], []),
        (["twenty end", 5, HALF, 1, "undo"], ["20 END"]),
        (["ten print quote", 1, "stop listening"], []),
    ],
)
def test_half_a_line_waits_for_its_rest(script, listing):
    assert stored(*script) == listing


@pytest.mark.parametrize(
    ("script", "listing"),
    [
        ([LINE, 2, "plus four"], ["10 LET X=3+4"]),
        ([LINE, 2, "plus four", 2, "times two"], ["10 LET X=3+4*2"]),
        ([LINE, 2, "plus", 6, "four"], ["10 LET X=3+4"]),
        ([LINE, 2, "plus"], ["10 LET X=3"]),
        ([LINE, 2, "plus", 1, "cancel"], ["10 LET X=3"]),
        ([LINE, 4, "plus four"], ["10 LET X=3"]),
        ([LINE, 1, "plus four", 1, "undo"], ["10 LET X=3"]),
        ([LINE, 1, "cancel"], []),
        ([LINE, 1, "cancel", 1, "redo"], ["10 LET X=3"]),
        ([LINE, 9, "cancel"], ["10 LET X=3"]),
        ([LINE, 1, "twenty end cancel"], ["10 LET X=3"]),
        ([LINE, 1, "oh dear"], ["10 LET X=3"]),
        ([LINE, 0.4, "clatter", 0.4, "plus four"], ["10 LET X=3+4"]),
        ([LINE, 1, CUT, 1, "plus four"], ["10 LET X=3"]),
        ([LINE, 1, typing("20 END"), "plus four"], ["10 LET X=3", "20 END"]),
        (["ten go to one", 1, "oh", 1, "five"], ["10 GOTO 105"]),
        (["ten go to one", 1, "oh"], ["10 GOTO 1"]),
        (["ten print quote hello", 2, "world end quote"], ['10 PRINT "HELLO WORLD"']),
    ],
)
def test_a_whole_line_can_go_on(script, listing):
    assert stored(*script) == listing


@pytest.mark.parametrize(
    ("rest", "listing"),
    [
        ("lest", ["10 LET X=3"]),
        ("delete fifty", ["10 LET X=3"]),
        ("print seven", ["10 LET X=3"]),
        ("thirty stop", ["10 LET X=3", "30 STOP"]),
    ],
)
def test_a_line_is_not_lost_to_a_whole_that_passes_over_it(rest, listing):
    assert stored(LINE, 1, rest) == listing


@pytest.mark.parametrize("before", [HALF, "clatter", "ten print quote", LINE])
def test_a_sure_line_is_not_lost_to_a_whole_that_is_no_line(before):
    assert "20 END" in stored(before, 0.4, "twenty end", chances={f"{before} twenty end": 1.0})


@pytest.mark.parametrize("chance", [0.3, 0.99])
@pytest.mark.parametrize(
    ("rest", "listing"),
    [
        ([1, "print x"], ["10 PRINT", "20 PRINT X"]),
        ([1, "plus four"], ["10 PRINT 20+4"]),
        ([1, "cancel"], ["10 PRINT"]),
        ([CUT], ["10 PRINT"]),
    ],
)
def test_what_follows_a_number_tells_which_line_it_belongs_to(rest, listing, chance):
    assert stored("ten print", 1, "twenty", *rest, chances={"ten print twenty": chance}) == listing


@pytest.mark.parametrize(
    ("rest", "listing"),
    [
        ([], ["10 PRINT 20"]),
        ([1, "five"], ["10 PRINT 25"]),
        ([1, "twenty end"], ["10 PRINT 20", "20 END"]),
        ([1, typing("20 END")], ["10 PRINT 20", "20 END"]),
        ([5, "undo"], ["10 PRINT"]),
    ],
)
def test_a_number_that_begins_no_line_ends_the_one_before(rest, listing):
    assert stored("ten print", 1, "twenty", *rest) == listing


def test_a_number_that_cannot_be_the_next_lines_is_added_at_once():
    assert stored("ten print", 1, "two", CUT) == ["10 PRINT 2"]


@pytest.mark.parametrize(
    ("script", "listing"),
    [
        ([DELETE], [TEN]),
        ([DELETE, 1, "ten"], [HUNDRED]),
        ([DELETE, 2.5, "to one ten"], []),
        ([DELETE, 1, "to", 5, "one ten"], []),
        ([DELETE, 1, "twenty end"], ["20 END", TEN]),
        ([DELETE, 1, HALF, 1, "three"], ["10 LET X=3", TEN]),
        ([DELETE, 1, "change x to y"], ["110 PRINT Y"]),
        ([DELETE, 1, "sorry one ten"], [HUNDRED]),
        ([DELETE, 1, "um"], [TEN]),
        ([DELETE, 1, "mumble", 1, "yes"], [TEN]),
        ([DELETE, 1, typing("100 END")], ["100 END", TEN]),
        (["move line one ten to twenty", 1, "five"], ["25 PRINT X", HUNDRED]),
        (["change x to y", 1, "plus four"], [HUNDRED, "110 PRINT Y+4"]),
        (["change x to y", 2, "plus four"], [HUNDRED, "110 PRINT Y"]),
        (["change x to y", 1, "um", 1, "plus four"], [HUNDRED, "110 PRINT Y+4"]),
        (["change x to y", 1, "lovely", 1, "yes"], [HUNDRED, "110 PRINT Y"]),
        (["new", 4, "one hundred", 1, "twenty end"], [*PROGRAM, "120 END"]),
    ],
)
def test_a_command_waits_for_its_end(script, listing):
    assert stored(*script, typed=PROGRAM) == listing


@pytest.mark.parametrize(
    "rest",
    [
        ["to"],
        ["mumble"],
        ["wait"],
        ["oh dear"],
        ["stop"],
        ["cancel"],
        ["undo"],
        ["wait", 1, "undo"],
        ["ten", 1, "mumble"],
        [("mumble", Talker.UNCERTAIN)],
        [("mumble", Talker.UNCERTAIN), 0.4, "ten"],
        [("cancel", Talker.OTHER)],
        [CUT, 1, "ten"],
        [lambda user, joiner: joiner.drop_pending()],
    ],
)
def test_a_command_that_may_have_been_objected_to_is_not_done(rest):
    assert stored(DELETE, 1, *rest, typed=PROGRAM) == PROGRAM


@pytest.mark.parametrize("chance", [0.2, 0.7])
@pytest.mark.parametrize("rest", ["ten", "sorry one ten"])
def test_nothing_is_deleted_unasked_when_the_join_is_in_doubt(rest, chance):
    assert stored(DELETE, 1, rest, typed=PROGRAM, chances={f"{DELETE} {rest}": chance}) == PROGRAM


def test_nothing_is_deleted_even_for_a_moment_while_the_number_may_grow():
    assert "100" not in said(DELETE, 1, "ten", typed=PROGRAM).shown()


def test_a_command_that_was_dropped_for_lost_sound_leaves_no_clip_to_be_heard_otherwise():
    assert stored(DELETE, 1, CUT, typed=PROGRAM) == PROGRAM
    assert not read_session(Path("session")).utterances


def test_a_name_said_in_two_parts_makes_one_file(folder):
    said("save guessing", 1, "game", typed=PROGRAM)
    assert [path.name for path in folder.iterdir()] == ["guessinggame.bas"]


@pytest.mark.parametrize(
    ("script", "first"),
    [
        (["one hundred", 1, "ten"], "110"),
        (["one hundred", 2, "ten"], "100"),
        (["one hundred"], "100"),
        (["one hundred", 1, "okay"], "100"),
        (["ten", 0.5, "ten"], "10"),
        (["one hundred", 1, "cancel", 1, "ten"], "10"),
        (["open the", 1, "door"], "OPEN THE DOOR"),
        (["a", 1, "door"], "A"),
    ],
)
def test_a_reply_that_sounds_unfinished_waits_for_its_rest(script, first):
    name = "N" if first.isdigit() else "N$"
    user = said(*script, typed=[f"10 INPUT {name}", f'20 PRINT "<";{name};">"', "30 GOTO 10", "RUN"])
    assert user.shown().split("RUN\n")[-1].split("<")[1].split(">")[0].strip() == first


@pytest.mark.parametrize(
    ("script", "chances", "is_doubted"),
    [
        ([HALF, 1, "three"], {}, False),
        ([HALF, 1, "um", 1, "three"], {}, False),
        (["mumble", 1, HALF, 1, "three"], {}, False),
        ([HALF, 1, "three"], {LINE: 0.7}, True),
        (["ten let x", 1, "equals", 1, "three"], {HALF: 0.7}, True),
        ([HALF, 1, "mumble", 1, "three"], {}, True),
        (["ten let x", 1, "mumble", 1, "equals", 1, "three"], {}, True),
        ([LINE, 1, "mumble", 1, "plus four"], {}, True),
        ([HALF, 1, "mumble", 1, "three", 1, "plus four"], {}, True),
    ],
)
def test_a_line_is_as_doubtful_as_its_weakest_join(script, chances, is_doubted):
    user = said(*script, chances=chances, describes=True)
    assert ("Unsure of" in user.shown().split(user.listing[0], 1)[1]) is is_doubted


@pytest.mark.parametrize("before", ["print x", "clatter", HALF])
def test_a_statement_that_is_numbered_for_the_user_is_not_lost_to_a_whole_that_is_nothing(before):
    listing = stored(before, 1, "print seven", typed=["AUTO"], chances={f"{before} print seven": 1.0})
    assert listing[-1].endswith("0 PRINT 7")


def test_an_unclear_utterance_is_shown_by_itself_and_costs_no_other():
    script = ["clatter", 1, "mumble", 1, HALF, 1, "three"]
    user = said(*script, chances={"clatter mumble": 1.0, f"mumble {HALF}": 1.0})
    assert user.listing == ["10 LET X=3"] and 'Heard "mumble"' in user.shown()


def test_half_a_line_is_reported_once_when_the_wait_is_over():
    assert said("ten let", 1, "x equals").shown() == (
        'Not taken: the line is unfinished. Understood "ten let x equals".\n'
    )


def test_half_a_line_that_an_answer_ends_is_reported():
    assert f"Not done: {HALF}" in said("new", 4, HALF, 1, "yes", typed=PROGRAM).shown()


def test_a_line_said_in_parts_is_never_reported_as_rejected():
    assert said("ten let", 1, "x equals", 1, "three").shown() == "10 LET X=3\n"


def test_a_line_that_sound_was_lost_after_is_pointed_out_while_it_could_still_have_gone_on():
    assert "Check that this is whole" in said(LINE, 1, CUT).shown()
    assert said(LINE, 5, CUT).shown() == "10 LET X=3\n"


def test_a_statement_does_not_run_when_it_is_refused_with_its_number():
    shown = said("twenty", 1, "print seven", chances={"twenty print seven": 0.9}).shown()
    assert shown == 'Not taken: it does not fit the grammar. Heard "twenty print seven".\n'


def test_a_command_after_a_line_is_not_held_as_the_start_of_more():
    assert said("ten print x", 1, "list").shown() == "10 PRINT X\nLIST\n10 PRINT X\n"


def test_a_late_end_quote_is_not_rejected_and_is_no_step_to_undo():
    assert said("ten print quote hello", 1, "end quote").shown() == '10 PRINT "HELLO"\n'
    assert stored("ten print quote hello", 1, "end quote", 1, "undo") == []
