"""Putting the clips of a set through the recogniser, in one process or several."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from spokenbasic.audio import SAMPLE_RATE, AudioError, read_audio
from spokenbasic.audio.utterances import MAX_PADDED_SECONDS
from spokenbasic.errors import SpokenBasicError
from spokenbasic.evaluation.manifest import Clip, ClipSet, ManifestError
from spokenbasic.evaluation.noise import Noise
from spokenbasic.evaluation.scoring import Result, score, unreadable
from spokenbasic.language.records import Context

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor

    from spokenbasic.language import Recognizer
    from spokenbasic.recognizer import Options


class Runner:
    """Scores sets of clips. The results, apart from their CPU times, are the same for any number of jobs."""

    def __init__(
        self, options: Options, noise: Noise | None = None, jobs: int = 1, channel: int | None = None
    ) -> None:
        self._options = options
        self._listener = _Listener(noise, channel)
        self._pool = _start_pool(jobs, self._listener) if jobs > 1 else None

    def __enter__(self) -> Runner:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def options_for(self, clip_set: ClipSet) -> Options:
        """The set brings its language if it is a session, and its grammar unless one was chosen."""
        options = self._options
        return replace(
            options, grammar=options.grammar or clip_set.grammar, lang=clip_set.lang or options.lang
        )

    def results(self, clip_set: ClipSet, kind: str | None = None) -> Iterator[Result]:
        """A result for each clip, or for each of one kind, in the manifest's order but session by session.

        Clips of another kind are still heard if they belong to the same session, since they are its context.
        """
        wanted = set(select(clip_set, kind))
        runs = [run for run in _runs(clip_set.clips) if wanted.intersection(run)]
        heard = self._hear(self.options_for(clip_set), runs)
        return (result for result in heard if result.clip in wanted)

    def _hear(self, options: Options, runs: Sequence[Sequence[Clip]]) -> Iterator[Result]:
        if self._pool is None:
            for run in runs:
                yield from self._listener.hear(options, run)
            return
        from concurrent.futures import BrokenExecutor

        try:
            with _interrupts_held():
                pending = self._pool.map(partial(_hear_in_worker, options), runs)
            for results in pending:
                yield from results
        except BrokenExecutor:
            raise SpokenBasicError(
                "a worker process died, perhaps for lack of memory; try fewer jobs"
            ) from None


def select(clip_set: ClipSet, kind: str | None) -> list[Clip]:
    """The clips of one kind, or all of them."""
    clips = [clip for clip in clip_set.clips if kind is None or (clip.kind or "").lower() == kind.lower()]
    if not clips:
        kinds = ", ".join(sorted({clip.kind for clip in clip_set.clips if clip.kind})) or "none"
        raise ManifestError(f"{clip_set.path}: no clip is of kind {kind!r} (its kinds: {kinds})")
    return clips


def _runs(clips: Sequence[Clip]) -> list[list[Clip]]:
    """The clips that must be heard one after another: each session, and each clip that is in none."""
    runs: dict[str | int, list[Clip]] = defaultdict(list)
    for place, clip in enumerate(clips):
        runs[clip.session or place].append(clip)
    return list(runs.values())


class _Listener:
    """One process's recogniser, kept for as long as the options stay the same."""

    def __init__(self, noise: Noise | None, channel: int | None) -> None:
        self._noise, self._channel = noise, channel
        self._loaded: dict[Options, Recognizer] = {}

    def hear(self, options: Options, run: Sequence[Clip]) -> Iterator[Result]:
        from spokenbasic.language import Recognizer

        if options not in self._loaded:
            self._loaded = {options: Recognizer(options)}
        context = Context()
        for clip in run:
            result = self._hear_clip(self._loaded[options], clip, clip.context or context)
            context = context.after(result.recognition) if result.recognition else context
            yield result

    def _hear_clip(self, recognizer: Recognizer, clip: Clip, context: Context) -> Result:
        origin = f"{clip.origin}: " if clip.origin else ""
        try:
            samples = read_audio(clip.audio, MAX_PADDED_SECONDS, self._channel)
        except AudioError as error:
            return unreadable(clip, f"{origin}{error}")
        # Noise goes in before the recogniser trims the silence, as it would in a noisy room.
        if self._noise:
            samples = self._noise.added_to(samples, clip.name)
        started = time.process_time()
        try:
            recognition = recognizer.recognize(samples, context)
        except AudioError as error:
            return unreadable(clip, f"{origin}{clip.audio}: {error}")
        spent = time.process_time() - started
        return replace(score(clip, recognition), audio_seconds=len(samples) / SAMPLE_RATE, cpu_seconds=spent)


_worker: _Listener


def _start_pool(jobs: int, listener: _Listener) -> ProcessPoolExecutor:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Not forked: onnxruntime's threads do not survive that.
    return ProcessPoolExecutor(jobs, get_context("spawn"), _start_worker, (listener, warnings.formatwarning))


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers started meanwhile inherit the mask, so Ctrl-C cannot break into their imports."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(listener: _Listener, format_warning: Callable[..., str]) -> None:
    global _worker
    _worker, warnings.formatwarning = listener, format_warning
    # Ctrl-C reaches the whole process group; the parent alone should answer it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    """A pool's workers would wait for ever for a parent that was killed."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _hear_in_worker(options: Options, run: Sequence[Clip]) -> list[Result]:
    try:
        return list(_worker.hear(options, run))
    except SpokenBasicError as error:
        # A subclass with arguments of its own would not unpickle in the parent.
        raise SpokenBasicError(str(error)) from None
