"""`--pause` and `--sleep-after`, through the real command."""

from pathlib import Path

from spokenbasic.sessions import read_session
from tests.session.recordings import recording
from tests.session.scripted import spokenbasic


def test_a_slow_speaker_is_waited_for(monkeypatch):
    said = recording("ten let x equals three", 3, "plus four")
    Path("settings.toml").write_text("pause = 2.5")
    monkeypatch.setenv("SPOKENBASIC_SETTINGS", "settings.toml")
    assert spokenbasic("--audio", said).stdout == "10 LET X=3+4\n"
    assert spokenbasic("--audio", said, "--pause", "0.5").stdout.startswith("10 LET X=3\n")


def test_left_alone_it_sleeps_though_others_talk_and_the_session_replays():
    talk = ["the weather was lovely all"] * 3
    said = recording("ten let x equals three", *talk, "twenty print x", "start listening", "list")
    done = spokenbasic("--audio", said, "--sleep-after", 6, "--record", "s")
    assert done.stdout == "10 LET X=3\nWAKE\nLIST\n10 LET X=3\n"
    assert 'Nothing was said or typed for 6 s. Say "start listening"' in done.stderr
    assert "20 PRINT X" not in [each.text for each in read_session("s").utterances]
    assert spokenbasic("replay", "s").returncode == 0


def test_it_stays_awake_while_a_program_waits_for_a_reply():
    Path("a.bas").write_text("10 INPUT X\n20 PRINT X*6\n")
    done = spokenbasic("a.bas", "--audio", recording("run", 10, "seven"), "--sleep-after", 5)
    assert " 42" in done.stdout
