import pytest

from spokenbasic.language import Context, LearnedName
from spokenbasic.language.policy import Action, Stake, action_for
from spokenbasic.language.semantics import EXCLUDED, IMPROBABLE, LIKELY, PLAUSIBLE, UNLIKELY, SemanticFilter
from spokenbasic.language.situation import Situation
from tests.recognizer.ideal import hear, parsed, read, recognizer, understood

PROGRAM = (
    "10 dim a(5,5)",
    "20 DEF FNG(X)=X*X",
    "30 INPUT N,B$",
    "40 FORI=1TON",
    "50 FOR J=1 TO N: IF J=Q THEN 205",
)


@pytest.mark.parametrize(
    ("role", "text", "before", "rank"),
    [
        ("line_number", "60", "", LIKELY),
        ("line_number", "20", "", PLAUSIBLE),
        ("line_number", "205", "", PLAUSIBLE),
        ("line_number", "15", "", UNLIKELY),
        ("line_number", "0", "", EXCLUDED),
        ("bare_text", '" "', "60 PRINT ", EXCLUDED),
        ("closed_string", '"GIVE IT 2"', "60 PRINT ", UNLIKELY),
        ("closed_string", '"PLAYER 2"', "60 PRINT ", LIKELY),
        ("closed_string", '"PICK 1 OR 2"', "60 PRINT ", LIKELY),
        ("closed_string", '"WELL DONE EXCLAMATION MARK"', "60 PRINT ", IMPROBABLE),
        ("closed_string", '"PERIOD"', "60 PRINT N;", UNLIKELY),
        ("closed_string", '"PERIOD"', "60 PRINT ", LIKELY),
        ("closed_string", "\"SAY 'NO'PERIOD\"", "60 PRINT ", UNLIKELY),
        ("closed_string", '""', "60 INPUT ", IMPROBABLE),
        ("closed_string", '""', "60 PRINT ", UNLIKELY),
        ("closed_string", '"FROM 1 TO 5, U CAN GAIN POINTS"', "60 PRINT ", UNLIKELY),
        ("closed_string", '"PRESS U TO GO UP"', "60 PRINT ", LIKELY),
        ("assigned", "HASH1", "60 INPUT ", IMPROBABLE),
        ("setting", "IT=4", "", IMPROBABLE),
        ("comment", "REM IT OUT", "10 ", IMPROBABLE),
        ("after_is", "PRIME", "60 IF N=", IMPROBABLE),
        ("remainder_test", " MOD 2=0", "60 IF N+J", EXCLUDED),
        ("variable", "ROUGHLY5", "60 IF N=", IMPROBABLE),
        ("bare_text", '"THE SUM OF A AND B"', "60 PRINT ", IMPROBABLE),
        ("bare_text", '"X EXCEEDED 5"', "60 PRINT ", EXCLUDED),
        ("old_piece", "RUBBISH", "REMOVE ", IMPROBABLE),
        ("keyword_token", "READ", "CHANGE INPUT TO ", LIKELY),
        ("run_on_line", "\n5 END", "60 PRINT 20", IMPROBABLE),
        ("run_on_line", "\n70 END", "60 PRINT 20", LIKELY),
        ("for_range", " TO N", "60 FOR K=N", UNLIKELY),
        ("for_range", " TO N STEP 2", "60 FOR K=1", LIKELY),
        ("opened_file", '"PARENT"', "LOAD ", EXCLUDED),
        ("opened_file", '"BRACKETS"', "LOAD ", EXCLUDED),
        ("opened_file", '"HANGMAN"', "LOAD ", LIKELY),
        ("closed_string", '""', "60 IF B$<>", LIKELY),
        ("short_reply", '"YES"', "60 IF B$=", LIKELY),
        ("short_reply", '"S"', "60 IF B$=", PLAUSIBLE),
        ("short_reply", '"S"', "60 PRINT ", UNLIKELY),
        ("spelling", "GAIN", "SPELL ", LIKELY),
        ("spelling", "GLAIN", "SPELL ", PLAUSIBLE),
        ("spelling", "GL4IN", "SPELL ", UNLIKELY),
        ("variable", "OVER", "60 PRINT 2*", IMPROBABLE),
        ("variable", "Z", "60 PRINT ", UNLIKELY),
        ("variable", "Z", "60 PRINT Z*", LIKELY),
        ("inner_statements", "DATA 20", "60 IF N THEN ", UNLIKELY),
        ("inner_statements", "GOTO 20", "60 IF N THEN ", LIKELY),
        ("target", "30", "60 GOTO ", LIKELY),
        ("target", "900", "60 GOTO ", LIKELY),
        ("target", "13", "60 GOTO ", UNLIKELY),
        ("next_variable", "J", "60 NEXT ", LIKELY),
        ("next_variable", "I", "60 NEXT ", PLAUSIBLE),
        ("next_variable", "I", "45 NEXT ", LIKELY),
        ("next_variable", "I", "60 NEXT J,", LIKELY),
        ("next_variable", "N", "60 NEXT ", IMPROBABLE),
        ("loop_variable", "K", "60 FOR ", LIKELY),
        ("loop_variable", "Y", "60 FOR ", PLAUSIBLE),
        ("assigned", "N", "60 INPUT N,Q,", IMPROBABLE),
        ("assigned", "N", "60 INPUT M,", LIKELY),
        ("assigned", "THE", "60 LET ", UNLIKELY),
        ("comparison", "5<2", "60 IF ", UNLIKELY),
        ("comparison", "N<2", "60 IF ", LIKELY),
        ("comparison", "N<=N", "60 IF ", UNLIKELY),
        ("comparison", "N<N1", "60 IF ", LIKELY),
        ("comparison", "RND<RND", "60 IF ", LIKELY),
        ("closed_string", '"ANOTHER 1?"', "60 PRINT ", UNLIKELY),
        ("closed_string", '"LEVEL 1"', "60 PRINT ", LIKELY),
        ("element", "Z(I)", "60 PRINT ", IMPROBABLE),
        ("element", "Z(I)", "60 LET ", UNLIKELY),
        ("loop_variable", "I", "60 FOR ", UNLIKELY),
        ("variable", "N", "60 PRINT ", LIKELY),
        ("variable", "Q", "60 PRINT ", PLAUSIBLE),
        ("variable", "M", "60 PRINT ", UNLIKELY),
        ("variable", "M", "60 M=1:PRINT ", LIKELY),
        ("variable", "M", "60 M=1-", LIKELY),
        ("variable", "M", "60 M=Q-", UNLIKELY),
        ("variable", "M", "60 M=Q-M*", LIKELY),
        ("variable", "TO", "60 PRINT ", EXCLUDED),
        ("variable", "B", "60 PRINT ", UNLIKELY),
        ("string_variable", "B$", "60 PRINT ", LIKELY),
        ("element", "A(I,FNG(J))", "60 PRINT ", LIKELY),
        ("element", "A(I)", "60 PRINT ", UNLIKELY),
        ("user_function", "FNG", "60 PRINT ", LIKELY),
        ("user_function", "FNJ", "60 PRINT ", UNLIKELY),
    ],
)
def test_ranks(role, text, before, rank):
    assert SemanticFilter(Context(PROGRAM)).rank(role, text, before) is rank


