"""`spokenbasic search` with the real model, on synthetic speech."""

import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile
import soxr

from spokenbasic.audio import SAMPLE_RATE, AudioError, read_audio, write_audio
from spokenbasic.retrieval import Hit, Searcher, excerpts
from spokenbasic.sessions import read_session
from tests.cli.commands import json_lines, spokenbasic
from tests.retrieval.made import CLIPS
from tests.session.rig import VirtualMicrophone, missing_tools

SESSIONS = Path(__file__).parents[2] / "examples" / "sessions"
BALANCE = CLIPS / "balance.ogg"
BALANCE_TIMES = (0.90, 1.44)  # as the synthesiser reported them


def hits(*arguments, **options):
    return json_lines(spokenbasic("search", "--json", *arguments, **options).stdout)


def test_a_hit_has_file_times_and_score():
    [hit] = hits("Balance", BALANCE, CLIPS / "zorblatt.ogg")
    assert list(hit) == ["audio", "start", "end", "score"]
    assert hit["audio"] == str(BALANCE)
    assert (hit["start"], hit["end"]) == pytest.approx(BALANCE_TIMES, abs=0.15)
    assert 0 < hit["score"] <= 1


def test_a_phrase_with_a_word_that_no_dictionary_has():
    [line] = spokenbasic("search", "professor zorblatt", CLIPS).stdout.splitlines()
    assert line.endswith("zorblatt.ogg")


def test_a_term_that_nobody_said_lists_nothing_until_asked():
    done = spokenbasic("search", "hippopotamus", CLIPS)
    assert done.stdout == ""
    assert "No likely hits" in done.stderr
    scores = [hit["score"] for hit in hits("--top", 3, "hippopotamus", CLIPS)]
    assert len(scores) == 3
    assert scores == sorted(scores, reverse=True)


def test_a_spoken_query_in_another_voice():
    found = hits("--top", 1, "--query-audio", CLIPS / "query-balance.ogg", CLIPS / "zorblatt.ogg", BALANCE)
    assert (found[0]["start"], found[0]["end"]) == pytest.approx(BALANCE_TIMES, abs=0.25)
    assert found[0]["audio"] == str(BALANCE)


def test_a_method_of_the_papers():
    [hit] = hits(
        "--method=lines", "--distance=bhattacharyya", "--units=half-phone", "--top=1", "balance", BALANCE
    )
    assert (hit["start"], hit["end"]) == pytest.approx(BALANCE_TIMES, abs=0.25)


def test_a_sessions_hits_have_their_lines_and_a_line_said_in_parts_counts_once():
    said = read_session(SESSIONS / "corrections").utterances
    found = hits("let x equals three", SESSIONS / "corrections")
    assert [(hit["utterance"], hit["line"]) for hit in found] == [(said[0].number, said[0].text)]


def test_a_session_with_a_damaged_log_is_still_searched(tmp_path):
    shutil.copy(BALANCE, tmp_path)
    (tmp_path / "session.jsonl").write_text("damaged\n")
    done = spokenbasic("search", "balance", tmp_path)
    assert "balance.ogg" in done.stdout
    assert "session.jsonl" in done.stderr


def test_japanese_in_either_kana():
    found = hits("--lang", "ja", "--top", 1, "くりかえし", SESSIONS / "japanese")
    assert found[0]["utterance"] == 1
    assert found == hits("--lang", "ja", "--top", 1, "クリカエシ", SESSIONS / "japanese")


def test_folders_are_walked_and_unreadable_files_named(tmp_path):
    deep = tmp_path / "talks" / "a" / "b"
    deep.mkdir(parents=True)
    stereo = soxr.resample(read_audio(BALANCE), SAMPLE_RATE, 44100)[:, None] * [0, 0.1]
    soundfile.write(deep / "GOOD\x1b.WAV", stereo, 44100)
    (deep / "loop").symlink_to(tmp_path / "talks")
    for name in ("bad.wav", "phone.m4a", "notes.txt", "._fork.wav"):
        (deep / name).write_text("not audio")
    done = spokenbasic("search", "balance", "talks", "missing.wav", status=1, cwd=tmp_path)
    [line] = done.stdout.splitlines()
    assert line.endswith("GOOD\\x1b.WAV")
    named = [Path(line.split(": ")[1]).name for line in done.stderr.splitlines() if "listening" not in line]
    assert named == ["bad.wav", "phone.m4a", "missing.wav"]


