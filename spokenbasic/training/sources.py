"""The sets that the network is trained on, and each one's share of the training time."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from random import Random

from tqdm import trange

from spokenbasic.training import voices
from spokenbasic.training.corpus import Clip, load_clips, manifest_entries, read_recordings, save_clips
from spokenbasic.training.scripts import scripts

_VOCABULARY_SETS = {"en": "librispeech", "ja": "japanese-words"}
_SCRIPTS_A_CALL = 50


@dataclass(frozen=True)
class Source:
    name: str
    lang: str
    share: float
    speed_range: float = 0.13
    """Playback speed varies by this much either way: more for sets with few voices."""
    dictation: bool = False
    """Whether "a" is the letter."""
    joined: int = 1
    """Up to this many clips are joined into one utterance."""
    voice: voices.Voice | None = None
    sentences: int = 0


SOURCES = (
    Source("librispeech", "en", 0.42),
    Source("an4", "en", 0.11, 0.16, dictation=True),
    Source("commands", "en", 0.05, 0.16),
    Source("accents", "en", 0.08),
    Source("japanese-words", "ja", 0.07, 0.2, joined=4),
    Source("flite", "en", 0.08, 0.2, voice=voices.flite, sentences=2500),
    Source("festival", "en", 0.03, 0.2, voice=voices.festival, sentences=900),
    Source("espeak-en", "en", 0.04, voice=voices.espeak_english, sentences=2000),
    Source("open-jtalk", "ja", 0.08, voice=voices.open_jtalk, sentences=1500),
    Source("espeak-ja", "ja", 0.02, voice=voices.espeak_japanese, sentences=800),
    Source("flite-ja", "ja", 0.02, 0.2, voice=voices.flite_japanese, sentences=500),
)


def clips_of(source: Source, data: Path, work: Path, seed: int) -> list[Clip]:
    """Reads or synthesises a set once, and keeps it in the work folder."""
    kept = work / f"{source.name}.npz"
    if not kept.exists():
        if source.voice is None:
            save_clips(kept, read_recordings(data / source.name, source.lang, source.dictation))
        else:
            save_clips(kept, _synthesised(source, source.voice, data, Random(f"{seed} {source.name}")))
    return load_clips(kept)


def _synthesised(source: Source, voice: voices.Voice, data: Path, random: Random) -> list[Clip]:
    entries = manifest_entries(data / _VOCABULARY_SETS[source.lang])
    vocabulary = sorted({word for entry in entries for word in entry["words"].split() if word.isalpha()})
    endless = scripts(source.lang, random, vocabulary)
    calls = trange(source.sentences // _SCRIPTS_A_CALL, desc=source.name, mininterval=10)
    return [clip for _ in calls for clip in voice(list(islice(endless, _SCRIPTS_A_CALL)), random)]
