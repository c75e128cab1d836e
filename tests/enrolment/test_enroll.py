"""`spokenbasic enroll` and `--profile`, through the real command and models."""

import json
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from spokenbasic.acoustic import adaptation
from spokenbasic.acoustic.neural import MODEL_VARIABLE, SHIPPED_MODEL
from spokenbasic.acoustic.profiles import FOLDER_VARIABLE, ProfileError, profile_path, read_profile
from spokenbasic.audio import read_audio, read_utterance, write_audio
from spokenbasic.audio.microphone import MicrophoneError
from spokenbasic.cli.enroll import command
from spokenbasic.enrolment import trial
from spokenbasic.enrolment.checking import Checker, misfit, well_read
from spokenbasic.enrolment.prompts import prompts_for
from spokenbasic.enrolment.sources import from_microphone, from_recording
from spokenbasic.enrolment.trial import Accuracy, Trial, save_profile, within_limits
from spokenbasic.language import Recognizer
from spokenbasic.lexicon.matching import Matcher
from spokenbasic.recognizer import Options, personal
from tests.cli.commands import spokenbasic
from tests.session.rig import Terminal, VirtualMicrophone, missing_tools

CLIPS = [Path(__file__).parent / "clips" / f"{number}.ogg" for number in range(1, 9)]
CLASSIC = Options(front_end="classic")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / "profiles"))
    return tmp_path / "profiles"


@pytest.fixture(scope="module")
def prompts():
    return prompts_for(Recognizer())


@pytest.fixture(scope="module")
def checker():
    return Checker(Options())


@pytest.fixture(scope="module")
def takes(prompts, checker):
    return [checker.take(prompt, read_utterance(clip)) for prompt, clip in zip(prompts, CLIPS, strict=False)]


@pytest.fixture
def saved(takes):
    return save_profile("awb", takes[:4], Options())


def joined(*numbers):
    return np.concatenate([np.pad(read_audio(CLIPS[number]), (8000, 12000)) for number in numbers])


def write_manifest(folder, entries):
    path = folder / "manifest.jsonl"
    path.write_text("".join(json.dumps(entry) + "\n" for entry in entries))
    return path


def entries_of(prompts, count=8):
    return [{"audio": str(clip), "words": p.words} for p, clip in zip(prompts, CLIPS[:count], strict=False)]


def rewrite_index(path, **changes):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["profile.json"] = json.dumps(json.loads(members["profile.json"]) | changes)
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_prompts_are_twenty_lines_of_the_grammar(lang):
    texts = [prompt.text for prompt in prompts_for(Recognizer(Options(lang=lang)))]
    assert len(set(texts)) == 20 and all(texts)


def test_enrolling_from_a_manifest_with_its_own_grammar(prompts, tmp_path):
    (tmp_path / "grammar.lark").write_text("start: " + " | ".join(f'"{p.words}"' for p in prompts))
    entries = entries_of(prompts)
    del entries[0]["words"]
    entries[0]["text"] = prompts[0].words
    entries[1]["words"] = prompts[18].words
    manifest = write_manifest(tmp_path, [*entries, {"audio": "lost.wav", "words": "list"}])
    done = spokenbasic("enroll", "Awb", manifest, "--json")
    result = json.loads(done.stdout)
    assert result["kept"] and result["before"]["lines"] == result["after"]["lines_right"] == 7
    assert f"skipped, misread: {prompts[18].words}" in done.stderr and "lost.wav" in done.stderr
    heard = spokenbasic("transcribe", "--profile", "awb", "--grammar", tmp_path / "grammar.lark", CLIPS[1])
    assert heard.stdout.strip() == prompts[1].words
    assert spokenbasic("enroll", "--list").stdout == "awb  7 lines\n"
    assert "--force replaces it" in spokenbasic("enroll", "awb", manifest, status=1).stderr


def test_a_recording_may_skip_and_repeat_prompts(prompts, checker, tmp_path):
    write_audio(tmp_path / "read.wav", joined(0, 1, 1, 3, 4))
    notes = []
    found = from_recording(tmp_path / "read.wav", prompts[:6], checker, notes.append)
    assert [prompts.index(take.prompt) for take in found] == [0, 1, 3, 4]
    assert [note.split(": ")[1] for note in notes] == [prompts[2].words, prompts[5].words]