def test_hits_in_a_long_recording_are_timed_and_cut_out(tmp_path):
    samples = np.random.default_rng(0).normal(0, 0.001, 40 * SAMPLE_RATE).astype(np.float32)
    clip, offsets = read_audio(BALANCE), (7, 20, 36)  # the first lies across the end of a piece
    for offset in offsets:
        samples[offset * SAMPLE_RATE :][: len(clip)] += clip
    write_audio(tmp_path / "long.flac", samples)
    found = hits("balance", tmp_path / "long.flac", "--cut", tmp_path / "out")
    assert sorted(hit["start"] - BALANCE_TIMES[0] for hit in found) == pytest.approx(offsets, abs=0.15)
    again = hits("balance", tmp_path / "out")
    assert sorted(hit["audio"] for hit in again) == [hit["cut"] for hit in found]


def test_cutting_takes_the_very_samples_and_overwrites_nothing(tmp_path):
    wanted = [Hit(str(BALANCE), 2.0, 9.0, 0.9), Hit(str(BALANCE), 0.1, 1.9, 0.8)]
    late, early = excerpts.cut(wanted, tmp_path)
    assert read_audio(late) == pytest.approx(read_audio(BALANCE)[27_200:], abs=1e-3)
    assert read_audio(early) == pytest.approx(read_audio(BALANCE)[:35_200], abs=1e-3)
    assert not {late, early} & set(excerpts.cut(wanted, tmp_path))


@pytest.mark.skipif(bool(missing_tools()), reason=f"virtual speakers need {', '.join(missing_tools())}")
def test_a_hit_that_is_played_can_be_heard(tmp_path):
    with VirtualMicrophone() as room, open(tmp_path / "room.raw", "wb") as heard:
        record = ["parec", "--device=room.monitor", "--format=float32le", "--rate=16000", "--channels=1"]
        environment = os.environ | room.environment
        with subprocess.Popen([*record, "--latency-msec=20"], stdout=heard, env=environment) as recorder:
            try:
                spokenbasic("search", "--play", "check the balance", BALANCE, **room.environment)
            finally:
                recorder.terminate()
    # A busy machine can break the sound up, so only its energy is compared.
    [hit] = hits("check the balance", BALANCE)
    [(_, expected)] = excerpts.excerpts([Hit(**hit)])
    energy = np.square(np.fromfile(tmp_path / "room.raw", "<f4")).sum()
    assert energy == pytest.approx(np.square(expected).sum(), rel=0.3)


def test_a_users_lexicon_says_how_the_term_sounds(tmp_path):
    (tmp_path / "mine.txt").write_text("QQQ B AE L AH N S\r\n", encoding="utf-16")
    assert hits("--lexicon", tmp_path / "mine.txt", "qqq", BALANCE)[0]["start"] == pytest.approx(
        BALANCE_TIMES[0], abs=0.15
    )


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["balance"], 2, "at least one PATH"),
        (["--units", "triphone", "balance", BALANCE], 2, "need a --method"),
        (["?!", BALANCE], 1, "nothing to say"),
        (["word " * 50, BALANCE], 1, "limit of 200"),
        (["プリント", BALANCE], 1, "--lang ja"),
        (["--lang", "ja", "漢字", BALANCE], 1, "not kana"),
        (["--query-audio", "absent.wav", BALANCE], 1, "absent.wav"),
        (["balance", "."], 1, "no recordings"),
    ],
)
def test_a_request_that_cannot_be_met_is_explained(arguments, status, message, tmp_path):
    assert message in spokenbasic("search", *arguments, status=status, cwd=tmp_path).stderr


def test_a_silent_query_is_refused(tmp_path):
    write_audio(tmp_path / "silence.wav", np.zeros(SAMPLE_RATE, np.float32))
    done = spokenbasic("search", "--query-audio", tmp_path / "silence.wav", BALANCE, status=1)
    assert "silence.wav: no speech" in done.stderr


def test_the_library_takes_samples_and_raises_for_a_bad_file():
    searcher = Searcher()
    query = searcher.spoken_query(read_audio(CLIPS / "query-balance.ogg"))
    assert searcher.index([CLIPS]).search(query, top=1)[0].audio.endswith("balance.ogg")
    with pytest.raises(AudioError, match="README.md"):
        searcher.index([CLIPS / "README.md"])
