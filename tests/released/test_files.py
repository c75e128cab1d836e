"""What users stored with the released commit opens whole."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from spokenbasic.acoustic.profiles import FOLDER_VARIABLE, read_profile
from spokenbasic.audio import read_utterance
from spokenbasic.basic import Program
from spokenbasic.evaluation import read_manifest
from spokenbasic.language import Recognizer
from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.lexicon.notation import format_variant
from spokenbasic.recognizer import Options
from spokenbasic.settings import Settings, read_settings
from tests.cli.commands import json_lines, spokenbasic

FILES = Path(__file__).parent / "files"
READ_ALOUD = [Path(__file__).parents[1] / "enrolment" / "clips" / f"{number}.ogg" for number in range(1, 5)]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A copy, since using a profile may write beside it."""
    copy = shutil.copytree(FILES, tmp_path / "files")
    monkeypatch.setenv(FOLDER_VARIABLE, str(copy))
    monkeypatch.setenv("SPOKENBASIC_STATE", str(tmp_path / "state"))
    return copy


def test_a_program_lists_and_runs_as_it_did():
    path = FILES / "program.bas"
    assert Program.from_file(path).to_text() == path.read_text(encoding="utf-8")
    assert spokenbasic("run", path, typed="Ann\n").stdout == "Name? \nHello, Ann 14       合計\n"


def test_a_program_is_saved_again_unchanged(folder):
    spokenbasic("--no-mic", "program.bas", typed="SAVE copy\n", cwd=folder)
    assert (folder / "copy.bas").read_text("utf-8") == (FILES / "program.bas").read_text("utf-8")


def test_a_manifest_keeps_every_field():
    first, second, third = read_manifest(FILES / "manifest.jsonl").clips
    assert [clip.audio for clip in (first, second)] == [FILES / "a.wav", FILES / "clips" / "b.ogg"]
    assert (first.text, first.words) == ('10 PRINT "café"', "ten print quote café end quote")
    assert (first.speaker, first.session, first.kind, first.reject) == ("ann", "monday", "plain", False)
    assert (second.slots, second.speaker) == (("large", "iced coffee"), "7")
    assert (third.name, third.text, third.reject) == ("c.flac", None, True)


def test_settings_keep_every_value():
    settings = read_settings(FILES / "settings.toml")
    assert settings == Settings(device="USB", profile="ana", language="ja", pause=0.8, sleep_after=300)


def test_a_lexicon_keeps_every_variant():
    graphs = Lexicon("en", FILES / "lexicon.txt").own_words
    assert {word: list(map(format_variant, graph)) for word, graph in graphs.items()} == {
        "zorp": ["Z AO R P"],
        "route": ["R UW T", "R AW T +1.5"],
        "twenty": ["T W EH|AH:2 N T|-:1 IY{20,400}"],
        "1,000": ["TH AW Z AH N D"],
        "café": ["K AE F EY"],
        "close": ["K L OW Z"],
    }


@pytest.mark.parametrize("name", ["neural", "classic"])
def test_a_profile_keeps_every_line_and_its_sound(name, folder):
    profile = read_profile(name)
    assert (profile.lang, profile.front_end, profile.features) == ("en", name, "filterbank")
    assert [" ".join(line.words) for line in profile.lines] == [
        "ten dimension a open paren fifty close paren",
        "twenty input b comma c comma d",
        "thirty let e equals b plus c minus d",
        "forty for i equals one to nineteen step two",
    ]
    assert " ".join(profile.lines[1].phones) == "T W EH N T IY IH N P UH T B IY K AA M AH S IY K AA M AH D IY"
    for line, clip in zip(profile.lines, READ_ALOUD, strict=True):
        assert np.corrcoef(line.samples, read_utterance(clip))[0, 1] > 0.999


@pytest.mark.parametrize("name", ["neural", "classic"])
def test_a_profile_is_fitted_to_todays_model_and_used(name, folder):
    # What was fitted to another model is of no use, and must not be in the way.
    shutil.copy(folder / "voice-classic.fit", folder / "voice-neural.fit")
    done = spokenbasic("transcribe", "--json", "--front-end", name, "--profile", name, READ_ALOUD[3])
    assert "error" not in json_lines(done.stdout)[0] and done.stderr == ""
    plain, personal = (
        Recognizer(Options(front_end=name, profile=profile)).front_end.segments(read_utterance(READ_ALOUD[3]))
        for profile in (None, name)
    )
    assert np.isfinite(personal.costs).all() and not np.array_equal(plain.costs, personal.costs)
    assert (folder / f"voice-{name}.zip").read_bytes() == (FILES / f"voice-{name}.zip").read_bytes()
