"""Real audio through both models. `make test-large` gets the large one, and runs these."""

import json
import os
import threading
from pathlib import Path

import numpy as np
import pytest

from spokenbasic.acoustic.large import store
from spokenbasic.acoustic.large.model import MOST_SAMPLES, LargeModel, large_model
from spokenbasic.audio import SAMPLE_RATE, read_audio, write_audio
from spokenbasic.enrolment.prompts import prompts_for
from spokenbasic.language import Context, Mode, Recognizer
from spokenbasic.language.weights import relying, shipped
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.haste import Haste
from spokenbasic.recognizer.reliance import EVEN, reliance_on_large
from spokenbasic.recognizer.second_opinion import SecondOpinion
from tests.cli.commands import CLIPS, json_lines, spokenbasic
from tests.enrolment.test_enroll import entries_of, write_manifest
from tests.retrieval.test_command import BALANCE, BALANCE_TIMES, hits
from tests.session.recordings import EXAMPLES, clip

MODELS = os.environ.get("SPOKENBASIC_TEST_MODELS")
pytestmark = pytest.mark.skipif(not MODELS, reason="the large model is tested by 'make test-large'")
TESTS = Path(__file__).parents[1]
LINE = CLIPS / "program" / "rms-20.ogg"


@pytest.fixture(autouse=True)
def _models(monkeypatch, tmp_path):
    monkeypatch.setenv(store.FOLDER_VARIABLE, MODELS)
    monkeypatch.setenv("SPOKENBASIC_PROFILES", str(tmp_path / "profiles"))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    monkeypatch.setenv("SPOKENBASIC_CACHE", str(tmp_path / "cache"))


def test_it_hears_words_and_phones():
    heard = large_model(store.large_folder()).hear(read_audio(clip("stop the program")))
    assert heard.words in {("stop", "the", "program"), ("stop", "the", "programme")}
    assert " ".join(heard.phones.best_phones()).startswith("S T AA P DH AH P R OW G R")


def test_both_hear_unless_a_flag_or_the_settings_say_otherwise(tmp_path):
    def hears(*flags, **environment):
        return "The large model with no grammar" in spokenbasic("explain", LINE, *flags, **environment).stdout

    (settings := tmp_path / "settings.toml").write_text('model = "small"')
    assert hears() and hears("--model", "both", SPOKENBASIC_SETTINGS=str(settings))
    assert not hears("--model", "small") and not hears(SPOKENBASIC_SETTINGS=str(settings))


@pytest.mark.parametrize("folder", ["program", "drinks", "spelled"])
def test_lines_and_a_users_grammar_are_heard_rightly(folder):
    grammar = CLIPS / folder / "grammar.lark"
    recognizer, context = Recognizer(Options(grammar=grammar if grammar.exists() else None)), Context()
    for entry in json_lines((CLIPS / folder / "manifest.jsonl").read_text())[:3]:
        recognition = recognizer.recognize(CLIPS / folder / entry["audio"], context)
        assert recognition.model == "both"
        assert all(part in recognition.text for part in entry.get("slots", ()))
        assert recognition.text == entry.get("text", entry.get("words")) or "slots" in entry
        context = context.after(recognition)


def test_talk_is_no_line_but_is_a_reply():
    talk, recognizer = TESTS / "recognizer/clips/awb-the-kitchen-was-full-of-strangers.ogg", Recognizer()
    assert recognizer.recognize(talk).rejected
    assert (
        "THE KITCHEN WAS FULL OF STRANGERS"
        in recognizer.recognize(talk, Context(mode=Mode.STRING_REPLY)).text
    )


def test_the_small_model_alone_hears_a_sleeping_room_and_very_long_speech():
    recognizer = Recognizer()
    assert recognizer.recognize(clip("start listening"), Context(mode=Mode.ASLEEP)).model == "small"
    speech = np.resize(read_audio(LINE), MOST_SAMPLES + 1)
    assert recognizer.large.start(speech) is None
    assert recognizer.large.start(speech[:-1]).result().words[:2] == ("twenty", "print")


def test_a_session_records_who_heard_it_and_replays_the_same(tmp_path):
    spokenbasic("--audio", EXAMPLES / "demo.ogg", "--record", tmp_path / "lesson", cwd=tmp_path)
    entries = map(json.loads, (tmp_path / "lesson" / "session.jsonl").read_text().splitlines())
    assert {entry["heard"]["model"] for entry in entries if "heard" in entry} == {"both"}
    assert "no differences" in spokenbasic("replay", tmp_path / "lesson").stdout


