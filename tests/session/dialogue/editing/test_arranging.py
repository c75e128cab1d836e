"""RENAME, EVERYWHERE, MOVE, COPY and INSERT AFTER, and undoing any run of edits."""

import random

import pytest

from spokenbasic.language import Mode
from tests.session.scripted import User

GAME = [
    "10 INPUT GUESS",
    '20 IF GUESS>5 THEN PRINT "BAD GUESS":GOTO 40',
    "30 PRINT GUESSES;GUESS$:REM GUESS",
    "40 ON GUESS GOTO 10,40",
]


@pytest.fixture
def user():
    user = User()
    user.type(*GAME)
    return user


@pytest.mark.parametrize("command", ["RENAME GUESS TO ANSWER", "CHANGE GUESS TO ANSWER EVERYWHERE"])
def test_rename_changes_the_variable_and_nothing_else_with_its_letters(user, command):
    assert "Renamed GUESS to ANSWER in 3 lines." in user.say(command)
    assert user.listing == [
        "10 INPUT ANSWER",
        '20 IF ANSWER>5 THEN PRINT "BAD GUESS":GOTO 40',
        GAME[2],
        "40 ON ANSWER GOTO 10,40",
    ]
    user.say("UNDO")
    assert user.listing == GAME


def test_a_spoken_plural_means_the_variable_unless_the_program_has_that_word(user):
    user.type("50 PRINT TOTAL")
    assert "Renamed TOTAL to SUM" in user.say("CHANGE TOTALS TO SUM EVERYWHERE")
    assert "Renamed GUESSES to TRIES" in user.say("CHANGE GUESSES TO TRIES EVERYWHERE")


def test_rename_asks_before_making_two_variables_one(user):
    assert "already used in line 30" in user.say("RENAME GUESS TO GUESSES")
    assert (user.listing, user.mode) == (GAME, Mode.CONFIRMATION)
    user.say("YES")
    assert user.listing[0] == "10 INPUT GUESSES"


@pytest.mark.parametrize(
    ("lines", "command", "result"),
    [
        (["10 INPUT A$"], "RENAME A TO WHO", ["10 INPUT WHO$"]),
        (["10 FORI=1TON:NEXTI"], "RENAME I TO COUNT", ["10 FOR COUNT=1TON:NEXT COUNT"]),
        (["10 print a"], "RENAME A TO B", ["10 print b"]),
        (
            ["10 PRINT 5,5", '20 PRINT "5";55'],
            "CHANGE 5 TO 6 EVERYWHERE",
            ["10 PRINT 6,6", '20 PRINT "6";55'],
        ),
        (
            ["10 PRINT X", '20 PRINT "X";X'],
            "CHANGE X TO X+1 EVERYWHERE",
            ["10 PRINT X+1", '20 PRINT "X";X+1'],
        ),
    ],
)
def test_a_change_everywhere_fits_each_line(lines, command, result):
    user = User()
    user.type(*lines, command)
    assert user.listing == result


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("RENAME GUESS TO PRINT", "reserved"),
        ("RENAME GUESS TO A$", "holds a number"),
        ("RENAME NOBODY TO X", "no variable NOBODY"),
        ("CHANGE GUESS TO 5 EVERYWHERE", "Not changed"),
        ("CHANGE PRINT TO PRINT EVERYWHERE", "would change nothing"),
        ("MOVE 99 TO 5", "no line 99"),
        ("MOVE 10 TO 999999999", "the highest is"),
        ("COPY 10 TO 10", "there already"),
        ("INSERT AFTER 10 PRINT (", "Not changed"),
        ("INSERT AFTER 15 PRINT", "no line 15"),
        ("MOVE 10", "Write MOVE 40 TO 15"),
    ],
)
def test_what_cannot_be_done_is_refused_with_the_reason(user, command, reason):
    assert reason in user.type(command)
    assert user.listing == GAME


def test_a_move_mends_the_jumps_and_says_where(user):
    assert "Mended the jumps in lines 15 and 20." in user.say("MOVE 40 TO 15")
    assert user.listing == [GAME[0], "15 ON GUESS GOTO 10,15", GAME[1].replace("40", "15"), GAME[2]]
    user.say("UNDO")
    assert user.listing == GAME


@pytest.mark.parametrize(("verb", "count"), [("MOVE", 3), ("COPY", 4)])
def test_neither_move_nor_copy_overwrites_without_a_yes(user, verb, count):
    assert f"would overwrite {GAME[2]}" in user.say(f"{verb} 10 TO 30")
    user.say("NO")
    assert user.listing == GAME
    user.type(f"{verb} 10 TO 30", "YES")
    assert "30 INPUT GUESS" in user.listing and len(user.listing) == count


@pytest.mark.parametrize(
    ("command", "line"),
    [("INSERT AFTER 20", "25 END"), ("INSERT AFTER 40", "50 END"), ("INSERT BEFORE 10", "5 END")],
)
def test_an_inserted_line_takes_a_free_number(user, command, line):
    assert f"{line}\n" in user.say(f"{command} END")
    assert set(user.listing) == {*GAME, line}


