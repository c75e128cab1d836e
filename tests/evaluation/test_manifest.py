import re

import pytest

from spokenbasic.errors import SpokenBasicError
from spokenbasic.evaluation import read_manifest

GOOD = '{"audio": "é/a.wav", "text": "10 END", "speaker": "7"}\n'


def manifest(folder, text, encoding="utf-8"):
    (folder / "manifest.jsonl").write_bytes(text.encode(encoding))
    return folder / "manifest.jsonl"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (GOOD, "utf-8-sig"),
        (GOOD.replace("\n", "\r\n\r\n"), "utf-16"),
        (GOOD.strip(), "cp1252"),
        ('{"Audio": "é\\\\a.wav", "TEXT ": " 10 END", "speaker": 7, "words": null, "other": 1}', "utf-8"),
    ],
)
def test_a_manifest_reads_the_same_however_it_was_saved(text, encoding, tmp_path):
    (clip,) = read_manifest(manifest(tmp_path, text, encoding)).clips
    assert (clip.audio, clip.text, clip.speaker) == (tmp_path / "é" / "a.wav", "10 END", "7")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a.wav,10 END", "not valid JSON"),
        ('{"audio": "a.wav", "text": "10 END"', "not valid JSON .* column 36"),
        ('["a.wav"]', "not a JSON object"),
        pytest.param("[" * 100_000, "not a JSON object|not valid JSON", id="deep"),
        ('{"text": "10 END"}', '"audio" must name'),
        ('{"audio": "a.wav", "txet": "10 END"}', "nothing says what is right"),
        ('{"audio": "a.wav", "words": "..."}', "nothing says what is right"),
        ('{"audio": "a.wav", "words": ["ten"]}', '"words" must be a string'),
        ('{"audio": "a.wav", "slots": "latte"}', '"slots" must be a list'),
        ('{"audio": "a.wav", "reject": "no"}', '"reject" must be true or false'),
        ('{"version": 2, "audio": "a.wav", "text": "END"}', "manifest version 2"),
    ],
)
def test_a_fault_gives_file_line_and_cause(line, cause, tmp_path):
    path = manifest(tmp_path, f"{GOOD}\n{line}\n")
    with pytest.raises(SpokenBasicError, match=f"^{re.escape(str(path))}:3: ({cause})"):
        read_manifest(path)


def test_a_missing_or_empty_manifest_is_named(tmp_path):
    with pytest.raises(SpokenBasicError, match="manifest.jsonl: no such file"):
        read_manifest(tmp_path)
    with pytest.raises(SpokenBasicError, match="manifest.jsonl: lists no clips"):
        read_manifest(manifest(tmp_path, "\n"))


def test_a_grammar_beside_the_manifest_is_the_sets_unless_it_should_be_rejected(tmp_path):
    manifest(tmp_path, GOOD)
    assert read_manifest(tmp_path).grammar is None
    (tmp_path / "grammar.lark").write_text('start: "yes"')
    assert read_manifest(tmp_path).grammar == tmp_path / "grammar.lark"
    rejected = read_manifest(tmp_path, reject=True)
    assert rejected.grammar is None
    assert rejected.clips[0].reject


def test_a_no_break_space_and_a_quoted_version_are_read_as_meant(tmp_path):
    (tmp_path / "m.jsonl").write_text('{"version": "1", "audio": "a.wav", "text": "10\\u00a0END"}')
    assert read_manifest(tmp_path / "m.jsonl").clips[0].text == "10 END"
