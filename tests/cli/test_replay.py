"""Which models a replay hears with."""

import json
import shutil
from pathlib import Path

from tests.session.scripted import spokenbasic

SPOKEN = Path(__file__).parents[1] / "released" / "sessions" / "spoken"


def test_a_session_that_the_large_model_heard_replays_without_it_and_says_so(tmp_path):
    session = shutil.copytree(SPOKEN, tmp_path / "session")
    header, *events = map(json.loads, (session / "session.jsonl").read_text().splitlines())
    spoken = next(event for event in events if event["event"] == "spoken")
    header["options"]["model"] = spoken["heard"]["model"] = "both"
    (session / "session.jsonl").write_text(f"{json.dumps(header)}\n{json.dumps(spoken)}\n")
    done = spokenbasic("replay", session)
    assert done.stderr.count("models get large") == 1 and "1 utterance, no differences" in done.stdout
