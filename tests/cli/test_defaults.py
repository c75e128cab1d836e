"""The settings file, through the real commands."""

from pathlib import Path

import pytest

from tests.cli.commands import CLIPS, spokenbasic

ENGLISH = CLIPS / "program" / "rms-10.ogg"
SESSIONS = Path(__file__).parents[2] / "examples" / "sessions"
JAPANESE = SESSIONS / "japanese" / "audio" / "0001.ogg"


@pytest.fixture
def settings(tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENBASIC_SETTINGS", str(tmp_path / "settings.toml"))
    monkeypatch.setenv("SPOKENBASIC_STATE", str(tmp_path))
    return (tmp_path / "settings.toml").write_text


def test_the_language_is_given_once_and_a_flag_wins(settings):
    settings('language = "ja"\ndevice = "no such microphone"')
    assert spokenbasic("--audio", JAPANESE).stdout.startswith("10 ")
    assert spokenbasic("transcribe", JAPANESE).stdout.startswith("10 ")
    assert spokenbasic("transcribe", ENGLISH, "--lang", "en").stdout.startswith("10 ")
    assert spokenbasic("transcribe", ENGLISH, "--no-settings").stdout.startswith("10 ")


@pytest.mark.parametrize(
    ("text", "cause"), [("pause = slow", "not TOML"), ('profile = "nobody"', "there is no profile 'nobody'")]
)
def test_a_faulty_file_is_named_and_the_defaults_are_used(settings, text, cause):
    settings(f'language = "ja"\n{text}')
    done = spokenbasic("transcribe", ENGLISH)
    assert done.stdout.startswith("10 ")
    assert f"settings.toml, line 2: {cause}" in done.stderr and "default settings are used" in done.stderr


@pytest.mark.parametrize("command", ["replay", "eval"])
def test_measuring_never_reads_the_file(settings, command):
    settings("not TOML at all")
    assert "settings" not in spokenbasic(command, SESSIONS / "japanese", "--lang", "ja").stderr


@pytest.mark.parametrize("value", ["0", "nan", "slow", "60"])
def test_a_pause_out_of_range_is_wrong_usage(value):
    assert "--pause" in spokenbasic("--no-mic", "--pause", value, status=2).stderr