def test_the_microphone_gives_a_second_try_and_then_moves_on(prompts, checker):
    shown = []
    blocks = np.array_split(joined(5, 0, 6, 7, 2), 400)
    found = list(from_microphone(blocks, prompts[:5], checker, shown.append))
    assert [take.prompt for take in found] == [prompts[0], prompts[2]]
    assert [line.split(". ")[-1] for line in shown if "did not" in line] == 2 * ["Once more, please."] + [
        "Skipped."
    ]


def test_a_muted_microphone_is_named(prompts, checker):
    with pytest.raises(MicrophoneError, match="only zeros"):
        list(from_microphone([np.zeros(16000, np.float32)] * 30, prompts, checker, print))


@pytest.mark.skipif(bool(missing_tools()), reason=f"a virtual microphone needs {missing_tools()}")
def test_reading_into_a_real_device(prompts, tmp_path):
    (tmp_path / "grammar.lark").write_text("start: " + " | ".join(f'"{p.words}"' for p in prompts[:2]))
    asked = prompts_for(Recognizer(Options(grammar=tmp_path / "grammar.lark")))
    arguments = ["enroll", "live", "--grammar", "grammar.lark"]
    with VirtualMicrophone() as microphone, Terminal(arguments, tmp_path, microphone.environment) as terminal:
        for number, prompt in enumerate(asked[:4], 1):
            terminal.expect(f"{number}/20  {prompt.words}")
            write_audio(tmp_path / "line.wav", joined(int(prompt.words != prompts[0].words)))
            microphone.play(tmp_path / "line.wav")
        terminal.expect("5/20")
        microphone.unplug()
        terminal.expect("Kept in")
        assert terminal.exit_status() == 0
    assert len(read_profile("live").lines) == 4


def test_one_wrong_word_or_silence_is_a_misreading(takes, checker):
    wrong = replace(takes[3].prompt, words=takes[3].prompt.words.replace("nineteen", "six hundred"))
    spoiled = [checker.take(wrong, takes[3].line.samples), checker.take(wrong, np.zeros(0, np.float32))]
    kept = well_read([*takes[:6], *spoiled])
    assert len(kept) >= 5 and not set(kept) & set(spoiled)


def test_too_few_lines_make_no_profile(prompts, tmp_path, folder):
    done = spokenbasic("enroll", "few", write_manifest(tmp_path, entries_of(prompts, 3)), status=1)
    assert "at least 4 well-read lines" in done.stderr and not folder.exists()


def test_a_worse_fit_leaves_the_old_profile_alone(prompts, saved, tmp_path, monkeypatch):
    monkeypatch.setattr(trial, "try_fit", lambda *_: Trial(Accuracy(4, 4, 30, 0), Accuracy(4, 3, 30, 1)))
    before = saved.read_bytes()
    done = CliRunner().invoke(
        command, ["awb", str(write_manifest(tmp_path, entries_of(prompts, 5))), "--force"]
    )
    assert "3 of 4" in done.output and "not kept" in str(done.exception)
    assert saved.read_bytes() == before


def test_a_profile_holds_a_limited_number_of_lines(takes):
    kept, more = within_limits(takes * 50)
    assert more and sum(len(take.line.samples) for take in kept) <= 240 * 16000
    assert within_limits(takes) == (takes, False)


@pytest.mark.parametrize("options", [Options(), CLASSIC], ids=["neural", "classic"])
def test_a_profile_makes_its_own_lines_fit_better(options, takes):
    save_profile("awb", takes, options)
    plain, fitted = Recognizer(options), Recognizer(replace(options, profile="awb"))
    assert plain.front_end.version != fitted.front_end.version
    assert sum(cost(fitted, take) for take in takes) < sum(cost(plain, take) for take in takes)


def cost(recognizer, take):
    graphs = [recognizer.hearing.lexicon.graph(word) for word in take.line.words]
    return misfit(Matcher(recognizer.front_end.segments(take.line.samples)), graphs)


