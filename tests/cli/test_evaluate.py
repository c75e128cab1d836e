import json
import shutil
import sys

import numpy as np
import pytest

from tests.audio.forms import encoded, hiss, save, silence, speech
from tests.cli.commands import CLIPS, COMMAND, spokenbasic


def report(*arguments, **keywords):
    return json.loads(spokenbasic("eval", "--json", *arguments, **keywords).stdout)


@pytest.fixture
def mislabelled(tmp_path):
    """The program's six clips, with one word of one reference changed."""
    manifest = shutil.copytree(CLIPS / "program", tmp_path / "clips") / "manifest.jsonl"
    manifest.write_text(manifest.read_text().replace("X=5", "X=9", 1).replace("five", "nine", 1))
    return manifest


def test_the_report_gives_figures_speakers_kinds_confusions_and_mistakes(mislabelled):
    lines = [
        " ".join(line.split()) for line in spokenbasic("eval", "--mistakes", mislabelled).stdout.splitlines()
    ]
    assert "sentence accuracy 83.3% 5 of 6; 95% interval 43.6% to 97.0%" in lines
    assert {"rms 3 2 1 0 0", "slt 3 3 0 0 0", "jump 2 100.0% 100.0% 100.0%", "nine five 1"} <= set(lines)
    assert "said 10 LET X=9" in lines
    for start in ("word accuracy 96.4% 27 of 28", "top-3 accuracy", "nodes expanded", "real-time factor"):
        assert any(line.startswith(start) for line in lines), start


@pytest.mark.parametrize(
    ("floor", "status"),
    [("--floor=83%", 0), ("--floor=0.84", 1), ("--word-floor=96", 0), ("--word-floor=97", 1)],
)
def test_a_floor_sets_the_exit_status(floor, status, mislabelled):
    done = spokenbasic("eval", floor, mislabelled, status=status)
    assert ("below the floor" in done.stderr) == bool(status)


def test_each_set_has_its_own_grammar():
    basic, drinks = report(CLIPS / "program", CLIPS / "drinks")["sets"]
    assert (basic["accuracy"], drinks["accuracy"]) == (1, 1)
    assert [each["text"] for each in drinks["results"]] == ["a large coffee please", "a small orange juice"]
    assert basic["nodes_expanded"] > 0
    assert basic["real_time_factor"] > 0


def test_a_chosen_grammar_comes_before_the_sets(tmp_path):
    (tmp_path / "tea.lark").write_text('start: "a large tea please"')
    (drinks,) = report("--grammar", tmp_path / "tea.lark", "--no-rejection", CLIPS / "drinks")["sets"]
    assert drinks["results"][0]["text"] == "a large tea please"


def test_sets_that_should_be_rejected_give_the_share_accepted():
    sets = report("--expect-rejection", CLIPS / "talk", CLIPS / "drinks", CLIPS / "program")["sets"]
    assert [each["wrongly_accepted"]["value"] for each in sets] == [0, 0, 1]


def test_a_kind_is_scored_in_the_context_of_its_whole_session():
    (said,) = report("--kind=said", CLIPS / "spelled")["sets"]
    assert [each["text"] for each in said["results"]] == ["20 PRINT KOUNT"]


def test_the_context_is_what_was_recognised_and_not_the_reference(tmp_path):
    manifest = shutil.copytree(CLIPS / "spelled", tmp_path / "clips") / "manifest.jsonl"
    manifest.write_text(manifest.read_text().replace("KOUNT", "COUNT"))
    assert report(manifest)["sets"][0]["results"][1]["text"] == "20 PRINT KOUNT"


def test_noise_lowers_the_score_and_is_the_same_for_any_number_of_jobs(tmp_path):
    noise = save(tmp_path, "noise.wav", encoded(hiss(5, 0.1)))

    def results(*arguments):
        return report("--noise", noise, *arguments, CLIPS / "program")["sets"][0]["results"]

    assert results("--snr=5") == results("--snr=5", "--jobs=2") != results("--snr=5", "--seed=1")
    assert "right" not in {each["outcome"] for each in results("--snr=-30")}


def test_an_unreadable_clip_is_named_and_the_others_are_done(mislabelled):
    (mislabelled.parent / "slt-10.ogg").write_bytes(b"")
    done = spokenbasic("eval", "--json", mislabelled, status=1)
    outcomes = json.loads(done.stdout)["sets"][0]["outcomes"]
    assert (outcomes["right"], outcomes["unreadable"]) == (4, 1)
    assert f"{mislabelled}:4: {mislabelled.parent / 'slt-10.ogg'}: the file is empty" in done.stderr


def test_a_faulty_grammar_is_reported_from_a_worker_too(mislabelled):
    mislabelled.with_name("grammar.lark").write_text('start: "a"\n\nword: (')
    assert "grammar.lark:3: " in spokenbasic("eval", "--jobs=2", mislabelled, status=1).stderr


@pytest.mark.parametrize(
    ("option", "status", "message"),
    [
        ("--snr=10", 2, "--noise and --snr go together"),
        ("--floor=high", 2, "not a percentage"),
        ("--kind=names", 1, "its kinds: jump, plain"),
    ],
)
def test_wrong_options_are_explained(option, status, message):
    assert message in spokenbasic("eval", option, CLIPS / "program", status=status).stderr


def test_a_recorded_session_is_a_manifest(tmp_path):
    lines = [part for name in ("rms-10", "rms-20") for part in (speech(name), silence(1.5))]
    recording = save(tmp_path, "lines.wav", encoded(np.concatenate(lines)))
    state = {"HOME": str(tmp_path), "XDG_STATE_HOME": str(tmp_path), "XDG_DATA_HOME": str(tmp_path)}
    spokenbasic("--audio", recording, "--record", tmp_path / "session", **state)
    with open(tmp_path / "session" / "session.jsonl", "r+") as log:
        last = [entry for entry in map(json.loads, log) if entry.get("event") == "spoken"][-1]
        correction = {
            "event": "correction",
            "utterance": last["number"],
            "by": "retype",
            "text": "20 PRINT X*11",
        }
        log.write(json.dumps(correction) + "\n")
    (session,) = report(tmp_path / "session")["sets"]
    assert [each["outcome"] for each in session["results"]] == ["right", "one_wrong"]
    assert session["confusions"] == [{"said": "11", "heard": "7", "count": 1}]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress():
    import pexpect

    terminal = pexpect.spawn(COMMAND[0], [*COMMAND[1:], "eval", "."], cwd=CLIPS / "program", timeout=120)
    shown = terminal.read().decode()
    assert shown.index("0/6") < shown.index("sentence accuracy")
