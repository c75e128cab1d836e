"""`spokenbasic models`, against a stand-in for Hugging Face on this machine."""

import hashlib
import os
import shutil
from pathlib import Path

import pytest

from spokenbasic.acoustic.large import download, installing, store
from tests.cli.commands import CLIPS, spokenbasic
from tests.large.conftest import BODY

FILE = download.Published("model.safetensors", len(BODY), hashlib.sha256(BODY).hexdigest())
LINE = CLIPS / "program" / "rms-10.ogg"


pytestmark = pytest.mark.usefixtures("folder", "hub")


@pytest.fixture
def stand_in(folder):
    """Files that pass for an installed model until they are loaded."""
    folder.mkdir(parents=True)
    for name in (store.GRAPH, store.WEIGHTS, store.PIECES):
        (folder / name).write_bytes(BODY)
    store.write_index(folder)
    return folder


@pytest.mark.parametrize("status", [206, 200])
def test_a_download_that_broke_off_goes_on(hub, tmp_path, status):
    hub.most, seen = 100_000, []
    with pytest.raises(store.ModelError, match="the download failed"):
        download.download(FILE, tmp_path, seen.append)
    hub.most, hub.status = None, status
    download.download(FILE, tmp_path, seen.append)
    assert (tmp_path / FILE.name).read_bytes() == BODY
    assert hub.starts == [0, 100_000] and seen[-1] == len(BODY)


@pytest.mark.parametrize("body", [BODY[::-1], BODY * 3])
def test_a_damaged_download_is_named_and_thrown_away(hub, tmp_path, body):
    hub.body = body
    with pytest.raises(store.ModelError, match="model.safetensors: .*thrown away"):
        download.download(FILE, tmp_path, print)
    assert not (tmp_path / FILE.name).exists()


def test_a_failed_download_is_named_and_the_small_model_goes_on(hub):
    hub.status = 503
    assert "tokenizer.json: the download failed (the answer was 503" in get(status=1).stderr
    hub.status, hub.most = 206, 5000
    assert "goes on from here" in get(status=1).stderr
    assert "unfinished" in spokenbasic("models").stdout
    assert spokenbasic("transcribe", LINE).stdout == "10 LET X=5\n"
    assert hub.starts == [0, 0]


def get(*arguments, status=0):
    return spokenbasic("models", "get", "large", *arguments, status=status)


def test_a_folder_of_other_files_is_refused_without_the_network(hub, tmp_path):
    assert "tokenizer.json: no such file" in get("--from", tmp_path, status=1).stderr
    (tmp_path / "tokenizer.json").write_text("{}")
    assert "tokenizer.json: it has 2 bytes" in get("--from", tmp_path, status=1).stderr
    assert hub.starts == [] and not store.is_installed()


def test_a_full_disk_is_named_before_anything_is_fetched(hub, monkeypatch):
    usage = shutil.disk_usage(".")._replace(free=10**9)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    with pytest.raises(store.ModelError, match="too full: 3.1 GB are needed, and 1.0 are free"):
        installing.install(None, print, print)
    assert hub.starts == []


def test_getting_it_again_does_nothing_and_removing_it_frees_the_folder(hub, stand_in):
    assert "already in" in get().stdout and hub.starts == []
    assert "frees 2 MB" in spokenbasic("models", "remove", "large").stdout
    assert not stand_in.exists()
    assert "not installed" in spokenbasic("models", "remove", "large").stdout
    assert "absent" in spokenbasic("models").stdout


@pytest.mark.parametrize("name", [store.WEIGHTS, "large.json"])
def test_a_damaged_model_is_named_and_the_small_one_hears_alone(stand_in, name):
    (stand_in / name).write_bytes(BODY[::-1])
    done = spokenbasic("transcribe", LINE, LINE)
    assert done.stdout.count("10 LET X=5") == 2
    assert done.stderr.count(f"{name}: the large model is damaged") == 1
    assert "damaged" in spokenbasic("models").stdout
    assert "damaged" in spokenbasic("transcribe", "--model", "both", LINE, status=1).stderr
    assert spokenbasic("transcribe", "--model", "small", LINE).stderr == ""
    done = spokenbasic("search", "equals five", LINE, SPOKENBASIC_CACHE_MB="0")
    assert LINE.name in done.stdout and done.stderr.count("the large model is damaged") == 1


def test_asking_for_both_without_the_large_one_says_how_to_get_it():
    assert "models get large" in spokenbasic("transcribe", "--model", "both", LINE, status=1).stderr


def test_an_index_of_version_1_is_read(stand_in):
    shutil.copy(Path(__file__).parents[1] / "released" / "large-1.json", stand_in / "large.json")
    store.check(stand_in)
    os.truncate(stand_in / store.PIECES, 9)
    with pytest.raises(store.ModelError, match="pieces.txt"):
        store.check(stand_in)
