import pytest

from spokenbasic.errors import SpokenBasicError
from spokenbasic.settings import Settings, read_settings, settings_path

VERSION_1 = """\
version = 1
device = "Café USB"
profile = "ana"
language = "ja"
pause = 0.8
sleep_after = 120
"""
MEANT = Settings("Café USB", "ana", "ja", 0.8, 120)


def read(tmp_path, data):
    (tmp_path / "settings.toml").write_bytes(data.encode() if isinstance(data, str) else data)
    return read_settings(tmp_path / "settings.toml")


@pytest.mark.parametrize(
    "data",
    [
        VERSION_1,
        VERSION_1.replace(" USB", "\u00a0USB"),
        VERSION_1.encode("utf-8-sig"),
        VERSION_1.replace("\n", "\r\n").encode("utf-16"),
        VERSION_1.replace("\n", "\r").rstrip(),
        VERSION_1.replace(' "', "\u00a0“").replace('"', "”"),
        VERSION_1.replace("language", "Lang").replace('"ja"', '"Japanese"').replace("sleep_", "SLEEP-"),
        VERSION_1.replace("version = 1", "# mine").replace("0.8", '"0.8"'),
    ],
)
def test_a_file_is_read_however_it_was_saved(tmp_path, data):
    assert read(tmp_path, data) == MEANT


def test_no_file_and_an_empty_one_set_nothing(tmp_path):
    assert read_settings(tmp_path / "none.toml") == read(tmp_path, "") == Settings()


def test_a_device_may_be_a_number(tmp_path):
    assert read(tmp_path, "device = 0").device == "0"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("version = 1\nlanguage = ja\n", 2, "write text in quotes"),
        ("\n\npause = 0,8\n", 3, "numbers with a point"),
        ('pause = 1\ndevice = "USB', 2, "unterminated string"),
        ("pause = 1\npause = 2\n", 2, "only once"),
        ("pause = 1\nPause = 2\n", 2, "set twice"),
        ("# pause = 1\n\n  pause = 50\n", 3, "between 0.2 and 5"),
        ("pause = nan", 1, "between 0.2 and 5"),
        ("pause = true", 1, "number of seconds"),
        ("pause = 1\ndevice = [1]", 2, "name in quotes"),
        ('language = "fr"', 1, '"en" or "ja"'),
        ("version = 1\npuase = 1", 2, "no setting 'puase'"),
        ("\n[repl]\npause = 1", 2, "no setting 'repl'"),
        ("volume = 3\nversion = 2", 2, "version 1, not 2"),
        ("pause = " + "[" * 5000, 1, "deeply nested"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_is_named_with_its_line_and_cause(tmp_path, text, line, cause):
    with pytest.raises(SpokenBasicError, match=f"settings.toml, line {line}: .*{cause}"):
        read(tmp_path, text)


def test_the_file_is_in_the_users_config_folder(monkeypatch):
    monkeypatch.delenv("SPOKENBASIC_SETTINGS")
    assert settings_path().parts[-2:] == ("spokenbasic", "settings.toml")


@pytest.mark.parametrize("quote", "\"'")
def test_a_name_in_plain_quotes_keeps_its_curly_ones(tmp_path, quote):
    settings = read(tmp_path, f"device = {quote}Ana’s “AirPods”{quote}  # she’s got them\nlanguage = “ja”")
    assert (settings.device, settings.language) == ("Ana’s “AirPods”", "ja")
