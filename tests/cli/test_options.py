from pathlib import Path

import pytest

from tests.cli.commands import CLIPS, json_lines, spokenbasic

CLIP = CLIPS / "program" / "rms-10.ogg"
SESSION = Path(__file__).parents[2] / "examples" / "sessions" / "japanese"
CLASSIC = ("--front-end", "classic")
ADVICE = "spokenbasic enroll NAME"


def test_the_classic_front_end_without_a_profile_points_to_enroll_and_leaves_json_clean():
    done = spokenbasic("transcribe", "--json", *CLASSIC, "--lang", "ja", CLIP, CLIP)
    assert done.stderr.count(f"{ADVICE} --lang ja --front-end classic") == 1
    assert len(json_lines(done.stdout)) == 2


@pytest.mark.parametrize(
    "arguments",
    [("explain", "gone.wav"), ("eval", "gone"), ("--audio", "gone.wav"), ("replay", SESSION, SESSION)],
)
def test_every_command_that_listens_says_so_once(arguments):
    assert spokenbasic(*arguments, *CLASSIC, status=1).stderr.count(ADVICE) == 1


@pytest.mark.parametrize(
    ("arguments", "status"),
    [(("enroll", "--list"), 0), (("--no-mic",), 0), (("transcribe", CLIP, "--profile", "nobody"), 1)],
)
def test_it_is_not_said_where_it_does_not_apply(arguments, status, tmp_path):
    done = spokenbasic(*arguments, *CLASSIC, status=status, SPOKENBASIC_STATE=str(tmp_path))
    assert ADVICE not in done.stderr
