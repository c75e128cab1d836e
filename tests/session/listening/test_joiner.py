"""Pauses in mid-line. The recognizer here reads words that are spelled out in the samples, so that each case
is exact; test_playback.py has real speech."""

import numpy as np
import pytest
from spokenbasic.session.listening.additions import Addition

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language import Alternative, Context, Mode, Recognition, Rejection
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.joiner import Joiner
from spokenbasic.session.listening.talkers import Talker
from tests.session.scripted import User

SENTENCES = {
    "ten let x equals three": "10 LET X=3",
    "ten let x equals three plus four": "10 LET X=3+4",
    "ten let x equals twenty": "10 LET X=20",
    "ten print": "10 PRINT",
    "ten print twenty": "10 PRINT 20",
    "ten print list": "10 PRINT LIST",
    "ten print x": "10 PRINT X",
    "ten print x list price": "10 PRINT X;LISTPRICE",
    "ten remark sum": "10 REM SUM",
    "ten remark sum up": "10 REM SUM UP",
    "twenty print x": "20 PRINT X",
    "twenty end": "20 END",
    "print x": "PRINT X",
    "print seven": "PRINT 7",
    "ten print thirty print x sort of thing": "10 PRINT 30:PRINT X+1",
    "three twenty end": "320 END",
    "ten let x equals three plus one": "10 LET X=3+1",
    "cancel": "CANCEL",
    "twenty end cancel": "CANCEL",
    "redo": "REDO",
    "undo": "UNDO",
    "new": "NEW",
    "yes": "YES",
    "twenty let x equals three": "20 LET X=3",
    "twenty let x equals three thirty": "20 LET X=330",
    "thirty print x": "30 PRINT X",
    "ten go to one hundred": "10 GOTO 100",
    "ten go to one hundred twenty": "10 GOTO 120",
    "ten go to one hundred twenty five": "10 GOTO 125",
    "one hundred twenty end": "120 END",
    "ten let x equals total": "10 LET X=TOTAL",
    "ten let x equals lovely": "10 LET X=LOVELY",
    "ten print quote hello": '10 PRINT "HELLO"',
    "ten print quote hello big": '10 PRINT "HELLO BIG"',
    "ten print quote hello okay": '10 PRINT "HELLO OKAY"',
    "ten print quote hello world end quote": '10 PRINT "HELLO WORLD"',
    "ten print quote hello big world end quote": '10 PRINT "HELLO BIG WORLD"',
    "ten print quote hello end quote": '10 PRINT "HELLO"',
    "ten print quote hello end quote big": '10 PRINT "HELLO END QUOTE BIG"',
    "ten remark sum of": "10 REM SUM OF",
    "ten remark sum of all": "10 REM SUM OF ALL",
    "delete line one hundred": "DELETE 100",
    "delete line one hundred ten": "DELETE 110",
    "delete line one hundred to one ten": "DELETE 100-110",
    "ten print x plus four": "10 PRINT X+4",
    "move line one ten to twenty": "MOVE 110 TO 20",
    "move line one ten to twenty five": "MOVE 110 TO 25",
    "i meant y not x": "CHANGE X TO Y",
    "change x to y": "CHANGE X TO Y",
    "change x to y plus four": "CHANGE X TO Y+4",
    "change x to y lovely": "CHANGE X TO Y LOVELY",
    "save guessing": 'SAVE "GUESSING"',
    "save guessing game": 'SAVE "GUESSINGGAME"',
    "okay twenty end": "20 END",
    "ten let x equals three times x plus four": "10 LET X=3*X+4",
    "ten print quote hello end quote big end quote": '10 PRINT "HELLO END QUOTE BIG"',
    "ten print quote hello end quote why": '10 PRINT "HELLO"Y',
    "ten print quote hello change": '10 PRINT "HELLO CHANGE"',
    "ten print quote hello change world end quote": '10 PRINT "HELLO CHANGE WORLD"',
}
# What the grammar makes of a line and a remark together.
FORCED = {
    "ten let x equals three oh no": ("10 LET X=3090", "ten let x equals three oh nine oh"),
    "ten let x equals three on": ("10 LET X=31", "ten let x equals three one"),
    "ten let x equals oh no": ("10 LET X=0", "ten let x equals oh"),
    "oh dear": ("UNDO", "undo"),
    "ten print x that's wrong": ("10 PRINT X=WRONG", "ten print x gets wrong"),
    "ten print x okay": ("10 PRINT XOK", "ten print x o k"),
    "ten print x see": ("10 PRINT XC", "ten print x c"),
    "ten print x bless you": ("10 PRINT X+U", "ten print x plus u"),
    "thirty print seven": ("30 INPUT N", "thirty input n"),
    "ten print thirty print z": ("10 PRINT 30*SPRINT*Z", "ten print thirty sprint z"),
    "twenty print x plus four": ("25 PRINT X+4", "twenty five print x plus four"),
}
DOUBTFUL = {"plus one": Recognition("LIST 1", "list one", 0.8), "list": Recognition("LIST", "list", 0.8)}
DOUBTFUL["that's wrong"] = Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard="gets wrong")
DOUBTFUL["thirty print x sort"] = Recognition(
    None,
    None,
    0.0,
    reason=Rejection.NO_MATCH,
    heard="thirty print x sort",
    suggestion=Alternative("30 PRINT X", "line thirty print x", 0.0),
)
IN_OTHER_MODES = {
    Mode.CONFIRMATION: {"yes": "YES"},
    Mode.NUMBER_REPLY: {
        "one hundred": "100",
        "ten": "10",
        "one hundred ten": "110",
        "ten ten": "1010",
        "cancel": "CANCEL",
    },
    Mode.STRING_REPLY: {
        words: f'"{words.upper()}"' for words in ("open the", "door", "open the door", "a", "a door")
    },
}
NUMBERS = ("one", "three", "four", "five", "ten", "twenty", "thirty", "hundred")
CUT = object()