def test_with_no_free_number_the_next_lines_move_up_and_every_jump_follows():
    user = User()
    user.type("1 GOTO 3", "2 PRINT 3", "3 GOTO 2", "9 END")
    assert "lines 2 and 3 moved up" in user.say("INSERT AFTER 1 GOSUB 3")
    assert user.listing == ["1 GOTO 4", "2 GOSUB 4", "3 PRINT 3", "4 GOTO 3", "9 END"]
    user.say("UNDO")
    assert user.listing == ["1 GOTO 3", "2 PRINT 3", "3 GOTO 2", "9 END"]


def random_edit(chance):
    piece, other = (
        chance.choice(["GUESS", "X", "5", "+1", ";", "40", "BAD", "PRINT", "(", '"A"']) for _ in "ab"
    )
    line, to = (chance.choice([10, 11, 12, 20, 30, 40]) for _ in "ab")
    where = chance.choice(["", f" IN {line}"])
    return chance.choice(
        [
            f"CHANGE {piece} TO {other}{where}",
            f"CHANGE {piece} TO {other} EVERYWHERE",
            f"INSERT {piece} {chance.choice(['AFTER', 'BEFORE'])} {other}{where}",
            f"APPEND {piece}{where}",
            f"REMOVE {piece}{where}",
            f"RENAME {piece} TO {other}",
            f"MOVE {line} TO {to}",
            f"COPY {line} TO {to}",
            f"INSERT {chance.choice(['AFTER', 'BEFORE'])} {line} GOTO {to}",
            f"{line} PRINT X+5",
            f"DELETE {line}",
            f"EDIT {line}",
            f"FIND {piece}",
            *["SPELL GUEST", "RENUMBER", "AGAIN", "CHOOSE 2", "YES", "YES", "EDIT NEXT", "PAGE DOWN"],
        ]
    )


@pytest.mark.parametrize("seed", range(25))
def test_any_sequence_of_edits_undone_gives_back_the_program_exactly(seed, folder):
    source = "' kept above its line\n" + "\n".join(GAME).replace("IF GUESS", "if  guess") + "\n"
    (folder / "game.bas").write_text(source)
    chance, user = random.Random(seed), User()
    user.type("LOAD game")
    session = user.session
    versions = [session.program]
    for _ in range(60):
        edit = random_edit(chance)
        shown = chance.choice([user.say, user.type])(edit)
        if session.program is not versions[-1]:
            assert shown or edit[0].isdigit()
            versions.append(session.program)
        assert session.program.get(session.state.current_line or 0) or not session.program
    assert len(versions) > 5
    for version in reversed(versions[:-1]):
        user.type("UNDO")
        assert session.program.to_text() == version.to_text()
    assert session.program.to_text() == source and not session.state.unsaved
    user.say(f"REDO {len(versions) - 1}")
    assert session.program.to_text() == versions[-1].to_text()


@pytest.mark.parametrize(
    ("program", "command", "result"),
    [
        ("P=1 / Q=2 / PRINT PORQ", "RENAME P TO W", "W=1 / Q=2 / PRINT W ORQ"),
        ("DEFINT I-N / I=7/2 / PRINT I", "RENAME I TO COUNT", "DEFINT I-N / COUNT%=7/2 / PRINT COUNT%"),
        ("DEFINT I-N / I=7/2 / PRINT I%", "RENAME I TO K", "DEFINT I-N / K=7/2 / PRINT K"),
        ("DEFINT I-N / A=7/2 / PRINT A", "RENAME A TO K", "DEFINT I-N / K!=7/2 / PRINT K!"),
        ('DEFSTR N / N="A" / PRINT N', "RENAME N TO WHO", 'DEFSTR N / WHO$="A" / PRINT WHO$'),
        ("A=1 / A!=A!+1 / PRINT A", "RENAME A TO C", "C=1 / C=C+1 / PRINT C"),
    ],
)
def test_rename_finds_every_spelling_of_a_variable_and_keeps_its_type(program, command, result):
    user = User()
    user.type(*(f"{number}0 {text}" for number, text in enumerate(program.split(" / "), 1)))
    printed = user.type("RUN") + user.wait()
    user.type(command)
    assert [line[3:] for line in user.listing] == result.split(" / ")
    assert user.type("RUN") + user.wait() == printed


def test_a_variable_is_found_where_it_runs_into_a_keyword(user):
    user.type("50 P=1", "60 Q=2", "70 PRINT PORQ")
    assert "70 PRINT PORQ" in user.type("FIND P")


def test_everywhere_asks_before_it_sends_a_jump_astray(user):
    assert "jump in lines 20 and 40" in user.say("CHANGE 40 TO 45 EVERYWHERE")
    assert user.listing == GAME


def test_everywhere_leaves_the_digits_of_a_decimal_alone():
    user = User()
    user.type("10 N=5", '20 PRINT "COSTS 1.5"')
    assert "in 1 line." in user.type("CHANGE 5 TO 6 EVERYWHERE")
    assert user.listing == ["10 N=6", '20 PRINT "COSTS 1.5"']
