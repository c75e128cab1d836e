"""Makes queries and indexes that share one front end and lexicon."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from pathlib import Path

from numpy.typing import ArrayLike

from spokenbasic.audio import AudioError, prepare_utterance, read_utterance
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.hearing import hearing_for
from spokenbasic.recognizer.options import Options
from spokenbasic.resources import cache_folder
from spokenbasic.retrieval.archive import Archive
from spokenbasic.retrieval.cache import TrackCache
from spokenbasic.retrieval.index import Index
from spokenbasic.retrieval.queries import Query, QueryError, spoken_query, text_query
from spokenbasic.retrieval.recordings import Skipped, find_recordings

AnyPath = str | os.PathLike[str]


def _fail(error: SpokenBasicError) -> None:
    raise error


class Searcher:
    """`lexicon` and `profile` are the recogniser's options. `note` is told of trouble that was overcome."""

    def __init__(
        self,
        lang: str = "en",
        lexicon: Path | None = None,
        profile: str | None = None,
        cache: Path | None = None,
        note: Callable[[str], None] = lambda _: None,
    ) -> None:
        self._lang = lang
        self._hearing = hearing_for(Options(lang=lang, lexicon=lexicon, profile=profile))
        self._cache = cache or cache_folder()
        self._note = note

    def text_query(self, term: str) -> Query:
        """A word or phrase, in the dictionary or not. Japanese is written in kana."""
        return text_query(term, self._hearing.lexicon)

    def spoken_query(self, audio: AnyPath | ArrayLike) -> Query:
        """A file, or 16 kHz samples, of the term alone."""
        if not isinstance(audio, str | os.PathLike):
            return spoken_query(self._hearing.front_end.segments(prepare_utterance(audio)))
        try:
            return spoken_query(self._hearing.front_end.segments(read_utterance(audio)))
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
        tracks = {}
        with closing(TrackCache(self._hearing.front_end, self._cache, self._note)) as cache:
            for audio in progress(find_recordings(paths, skipped)):
                try:
                    tracks[audio] = cache.track(audio, channel)
                except AudioError as error:
                    skipped(error)
        if not tracks:
            raise SpokenBasicError("there is nothing to search")
        return Index(Archive(tracks), self._lang, self._note)