class SpellingRecognizer:
    def recognize(self, audio, context):
        words = bytes(np.round(audio * 256).astype(np.uint8)).decode().strip()
        sentences = IN_OTHER_MODES.get(context.mode, SENTENCES)
        if words in sentences:
            return Recognition(sentences[words], words, 1.0, heard=words)
        if words in FORCED:
            return Recognition(*FORCED[words], 0.8, heard=words)
        if words in DOUBTFUL:
            return DOUBTFUL[words]
        if words in NUMBERS or any(sentence.startswith(words + " ") for sentence in sentences):
            return Recognition(None, None, 0.0, reason=Rejection.UNFINISHED, understood=words, heard=words)
        return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard=words)

    def expected(self, words, context, usual=False):
        keywords = ("print",) if words and context.mode is Mode.LINE else ()
        return (*NUMBERS, *keywords) if set(words.split()) <= set(NUMBERS) else ()


def speak(*script, anticipate=False, typed=(), recognizer=None, **environment):
    """Say the strings with a pause of each number of seconds between them, and then fall silent."""
    user, now = User(**environment), 0.0
    user.type(*typed)
    user.session.advance()
    joiner = Joiner(recognizer or SpellingRecognizer(), user.dialogue)
    for step in (*script, 60):
        part, talker = step if isinstance(step, tuple) else (step, Talker.USER)
        if part is CUT:
            joiner.abandon()
            continue
        if isinstance(part, str):
            samples = np.frombuffer(f"{part} ".encode(), np.uint8).astype(np.float32) / 256
            end = now + 0.5 * len(part.split())
            if anticipate:
                joiner.anticipate(Utterance(samples, now, end, now, end))
            joiner.take(Utterance(samples, now, end, now, end), talker)
        now = end if isinstance(part, str) else now + part
        joiner.expire(now)
        user.session.advance()
    return user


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
    user = speak(*script, typed=[f"10 INPUT {name}", f'20 PRINT "<";{name};">"', "30 GOTO 10", "RUN"])
    assert user.shown().split("RUN\n")[-1].split("<")[1].split(">")[0].strip() == first


