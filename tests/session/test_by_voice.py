"""The dialogue end to end: the real command and recogniser, hearing clearly spoken clips."""

from pathlib import Path

from spokenbasic.acoustic.profiles import profile_names
from spokenbasic.audio import read_audio
from spokenbasic.enrolment.checking import Checker
from spokenbasic.enrolment.sources import from_clips
from spokenbasic.evaluation import Clip
from spokenbasic.language import Alternative, Recognition, Recognizer, Rejection
from spokenbasic.session import Session
from spokenbasic.session.replay import rerun
from spokenbasic.sessions import read_session
from tests.session.recordings import EXAMPLES, clip, recording
from tests.session.rig import Terminal
from tests.session.scripted import spokenbasic


def test_the_tutorial_is_taken_by_voice(folder):
    said = recording(
        "teach me",
        "ten print hello world",
        4,
        "run",
        "change world to friend",
        4,
        "run",
        "save as hello",
        "yes",
    )
    done = spokenbasic("--audio", said)
    assert "That is the whole lesson" in done.stderr and " FRIEND\n" in done.stdout
    assert (folder / "hello.bas").read_text().endswith(' FRIEND"\n')


def test_the_tutorial_is_offered_at_the_first_launch_only(folder, microphone):
    offered = []
    for _ in range(2):
        with Terminal([], folder, microphone.environment) as terminal:
            terminal.expect_status('say "teach me"')
            offered.append(any("New here?" in line for line in terminal.lines))
    assert offered == [True, False]


def test_the_large_model_is_offered_once(folder, microphone):
    (folder.parent / "state" / "large-model-offered").unlink()
    for hint in ('say "yes"', 'say "teach me"'):
        with Terminal([], folder, microphone.environment) as terminal:
            terminal.expect_status(hint)


def test_a_number_is_said_a_digit_at_a_time():
    said = recording("thirty go to", "three", "oh", "seven", 4, "list")
    assert spokenbasic("--audio", said).stdout.splitlines()[-1] == "30 GOTO 307"


def test_a_key_is_said_to_inkey_and_the_session_replays():
    Path("a.bas").write_text('10 K$=INKEY$:IF K$="" THEN 10\n20 PRINT "GOT ";K$\n')
    assert "GOT 7" in spokenbasic("a.bas", "--audio", recording("run", "seven"), "--record", "s").stdout
    assert spokenbasic("replay", "s").returncode == 0


def test_learn_my_voice_makes_a_profile_of_the_session_and_uses_it(tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENBASIC_PROFILES", str(tmp_path / "profiles"))
    said = recording(
        "ten let x equals three", 4, "twenty print x", 4, "list", "run", "learn my voice", "list"
    )
    assert (
        "Start with --record" in spokenbasic("--audio", recording("learn my voice", name="alone.wav")).stderr
    )
    assert "Learned your voice" in spokenbasic("--audio", said, "--record", "s").stderr
    assert profile_names() == ["my-voice"]
    assert [each.profile for each in read_session("s").utterances[-2:]] == [None, "my-voice"]


def test_a_corrected_line_is_enrolled_though_no_reading_gave_it():
    class Mishearing(Recognizer):
        def recognize(self, audio, context):
            return Recognition("10 LET X=8", "ten let x equals eight", 1.0)

    recognizer, skipped = Mishearing(), []
    corrected = Clip(clip("ten let x equals three"), text="10 LET X=3")
    [take] = from_clips([corrected], recognizer, Checker(recognizer.options), skipped.append)
    assert (take.prompt.words, skipped) == ("ten let x equals three", []) and take.slack() > 0


def test_yes_is_listened_for_after_a_rejection_that_offers_a_line():
    class Hesitant:
        def recognize(self, audio, context):
            if context.may_answer:
                return Recognition("YES", "yes", 1.0)
            return Recognition(
                None, None, 0, reason=Rejection.NO_MATCH, suggestion=Alternative("20 END", "", 0)
            )

        def __getattr__(self, name):
            return lambda *arguments: ()

    session = Session(lambda event: None, recognizer=Hesitant())
    session.play([read_audio(recording("twenty print x", "yes"))])
    assert session.program.to_text() == "20 END\n"


def test_the_editing_example_leaves_the_edited_program():
    again = rerun(read_session(EXAMPLES / "sessions" / "editing"))
    assert again.output.split() == ["3", "-18", "4"] and "30 PRINT 2*TOTAL\n" in again.listing