@pytest.mark.parametrize(("later", "rank"), [((), IMPROBABLE), (("20 PRINT ZORP",), UNLIKELY)])
def test_a_name_that_was_only_set_is_expected_before_one_that_sounds_like_it(later, rank):
    context = Context(("10 LET ZORP=1", *later), (LearnedName("ZORP", ("Z", "AO", "R", "P")),))
    assert SemanticFilter(context).rank("variable", "SORT", "30 PRINT ") is rank


@pytest.mark.parametrize("letter", ["B", "D"])
def test_the_program_settles_a_doubtful_letter(letter):
    heard = hear("twenty next B/D.IY", f"10 FOR {letter}=1 TO 9")
    assert heard.text == f"20 NEXT {letter}"
    assert heard.confidence > 0.9


def test_without_semantics_it_stays_in_doubt():
    assert hear("twenty next B/D.IY", "10 FOR D=1 TO 9", semantics=False).confidence < 0.6


def test_what_is_clearly_said_is_taken_however_unlikely():
    assert hear("fifteen go to nine hundred seven", *PROGRAM).text == "15 GOTO 907"


def test_one_misheard_line_does_not_spoil_the_next():
    semantics = SemanticFilter(Context(("10 FOR I=1 TO 9", "20 FOR J=1 TO 9", "13 NEXT K")))
    assert semantics.rank("line_number", "40", "") is LIKELY
    assert hear("forty print a sub i", "10 DIM A(2,2)").text == "40 PRINT A(I)"