@pytest.mark.parametrize(
    ("script", "listing"),
    [
        (["ten let x equals", 5, "three"], ["10 LET X=3"]),
        (["ten", 2, "let x", 6, "equals", 2, "three"], ["10 LET X=3"]),
        (["ten let x equals", 0.4, "three times x plus four"], ["10 LET X=3*X+4"]),
        (["ten print quote hello end quote", 1, "big end quote"], ['10 PRINT "HELLO"']),
        (["ten print quote hello end quote", 1, "why"], ['10 PRINT "HELLO"']),
        (["ten print quote hello", 1, "change", 1, "world end quote"], ['10 PRINT "HELLO CHANGE WORLD"']),
        (["ten", 1, "print x"], ["10 PRINT X"]),
        (["ten print x", 1, "oh dear"], ["10 PRINT X"]),
        (["ten print x", 1, "that's wrong"], ["10 PRINT X"]),
        (["ten let x equals", 1, "clatter", 1, "three"], ["10 LET X=3"]),
        (["ten let x", 1, "ten let x equals", 1, "three"], ["10 LET X=3"]),
        (["ten let x equals", 20, "three"], []),
        (["ten let x equals", 1, "twenty end"], ["20 END"]),
        (["ten let x equals", 1, "cancel", 1, "three"], []),
        (["ten let x equals three", 2, "plus four"], ["10 LET X=3+4"]),
        (["ten let x equals three", 2, "plus", 6, "four"], ["10 LET X=3+4"]),
        (["ten let x equals three", 2, "plus"], ["10 LET X=3"]),
        (["ten let x equals three", 2, "plus", 1, "cancel"], ["10 LET X=3"]),
        (["ten let x equals three", 9, "plus four"], ["10 LET X=3"]),
        (["ten let x equals three", 1, "plus four", 1, "undo"], ["10 LET X=3"]),
        (["ten let x equals three", 1, "cancel"], []),
        (["ten let x equals three", 1, "cancel", 1, "redo"], ["10 LET X=3"]),
        (["ten let x equals three", 1, "twenty end cancel"], ["10 LET X=3"]),
        (["ten let x equals three", 2, "plus one"], ["10 LET X=3+1"]),
        (["ten print", 1, "list"], ["10 PRINT"]),
        (["three", 2, "twenty end"], ["20 END"]),
        (["ten let x equals three", 9, "cancel"], ["10 LET X=3"]),
        (["ten let x equals three", 0.4, "clatter"], ["10 LET X=3"]),
        (["ten print", 1, "twenty", 1, "print x"], ["10 PRINT", "20 PRINT X"]),
        (["ten print", 1, "twenty"], ["10 PRINT 20"]),
        (["ten print", 1, "twenty", 1, "twenty end"], ["10 PRINT 20", "20 END"]),
        (["ten remark sum", 0.4, "up"], ["10 REM SUM UP"]),
        (["ten remark sum", 2, "up"], ["10 REM SUM"]),
        (["ten let x equals", 1, CUT, 1, "three"], []),
        (["ten let x equals three", 1, CUT, 1, "plus four"], ["10 LET X=3"]),
        (["ten print", 1, "twenty", CUT], ["10 PRINT"]),
        (["ten print", 1, "new", 1, "twenty end"], ["10 PRINT", "20 END"]),
        (["ten let x equals three", 0.4, "oh no"], ["10 LET X=3"]),
        (["ten let x equals three", 0.4, "on"], ["10 LET X=3"]),
        (["ten let x equals three", 0.4, "okay", 0.4, "plus four"], ["10 LET X=3+4"]),
        (["ten let x equals", 1, "oh no", 1, "three"], ["10 LET X=3"]),
        (["ten let x equals", 1, "lovely", 1, "total"], ["10 LET X=TOTAL"]),
        (["ten print", 1, "thirty print z"], ["10 PRINT"]),
        (["twenty print x", 1, "plus four"], ["20 PRINT X"]),
        (["ten print x", 0.4, "okay"], ["10 PRINT X"]),
        (["ten print x", 0.4, "see"], ["10 PRINT X"]),
        (["ten print x", 0.4, "bless you"], ["10 PRINT X"]),
        (["okay", 0.4, "twenty end"], ["20 END"]),
        (["twenty let x equals three", 1, "thirty", 6, "print x"], ["20 LET X=3", "30 PRINT X"]),
        (["ten go to one hundred", 1, "twenty", 1, "five"], ["10 GOTO 125"]),
        (["one hundred", 1, "twenty end"], ["120 END"]),
        (["ten remark sum of", 2, "all"], ["10 REM SUM OF ALL"]),
        (["ten print quote hello", 0.4, "big"], ['10 PRINT "HELLO BIG"']),
        (["ten print quote hello", 0.4, "okay"], ['10 PRINT "HELLO"']),
        (["ten print quote hello", 1, "big"], ['10 PRINT "HELLO"']),
        (["ten print quote hello", 2, "world end quote"], ['10 PRINT "HELLO WORLD"']),
        (["ten print quote hello", 1, "big", 1, "world end quote"], ['10 PRINT "HELLO BIG WORLD"']),
        (["ten print quote hello end quote", 0.4, "big"], ['10 PRINT "HELLO"']),
    ],
)
def test_what_is_stored(script, listing):
    assert speak(*script).listing == speak(*script, anticipate=True).listing == listing


HUNDRED, TEN = PROGRAM = ["100 PRINT X", "110 PRINT X"]


@pytest.mark.parametrize(
    ("script", "listing"),
    [
        (["delete line one hundred"], [TEN]),
        (["delete line one hundred", 1, "ten"], [HUNDRED]),
        (["delete line one hundred", 0.4, "ten"], [HUNDRED]),
        (["delete line one hundred", 2.5, "to one ten"], []),
        (["delete line one hundred", 1, "to"], PROGRAM),
        (["delete line one hundred", 1, "ten", 1, "print x"], ["10 PRINT X", TEN]),
        (["delete line one hundred", 1, "twenty end"], ["20 END", TEN]),
        (["delete line one hundred", 1, "okay"], [TEN]),
        (["delete line one hundred", 1, "oh no"], PROGRAM),
        (["delete line one hundred", 1, "mumble", 1, "yes"], [TEN]),
        (["delete line one hundred", 1, "cancel"], PROGRAM),
        (["delete line one hundred", 1, "undo"], PROGRAM),
        (["delete line one hundred", 1, CUT, 1, "ten"], PROGRAM),
        (["move line one ten to twenty", 1, "five"], ["25 PRINT X", HUNDRED]),
        (["change x to y", 1, "plus four"], [HUNDRED, "110 PRINT Y+4"]),
        (["change x to y", 1, "lovely", 1, "yes"], [HUNDRED, "110 PRINT Y"]),
    ],
)
def test_a_command_waits_for_its_end(script, listing):
    assert speak(*script, typed=PROGRAM).listing == listing
    assert speak(*script, typed=PROGRAM, anticipate=True).listing == listing


