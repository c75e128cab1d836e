import re

from tests.cli.commands import CLIPS, json_lines, spokenbasic


def first_clip(folder):
    entry = json_lines((CLIPS / folder / "manifest.jsonl").read_text())[0]
    return CLIPS / folder / entry["audio"], entry


def test_shows_each_stage_and_draws_them(tmp_path):
    clip, entry = first_clip("program")
    printed = spokenbasic("explain", clip, "--plot", tmp_path / "line.png").stdout
    assert re.search(r"first +second +ratio", printed)
    best_path = re.findall(r"^\* +(\S+)", printed, re.MULTILINE)
    assert best_path == ["(start)", *entry["words"].split()]
    assert f"Result: {entry['text']} " in printed
    assert (tmp_path / "line.png").read_bytes().startswith(b"\x89PNG")


def test_says_why_talk_is_rejected():
    assert "Rejected: it does not fit the grammar" in spokenbasic("explain", first_clip("talk")[0]).stdout


def test_a_picture_that_cannot_be_written_is_named(tmp_path):
    done = spokenbasic("explain", first_clip("program")[0], "--plot", tmp_path / "no" / "line.png", status=1)
    assert "line.png: the picture cannot be written" in done.stderr
