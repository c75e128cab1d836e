"""`--audio` and `replay`: the real command, recogniser and speech."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from spokenbasic.audio import SAMPLE_RATE, read_audio, write_audio
from spokenbasic.session.replay import rerun
from spokenbasic.sessions import find_sessions, read_session
from tests.session.recordings import EXAMPLES, recording
from tests.session.scripted import spokenbasic


def played(*phrases, program=None, arguments=()):
    if program:
        Path("a.bas").write_text(program)
    done = spokenbasic(*["a.bas"] * bool(program), "--audio", recording(*phrases), *arguments)
    assert done.returncode == 0
    return done


def test_the_demo_dictates_a_program_and_runs_it():
    lines = spokenbasic("--audio", EXAMPLES / "demo.ogg").stdout.splitlines()
    assert lines[:7] == [
        '10 PRINT "HELLO WORLD"',
        "20 FOR X=1 TO 5",
        "30 PRINT X,X*X",
        "40 NEXT X",
        "50 END",
        "RUN",
        "HELLO WORLD",
    ]
    assert [line.split() for line in lines[7:]] == [[str(x), str(x * x)] for x in range(1, 6)]


def test_a_line_said_in_three_parts_is_shown_recorded_and_run_as_one():
    done = played(
        "ten let x equals", 3, "three", "plus four", "twenty print x", "run", arguments=["--record", "s"]
    )
    assert done.stdout == "10 LET X=3+4\n20 PRINT X\nRUN\n 7 \n"
    assert [each.text for each in read_session("s").utterances] == ["10 LET X=3+4", "20 PRINT X", "RUN"]
    assert spokenbasic("replay", "s").returncode == 0


def test_talk_and_half_a_line_are_not_stored_and_no_audio_is_kept_unasked(folder):
    done = played("the weather was lovely all", "thirty go to", 10, "twenty print x", "list")
    assert done.stdout == "20 PRINT X\nLIST\n20 PRINT X\n"
    assert 'unfinished. Understood "thirty go to". Next could be:' in done.stderr
    assert [path.name for path in folder.parent.rglob("*") if path.is_file()] == ["said.wav"]


def test_input_takes_the_next_utterance_however_long_the_program_computes_first():
    program = "10 FOR I=1 TO 1000000:NEXT\n20 INPUT X\n30 PRINT X*6\n"
    assert played("run", "seven", program=program).stdout == "RUN\n? 7\n 42 \n"


def test_an_endless_program_is_stopped_by_voice_at_the_same_place_every_time():
    program = "10 N=N+RND\n20 IF INT(N/5000)>K THEN K=K+1: PRINT N\n30 GOTO 10\n"
    first, second = (played("run", "stop the program", program=program) for _ in range(2))
    assert "Interrupted in line" in first.stderr and "recording ended" not in first.stderr
    assert first.stdout == second.stdout and len(first.stdout.splitlines()) > 5


@pytest.mark.parametrize(
    ("program", "doing"), [("10 GOTO 10\n", "still running"), ("10 INPUT X\n", "waiting")]
)
def test_a_program_that_outlasts_the_recording_ends_with_a_message(program, doing):
    assert f"The recording ended while the program was {doing}" in played("run", program=program).stderr


def test_asleep_nothing_acts_and_nothing_is_recorded():
    phrases = ("stop listening", "twenty print x", "start listening", "list")
    done = played(*phrases, arguments=["--record", "s"])
    assert done.stdout == "SLEEP\nWAKE\nLIST\n" and "There is no program" in done.stderr
    assert len(list(Path("s/audio").iterdir())) == 2


def test_help_gives_examples_and_new_is_confirmed_by_voice():
    done = played("what can i say", "twenty print x", "new program", "yes", "list")
    assert "scratch that" in done.stdout and done.stdout.endswith("NEW\nYES\nLIST\n")


def test_speech_past_the_limit_is_refused_and_listening_goes_on():
    word = read_audio(recording("twenty print x"))
    loud = word[np.convolve(np.abs(word), np.ones(800) / 800, "same") > 0.003]
    endless = np.tile(loud, 61 * SAMPLE_RATE // len(loud) + 1)
    write_audio("long.wav", np.concatenate([endless, read_audio(recording(4, "list"))]))
    done = spokenbasic("--audio", "long.wav")
    assert "too long" in done.stderr and "LIST" in done.stdout


def test_a_file_that_is_not_audio_is_named_and_starts_no_session(folder):
    Path("said.wav").write_text("hello")
    done = spokenbasic("--audio", "said.wav", "--record", "s")
    assert done.returncode == 1 and "said.wav: not an audio file" in done.stderr
    assert not Path("s").exists()


def test_the_example_sessions_replay_without_differences():
    sessions = find_sessions(EXAMPLES)
    done = spokenbasic("replay", *sessions)
    assert (done.returncode, done.stdout.count("no differences"), len(sessions)) == (0, 5, 5), done.stdout


def test_the_corrections_example_leaves_the_corrected_program():
    again = rerun(read_session(EXAMPLES / "sessions" / "corrections"))
    assert (again.listing, again.output) == ("10 LET X=3+4\n20 PRINT X*7\n30 IF X>9 THEN 20\n", " 49 \n")


def test_replay_shows_what_differs_and_exits_1():
    session = read_session(shutil.copytree(EXAMPLES / "sessions" / "corrections", "s"))
    shutil.copy(session.utterances[-1].audio, session.utterances[0].audio)
    session.utterances[1].audio.unlink()
    done = spokenbasic("replay", "s")
    assert done.returncode == 1
    assert "  - 10 LET X=3+4\n  + RUN\n" in done.stdout and "unreadable" in done.stdout
    assert done.stdout.endswith("2 differences\n")


def test_eval_takes_a_session_with_the_corrections_as_the_truth():
    done = spokenbasic("eval", EXAMPLES / "sessions" / "corrections", "--json")
    assert "20 PRINT X*7" in json.dumps(json.loads(done.stdout))
