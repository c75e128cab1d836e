import subprocess

import pytest

from tests.audio.forms import (
    FAULTY,
    FROM_PHONES,
    LINE,
    SAME_SOUND,
    SAME_WORDS,
    encoded,
    hiss,
    save,
    silence,
    speech,
)
from tests.cli.commands import CLIPS, COMMAND, json_lines, spokenbasic

PROGRAM = [CLIPS / "program" / f"rms-{number}.ogg" for number in (10, 20, 30)]
TALK = CLIPS / "talk" / "weather.ogg"
FORMS = SAME_SOUND | SAME_WORDS | FROM_PHONES


@pytest.fixture(scope="module")
def mixed_batch(tmp_path_factory):
    """One run over the faulty files and then the sound ones: the results by name, and stderr."""
    folder = tmp_path_factory.mktemp("forms")
    makers = {name: make for name, (make, _) in FAULTY.items()} | FORMS
    for name, make in makers.items():
        save(folder, name, make())
    done = spokenbasic("transcribe", "--json", *makers, cwd=folder, status=1)
    results = json_lines(done.stdout)
    assert [result["audio"] for result in results] == list(makers)
    return dict(zip(makers, results, strict=True)), done.stderr


@pytest.mark.parametrize("name", FORMS)
def test_every_form_of_a_recording_gives_its_line(name, mixed_batch):
    assert mixed_batch[0][name]["text"] == LINE


@pytest.mark.parametrize("name", FAULTY)
def test_a_faulty_file_is_named_with_its_cause(name, mixed_batch):
    results, errors = mixed_batch
    assert results[name]["text"] is None
    assert FAULTY[name][1] in results[name]["error"]
    assert f"spokenbasic: {results[name]['error']}" in errors.splitlines()


def test_nothing_else_reaches_stderr(mixed_batch):
    assert [line for line in mixed_batch[1].splitlines() if not line.startswith("spokenbasic: ")] == []


def test_there_is_one_line_a_file_whatever_happens():
    done = spokenbasic("transcribe", PROGRAM[0], "gone.wav", TALK, PROGRAM[2], status=1)
    assert done.stdout.splitlines() == ["10 LET X=5", "", "", "30 GOTO 10"]
    assert "gone.wav: no such file" in done.stderr
    assert "weather.ogg: rejected" in done.stderr


def test_json_has_the_documented_fields():
    (result,) = json_lines(spokenbasic("transcribe", "--json", PROGRAM[1]).stdout)
    assert list(result) == ["audio", "text", "words", "confidence", "rejected", "alternatives"]
    assert (result["words"], result["rejected"]) == ("twenty print x times seven", False)
    assert 0.5 < result["confidence"] <= 1
    for other in result["alternatives"]:
        assert list(other) == ["text", "words", "confidence"]
        assert other["text"] != LINE


def test_a_rejection_is_a_result_with_a_reason(tmp_path):
    sounds = {"silence": silence(2), "hiss": hiss(2, 0.1), "blip": speech()[8000:8010]}
    files = [save(tmp_path, f"{name}.wav", encoded(samples)) for name, samples in sounds.items()]
    results = json_lines(spokenbasic("transcribe", "--json", TALK, *files).stdout)
    assert [(each["text"], each["words"], each["rejected"]) for each in results] == [(None, None, True)] * 4
    assert all(each["reason"] and "understood" in each for each in results)


@pytest.mark.parametrize(("flags", "name"), [([], "COUNT"), (["--session"], "KOUNT")])
def test_in_a_session_a_name_is_written_as_it_was_spelled_before(flags, name):
    done = spokenbasic("transcribe", *flags, "10.ogg", "20.ogg", cwd=CLIPS / "spelled")
    assert done.stdout.splitlines() == ["10 INPUT KOUNT", f"20 PRINT {name}"]


def test_a_users_grammar_gives_its_words():
    done = spokenbasic("transcribe", "--grammar", "grammar.lark", "coffee.ogg", cwd=CLIPS / "drinks")
    assert done.stdout == "a large coffee please\n"


def test_a_faulty_grammar_gives_file_and_line(tmp_path):
    (tmp_path / "g.lark").write_text('start: size\nsize: "small" | lrage\n')
    done = spokenbasic("transcribe", "--grammar", "g.lark", *PROGRAM, cwd=tmp_path, status=1)
    assert done.stderr.startswith("spokenbasic: g.lark:2: ")
    assert done.stdout == ""


def test_a_folder_means_its_recordings_in_the_order_of_their_numbers(tmp_path):
    (tmp_path / "lines" / "more").mkdir(parents=True)
    (tmp_path / "empty").mkdir()
    for name, clip in zip(["9.ogg", "10.OGG", "more/1.ogg"], PROGRAM, strict=True):
        save(tmp_path / "lines", name, clip.read_bytes())
    for name in ("notes.txt", "._9.ogg"):
        save(tmp_path / "lines", name, b"not sound")
    done = spokenbasic("transcribe", "lines", "empty", cwd=tmp_path, status=1)
    assert done.stdout.splitlines() == ["10 LET X=5", LINE, "30 GOTO 10", ""]
    assert done.stderr == "spokenbasic: empty: no recordings in this folder\n"


@pytest.mark.parametrize("name", ["open-length.wav", "memo.m4a"])
def test_a_dash_reads_a_pipe(name):
    done = subprocess.run([*COMMAND, "transcribe", "--json", "-"], input=FORMS[name](), capture_output=True)
    assert [(each["audio"], each["text"]) for each in json_lines(done.stdout)] == [("-", LINE)]


def test_a_dash_reads_a_redirected_file():
    with PROGRAM[1].open("rb") as file:
        assert subprocess.check_output([*COMMAND, "transcribe", "-"], stdin=file, text=True) == f"{LINE}\n"


def test_a_fault_in_standard_input_is_named():
    assert "standard input: the file is empty" in spokenbasic("transcribe", "-", status=1).stderr
    assert "only once" in spokenbasic("transcribe", "-", "-", status=2).stderr