def test_a_live_speaker_sees_the_small_models_line_while_the_large_one_is_slow(monkeypatch):
    shown, may_go_on, hear = [], threading.Event(), LargeModel.hear
    monkeypatch.setattr(LargeModel, "hear", lambda *given: may_go_on.wait() and hear(*given))

    def hurried(show, give_up_after):
        recognizer = Recognizer(haste=Haste(show, print, 0.01, give_up_after))
        recognizer.large.loading.result()
        return recognizer

    try:
        impatient = hurried(shown.append, 0.01)
        assert [impatient.recognize(LINE).model for _ in range(2)] == ["small", "small"]
        assert shown == ["20 PRINT X*7", ""]  # the second line did not wait at all
    finally:
        may_go_on.set()
    patient = hurried(lambda _: may_go_on.set(), 60)
    may_go_on.clear()
    assert patient.recognize(LINE).model == "both"


def test_search_uses_both_unless_told_otherwise_and_its_cache_keeps_them_apart(tmp_path):
    (settings := tmp_path / "settings.toml").write_text('model = "small"')
    [small], [both] = hits("balance", BALANCE, "--model", "small"), hits("balance", BALANCE)
    assert small["score"] != both["score"] > 0.5
    assert (both["start"], both["end"]) == pytest.approx(BALANCE_TIMES, abs=0.15)
    assert hits("balance", BALANCE, SPOKENBASIC_SETTINGS=str(settings)) == [small]
    assert hits("balance", BALANCE, SPOKENBASIC_CACHE_MB="0") == [both]
    [spoken] = hits("--top", 1, "--query-audio", BALANCE.with_name("query-balance.ogg"), BALANCE)
    assert (spoken["start"], spoken["end"]) == pytest.approx(BALANCE_TIMES, abs=0.15)


def test_search_hears_more_than_the_large_model_takes_at_once(tmp_path):
    speech, silence = read_audio(BALANCE), np.zeros(MOST_SAMPLES, np.float32)
    write_audio(tmp_path / "long.wav", np.concatenate([speech, silence, speech]))
    write_audio(tmp_path / "click.wav", speech[:8])
    starts = sorted(hit["start"] for hit in hits("balance", tmp_path / "long.wav", tmp_path / "click.wav"))
    later = (len(speech) + len(silence)) / SAMPLE_RATE
    assert starts == pytest.approx([BALANCE_TIMES[0], later + BALANCE_TIMES[0]], abs=0.15)


def test_enrolment_learns_how_far_to_rely_on_it(tmp_path):
    spokenbasic("enroll", "ana", write_manifest(tmp_path, entries_of(prompts_for(Recognizer()))))
    assert (tmp_path / "profiles" / "voice-ana.large-fit").exists()
    recognizer = Recognizer(Options(profile="ana"))
    assert recognizer.recognize(LINE).text == "20 PRINT X*7"
    assert 0.2 < recognizer.large.reliance < 0.8 and recognizer.large.reliance != EVEN


def test_the_model_that_mishears_a_voice_counts_for_less():
    model = large_model(store.large_folder())
    right, wrong = (model.hear(read_audio(clip(words))).phones for words in ("list", "save as hello"))
    on_large = reliance_on_large([(("L", "IH", "S", "T"), right, wrong)] * 20)
    assert on_large < 0.25 and reliance_on_large([(("L", "IH", "S", "T"), wrong, right)] * 20) > 0.75
    usual, weights = shipped()["basic-both"], relying(shipped(), on_large)["basic-both"]
    assert usual["large phones in code"] < weights["large phones in code"] < 0
    assert weights["decoder"] < usual["decoder"] and weights["grammar"] == usual["grammar"]


def test_words_that_cannot_fit_a_short_sound_get_a_finite_cost():
    recognizer = Recognizer()
    heard = recognizer.large.start(read_audio(clip("oh"))[: SAMPLE_RATE // 4]).result()
    opinion = SecondOpinion(heard, recognizer.situation(Context()))
    assert 10 < opinion.of_words(("zyxt",) * 9).pieces < np.inf
