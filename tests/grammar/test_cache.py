from dataclasses import astuple

import pytest

from spokenbasic.grammar.cache import cached_network
from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.resources import CACHE_VARIABLE, GRAMMARS

START = ("start",)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_kept_network_is_the_compiled_one_even_after_damage(folder):
    expected = astuple(compile_grammar(GRAMMARS / "ja.lark"))
    cached_network(GRAMMARS / "ja.lark", START)
    [kept] = folder.iterdir()
    written = kept.stat().st_mtime_ns
    assert astuple(cached_network(GRAMMARS / "ja.lark", START)) == expected
    assert kept.stat().st_mtime_ns == written
    kept.write_bytes(kept.read_bytes()[:200])
    assert astuple(cached_network(GRAMMARS / "ja.lark", START)) == expected


@pytest.mark.parametrize("writable", [True, False])
def test_an_edit_is_noticed(folder, tmp_path, writable):
    if not writable:
        folder.write_text("a file where the folder should be")
    for word in ("left", "right"):
        (tmp_path / "turn.lark").write_text(f'start: "{word}"')
        assert list(cached_network(tmp_path / "turn.lark", START).word_lines) == [word]


def test_an_edit_to_any_file_of_a_folder_takes_effect(tmp_path, monkeypatch):
    monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path / "cache"))
    (tmp_path / "a.lark").write_text("start: way")
    for word in ("left", "right"):
        (tmp_path / "b.lark").write_text(f'way: "{word}"')
        assert list(cached_network(tmp_path, START).word_lines) == [word]