def test_faulty_lines_are_no_obstacle():
    assert hear("twenty print x", '10 PRINT "', ")))(((", "", "9" * 5000).text == "20 PRINT X"


@pytest.mark.parametrize(
    ("role", "text", "rank"),
    [
        ("assigned", "TAX", PLAUSIBLE),
        ("assigned", "X", UNLIKELY),
        ("variable", "X", IMPROBABLE),
        ("loop_variable", "J", LIKELY),
        ("bare_text", '"PHOTONOID HEIGHT"', IMPROBABLE),
    ],
)
def test_a_program_of_words_expects_no_new_letters(role, text, rank):
    program = ("10 FOR I=1 TO 9: RATE=I", '20 IF ANSWER$="IS" THEN PRINT RATE')
    assert SemanticFilter(Context(program)).rank(role, text, "30 LET ") is rank


def test_a_further_word_of_the_line_costs_an_edit_less_than_any_other_does():
    situation = Situation(recognizer().task, Context(('10 PRINT "THAT IT EACH MONTH"',)))

    def cost(piece):
        return situation.parser.parses(f"remove {piece}".split())[0].cost

    assert cost("it each month") - cost("it each") < 1 < cost("it each year") - cost("it each")


def test_an_edit_may_name_a_function():
    assert understood("change function n to function r", "10 PRINT FNN(1)") == "CHANGE FNN TO FNR"


def test_the_singular_of_a_name_is_another_name():
    assert understood("forty for hive equals one to hives", "10 INPUT HIVES") == "40 FOR HIVE=1 TO HIVES"


def test_a_name_that_only_the_repeated_line_has_is_not_expected():
    said = "twenty input P.R.AY.S/Z"
    assert hear(said, "10 INPUT PRIZE").text == "20 INPUT PRIZE"
    assert hear(said, "10 INPUT PRIZE", "20 INPUT PRIZE").text == "20 INPUT PRIZE"
    assert hear(said, "20 INPUT PRIZE").text == "20 INPUT PRICE"


def test_a_clear_line_said_again_stays():
    assert hear("twenty input prize", "20 INPUT PRIZE").text == "20 INPUT PRIZE"


def test_a_reading_that_was_turned_down_gives_way_to_a_close_rival():
    first = hear("twenty input EH.M/N").text
    second = hear("twenty input EH.M/N", context=Context(repeated=first)).text
    assert {first, second} == {"20 INPUT M", "20 INPUT N"}


def test_a_line_that_would_overwrite_an_unlike_one_is_less_trusted():
    harmless, harmful = (read("thirty print x", "20 INPUT X", line) for line in ("30 PRINT", "30 RETURN"))
    assert harmless.text == harmful.text == "30 PRINT X" and harmful.confidence < harmless.confidence


def test_open_paren_loads_no_file_unasked_unless_the_folder_has_it():
    for said in ("open parent", "open quote name"):
        assert parsed(said) is None and action_for(Stake.LOSS, read(said).confidence) <= Action.ASK
    assert understood("open parent", files=("parent",)) == 'LOAD "parent"'
    assert understood("load parent") == 'LOAD "PARENT"'


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("ten data one e minus six", "10 DATA 1E-6"),
        ("ten print date dollars", "10 PRINT DATE$"),
        ("save quote circuit unquote comma a", 'SAVE "CIRCUIT"'),
        ("ten print hash browns", None),
        ("ten let hash one equals x", "10 LET HASH1=X"),
        ("ten print the word milk in quotes comma x", '10 PRINT "MILK",X'),
    ],
)
def test_signs_by_other_names_are_never_taken_for_text(said, text):
    assert understood(said, "5 LET X=1") == text