def test_nothing_is_deleted_even_for_a_moment_while_the_number_may_grow():
    assert "100" not in speak("delete line one hundred", 1, "ten", typed=PROGRAM).shown()


def test_a_name_said_in_two_parts_makes_one_file(folder):
    speak("save guessing", 1, "game", typed=PROGRAM)
    assert [path.name for path in folder.iterdir()] == ["guessinggame.bas"]


def test_half_a_line_is_reported_once_when_the_wait_is_over():
    assert speak("ten let", 1, "x equals").shown() == (
        'Not taken: the line is unfinished. Understood "ten let x equals".\n'
    )


def test_a_line_that_sound_was_lost_after_is_pointed_out_while_it_could_still_have_gone_on():
    assert "Check that this is whole" in speak("ten let x equals three", 1, CUT).shown()
    assert speak("ten let x equals three", 5, CUT).shown() == "10 LET X=3\n"


def test_a_line_said_in_parts_is_never_reported_as_rejected():
    assert speak("ten let", 1, "x equals", 1, "three").shown() == "10 LET X=3\n"


def test_an_edit_that_sounds_like_second_thoughts_keeps_a_waiting_command_from_acting():
    typed = ("100 END", "110 PRINT X")
    assert speak("delete line one hundred", 1, "change x to y", typed=typed).listing == ["110 PRINT Y"]
    assert "100 END" in speak("delete line one hundred", 1, "i meant y not x", typed=typed).listing


@pytest.mark.parametrize(
    ("rest", "expected", "is_dropped"),
    [
        ("end quote plus", "<name>", False),
        ("an quote plus", "<word>", True),
        ("end quote change hello to yellow", "<word>", True),
        ("end quote semicolon quote and then", "<word>", False),
        ("end quote colon input", "<word>", False),
    ],
)
def test_an_unfinished_join_must_keep_the_strings_end(rest, expected, is_dropped):
    def heard(recognition):
        return Heard(recognition, Context(), None, 0.0, 1.0)

    first = heard(Recognition('10 PRINT "HELLO"', "ten print quote hello end quote", 1.0))
    words = f"ten print quote hello {rest}"
    whole = heard(
        Recognition(None, None, 0.0, reason=Rejection.UNFINISHED, understood=words, expected=(expected,))
    )
    assert Addition(first, whole, whole).drops_a_closer is is_dropped


@pytest.mark.parametrize("before", [(), ("ten print", 1)])
def test_a_statement_does_not_run_when_it_is_refused_with_its_number(before):
    user = speak(*before, "twenty", 1, "print seven")
    assert user.shown().splitlines()[len(before) // 2 :] == [
        'Not taken: it does not fit the grammar. Heard "twenty print seven".'
    ]


def test_a_statement_that_reads_otherwise_behind_its_number_is_offered_and_not_run():
    user = speak("thirty", 1, "print seven")
    assert user.listing == [] and user.shown().splitlines()[1:] == ['Say "yes" for: 30 PRINT 7']


def test_a_line_that_is_nearly_taken_is_offered_rather_than_held_as_more_of_the_last():
    assert 'Say "yes" for: 30 PRINT X' in speak("ten print", 1, "thirty print x sort").shown()


def test_a_command_after_a_line_is_not_held_as_the_start_of_more():
    assert speak("ten print x", 1, "list").shown() == "10 PRINT X\nLIST\n10 PRINT X\n"


@pytest.mark.parametrize(
    ("text", "rest", "is_reopened"),
    [
        ('10 DATA "U 1 COAT CHANGE"', "one coat change quote", True),
        ('10 DATA "U","CHANGE"', "unquote comma quote change quote", False),
        ('10 DATA "YOU",5', "unquote comma five", False),
    ],
)
def test_a_closer_that_is_heard_again_as_other_words_does_not_reopen_its_string(text, rest, is_reopened):
    def heard(text, words):
        return Heard(Recognition(text, f"ten data quote u {words}", 1.0), Context(), None, 0.0, 1.0)

    whole = heard(text, rest)
    assert Addition(heard('10 DATA "U"', "unquote"), whole, whole).reopens_a_string is is_reopened
