import re

import pytest

from tests.cli.commands import CLIPS, json_lines, spokenbasic

LINE = CLIPS / "program" / "rms-20.ogg"


def first_clip(folder):
    entry = json_lines((CLIPS / folder / "manifest.jsonl").read_text())[0]
    return CLIPS / folder / entry["audio"], entry


def test_shows_each_stage_and_draws_them(tmp_path):
    clip, entry = first_clip("program")
    printed = spokenbasic("explain", clip, "--plot", tmp_path / "line.png").stdout
    assert re.search(r"first +second +ratio", printed)
    best_path = re.findall(r"^\* +(\S+)", printed, re.MULTILINE)
    assert best_path == ["(start)", *entry["words"].split()]
    assert printed.startswith(f"Result: {entry['text']} ")
    headings = ["Decided by", "Candidates", "Segments", "Words", "Search tree"]
    assert re.findall(f"^({'|'.join(headings)}) ?[(:]", printed, re.MULTILINE) == headings
    assert (tmp_path / "line.png").read_bytes().startswith(b"\x89PNG")


def test_says_why_talk_is_rejected():
    printed = spokenbasic("explain", first_clip("talk")[0]).stdout
    assert printed.startswith("Rejected: it does not fit the grammar")
    assert (
        "Decided by: (talk, not meant for us) leads" in printed and "The decoder with no grammar" in printed
    )


def test_shows_why_the_words_that_were_meant_lost():
    printed = spokenbasic("explain", LINE, "--meant", "Twenty print X times nine.").stdout
    heading, table = printed.split("\nMeant: ")[1].split("\n\n")[0].split("\n", 1)
    assert re.fullmatch(r"20 PRINT X\*7 leads 20 PRINT X\*9 by \d+\.\d nats", heading)
    assert re.search(r"^phones +[\d. ]+\+\d", table, re.MULTILINE)


@pytest.mark.parametrize(
    ("meant", "verdict"),
    [("twenty print x times seven", "did not lose"), ("lovely weather today", "gives no line or command")],
)
def test_says_so_if_the_words_that_were_meant_won_or_mean_nothing(meant, verdict):
    assert f'Meant: "{meant}" {verdict}' in spokenbasic("explain", LINE, "--meant", meant).stdout


def test_a_picture_that_cannot_be_written_is_named(tmp_path):
    done = spokenbasic("explain", first_clip("program")[0], "--plot", tmp_path / "no" / "line.png", status=1)
    assert "line.png: the picture cannot be written" in done.stderr
