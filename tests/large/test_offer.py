"""The first live launch's offer, against a stand-in for Hugging Face on this machine."""

import hashlib
import json
import os
import shutil
import threading
import time
from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

from spokenbasic.acoustic.large import conformer, download, store
from spokenbasic.acoustic.large.graph import Graph
from spokenbasic.acoustic.large.mels import BANDS
from spokenbasic.acoustic.large.shape import WIDTH
from spokenbasic.acoustic.pieces import CHARACTERS
from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.recognizer import Options
from spokenbasic.session import Session, Setup
from spokenbasic.session.events import Error, Note, Offer
from spokenbasic.session.large_offer import LargeOffer
from spokenbasic.sessions import read_session
from tests.cli.commands import spokenbasic
from tests.large.conftest import BODY
from tests.session.recordings import clip

pytestmark = pytest.mark.usefixtures("folder", "hub")
MODELS = os.environ.get("SPOKENBASIC_TEST_MODELS")
PIECES = ["<unk>", *sorted(CHARACTERS)]


def write_tiny_graph(_safetensors, path):
    """It has the large model's inputs and outputs, and knows nothing."""
    with open(path.with_suffix(".weights"), "wb") as weights:
        graph = Graph(weights)
        mels = graph.node("Slice", "mels", *np.array([[0], [2**31], [1], [8]]))
        for name, width in (("frames", WIDTH), ("pieces", len(PIECES) + 1)):
            weight = np.random.default_rng(0).normal(size=(BANDS, width)).astype(np.float32)
            graph.node("MatMul", mels, weight, name=name)
    graph.save(path, "mels", ["frames", "pieces"])


@pytest.fixture(params=["tiny", "real"])
def is_real(request, hub, folder, monkeypatch):
    """Publishes small files in place of the 2.4 GB, and says what graph they are made into."""
    pieces, write_graph = PIECES, write_tiny_graph
    if request.param == "real":
        if not MODELS:
            pytest.skip("the large model is tested by 'make test-large'")
        real = Path(MODELS, folder.name)
        pieces = (real / store.PIECES).read_text("utf-8").split()

        def write_graph(_safetensors, path):
            for name in (store.GRAPH, store.WEIGHTS):
                shutil.copy(real / name, path.parent)

    vocabulary = {piece: number for number, piece in enumerate(pieces)}
    hub.files = {"tokenizer.json": json.dumps({"model": {"vocab": vocabulary}}).encode()}
    for constant, body in (("TOKENIZER", hub.files["tokenizer.json"]), ("SAFETENSORS", BODY)):
        name, checksum = getattr(download, constant).name, hashlib.sha256(body).hexdigest()
        monkeypatch.setattr(download, constant, download.Published(name, len(body), checksum))
    monkeypatch.setattr(store, "DOWNLOAD_BYTES", len(BODY))
    monkeypatch.setattr(conformer, "write_graph", write_graph)
    yield request.param == "real"
    shutil.rmtree(folder, ignore_errors=True)


def wait_for_the_download():
    for thread in threading.enumerate():
        if thread.name == "download":
            thread.join()


def is_offered(options=None):
    offers = []
    LargeOffer(options or Options(), print, print).make(lambda *made: offers.append(made))
    return bool(offers)


def test_after_a_yes_the_session_goes_on_listening_and_then_hears_with_both(hub, is_real, tmp_path):
    events, silence = [], np.zeros(SAMPLE_RATE // 10, np.float32)
    setup = Setup(has_microphone=True, clock=datetime.now, folder=tmp_path, record=tmp_path / "lesson")

    def say(phrase):
        for block in (*[silence] * 5, read_audio(clip(phrase)), *[silence] * 25):
            session.feed(block)

    def listen_until(is_so):
        deadline = time.monotonic() + 120
        while not is_so():
            assert time.monotonic() < deadline, events
            session.feed(silence)
            time.sleep(0.05)

    def is_noted(words):
        return any(isinstance(event, Note) and words in event.text for event in events)

    def is_heard_by_both():
        """The small model hears alone until the large one has loaded."""
        say("twenty print x")
        return read_session(setup.record).utterances[-1].heard.model == "both"

    hub.may_finish.clear()
    with Session(events.append, setup) as session:
        session.offer_large_model()
        assert any(isinstance(event, Offer) for event in events) and hub.starts == []
        say("yes")
        listen_until(lambda: is_noted("% downloaded"))
        say("ten let x equals three")
        assert session.entered == ("10 LET X=3",) and not store.is_installed()
        hub.may_finish.set()
        listen_until(lambda: is_noted("both models listen"))
        listen_until(is_heard_by_both)
        assert not [event for event in events if isinstance(event, Error)]
        if is_real:
            assert session.entered == ("10 LET X=3", "20 PRINT X")
            assert "no differences" in spokenbasic("replay", setup.record).stdout
    assert [each.heard.model for each in read_session(setup.record).utterances[:2]] == ["small", "small"]
    store.remove()
    assert not is_offered()


def test_it_is_offered_once_and_only_where_it_would_be_used(hub):
    given = (Options(model="small"), Options(lang="ja"), Options(), Options())
    assert list(map(is_offered, given)) == [False, False, True, False]
    assert hub.starts == []


def test_a_download_that_did_not_finish_is_named_and_offered_once_more(hub):
    events, offers, hub.status = [], [], 503
    offer = LargeOffer(Options(), events.append, lambda: events.append("taken up"))
    offer.make(lambda *made: offers.append(made))
    [(accept, reason, _)] = offers
    assert "2.4 GB" in reason
    accept()
    wait_for_the_download()
    offer.pass_on_news()
    assert [type(event) for event in events] == [Note, Error] and "503" in events[1].text
    assert [is_offered(), is_offered()] == [True, False]
