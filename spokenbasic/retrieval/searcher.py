"""Makes queries and indexes that share their models and lexicon."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path

from numpy.typing import ArrayLike

from spokenbasic.acoustic.large.model import MOST_SAMPLES
from spokenbasic.audio import AudioError, Samples, prepare_utterance, read_utterance
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.hearing import hearing_for, large_hearing_for
from spokenbasic.recognizer.options import Options
from spokenbasic.resources import cache_folder
from spokenbasic.retrieval.archive import Archive
from spokenbasic.retrieval.both_models import LargePhones
from spokenbasic.retrieval.cache import TrackCache
from spokenbasic.retrieval.index import Index
from spokenbasic.retrieval.queries import Query, QueryError, spoken_query, text_query
from spokenbasic.retrieval.recordings import Skipped, find_recordings

AnyPath = str | os.PathLike[str]


def _fail(error: SpokenBasicError) -> None:
    raise error


class Searcher:
    """`lexicon`, `profile` and `model` are the recogniser's options. `note` is told of trouble overcome."""

    def __init__(
        self,
        lang: str = "en",
        lexicon: Path | None = None,
        profile: str | None = None,
        cache: Path | None = None,
        note: Callable[[str], None] = lambda _: None,
        model: str = "auto",
    ) -> None:
        self._lang = lang
        options = Options(lang=lang, lexicon=lexicon, profile=profile, model=model)
        self._hearing = hearing_for(options)
        large = large_hearing_for(replace(options, profile=None))  # a profile corrects only the small one
        self._large = LargePhones(large, loaded.version) if large and (loaded := large.model()) else None
        self._cache = cache or cache_folder()
        self._note = note

    def text_query(self, term: str) -> Query:
        """A word or phrase, in the dictionary or not. Japanese is written in kana."""
        return text_query(term, self._hearing.lexicon)

    def spoken_query(self, audio: AnyPath | ArrayLike) -> Query:
        """A file, or 16 kHz samples, of the term alone."""
        if not isinstance(audio, str | os.PathLike):
            return self._spoken(prepare_utterance(audio))
        try:
            return self._spoken(read_utterance(audio))
        except QueryError as error:
            raise QueryError(f"{audio}: {error}") from None

    def index(
        self,
        paths: Iterable[AnyPath],
        skipped: Skipped = _fail,
        progress: Callable[[Sequence[str]], Iterable[str]] = iter,
        channel: int | None = None,
    ) -> Index:
        """Hears the files, folders and sessions, or recalls them from the cache.

        `skipped` is given each one that cannot be read; by default that is raised. `channel` is from 1.
        """
        tracks, front_ends = {}, [self._hearing.front_end, *([self._large] if self._large else [])]
        with closing(TrackCache(front_ends, self._cache, self._note)) as cache:
            for audio in progress(find_recordings(paths, skipped)):
                try:
                    tracks[audio] = cache.tracks(audio, channel)
                except AudioError as error:
                    skipped(error)
        if not tracks:
            raise SpokenBasicError("there is nothing to search")
        small, *large = (
            Archive(dict(zip(tracks, by_one, strict=True))) for by_one in zip(*tracks.values(), strict=True)
        )
        return Index(small, self._lang, self._note, *large)

    def _spoken(self, samples: Samples) -> Query:
        query = spoken_query(self._hearing.front_end.segments(samples))
        if self._large and len(samples) <= MOST_SAMPLES:
            with suppress(QueryError):  # then the small model's phones serve both
                return replace(query, by_large=spoken_query(self._large.segments(samples)))
        return query