def test_a_profile_is_fitted_again_only_for_another_model_or_a_spoiled_fit(saved, tmp_path, monkeypatch):
    fits, fit = [], personal.NeuralAdapter.fit
    monkeypatch.setattr(personal.NeuralAdapter, "fit", lambda *given: fits.append(1) or fit(*given))
    version = Recognizer(Options(profile="awb")).front_end.version
    assert len(fits) == 0
    saved.with_suffix(".fit").write_bytes(saved.with_suffix(".fit").read_bytes()[:999])
    assert Recognizer(Options(profile="awb")).front_end.version == version
    assert len(fits) == 1
    # The same network with a doc_string field added: another file, so another version.
    (tmp_path / "later.onnx").write_bytes(SHIPPED_MODEL.read_bytes() + b"\x32\x01x")
    monkeypatch.setenv(MODEL_VARIABLE, str(tmp_path / "later.onnx"))
    for _ in range(2):
        assert Recognizer(Options(profile="awb")).front_end.version != version
    assert len(fits) == 2


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"version": 2}, "profile version 2, but this spokenbasic reads version 1"),
        ({"front_end": "classic"}, "made for --front-end classic, not --front-end neural"),
        ({"format": "other"}, "not a voice profile"),
        ({"lang": ["en"]}, "damaged"),
        ({"lines": []}, "damaged"),
        ({"lines": [{"audio": "profile.json", "words": "a", "phones": "EY"}]}, "damaged"),
        ({"lines": [{"audio": "001.flac", "words": "a", "phones": "XX"}]}, "phones of 001.flac are wrong"),
        ({"lines": [{"audio": "001.flac", "words": "a", "phones": "EY " * 999}]}, "cannot be fitted"),
    ],
)
def test_a_bad_profile_is_named_with_the_cause(saved, changes, cause):
    rewrite_index(saved, **changes)
    with pytest.raises(ProfileError, match=f"voice-awb.zip: .*{cause}"):
        Recognizer(Options(profile="awb"))


def test_a_cut_or_altered_file_is_refused_or_reads_the_same(saved):
    whole, words = saved.read_bytes(), [line.words for line in read_profile("awb").lines]
    random, refused = np.random.default_rng(0), 0
    for place in [*random.integers(len(whole), size=30), *range(len(whole) - 300, len(whole)), *range(60)]:
        for data in (whole[:place], whole[:place] + bytes([whole[place] ^ 0x89]) + whole[place + 1 :]):
            saved.write_bytes(data)
            try:
                assert [line.words for line in read_profile("awb").lines] == words
            except ProfileError as error:
                refused += "voice-awb.zip" in str(error)
    assert refused > 500


def test_the_command_refuses_a_missing_profile_or_one_for_another_language(saved):
    done = spokenbasic("transcribe", "--lang", "ja", "--profile", "awb", CLIPS[0], status=1)
    assert "made for --lang en, not --lang ja" in done.stderr
    with pytest.raises(ProfileError, match=r"no profile 'bob' \(there are: awb\)"):
        Recognizer(Options(profile="bob"))


def test_a_profile_can_be_copied_under_another_name(saved):
    shutil.copy(saved, profile_path("声"))
    assert Recognizer(Options(profile="声")).recognize(CLIPS[3]).text.startswith("40 FOR")


@pytest.mark.parametrize("name", ["", "../x", "a/b", "a\\b", ".x", "-x", "a b", "a\n", "a\0", "x" * 41])
def test_a_name_must_be_a_safe_file_name(name):
    with pytest.raises(ProfileError, match="cannot name a profile"):
        profile_path(name)


def test_a_folder_that_cannot_be_made_is_named(takes, folder):
    folder.write_text("in the way")
    with pytest.raises(ProfileError, match="cannot be saved"):
        save_profile("awb", takes[:4], Options())


def test_a_fit_that_changes_nothing_is_tried_with_the_decoder_as_the_plain_model_is(
    takes, checker, monkeypatch
):
    monkeypatch.setattr(adaptation, "_STRENGTH", 0.0)
    noise = np.random.default_rng(0).normal(0, 0.12, 160_000).astype(np.float32)
    noisy = [checker.take(take.prompt, take.line.samples + noise[: len(take.line.samples)]) for take in takes]
    tried = trial.try_fit(noisy, Recognizer())
    assert tried.after == tried.before and tried.before.word_errors > 0
