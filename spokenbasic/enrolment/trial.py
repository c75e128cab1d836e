"""Measures a fit on lines that it has not heard, and saves the profile if it is no worse."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from spokenbasic.acoustic.adaptation import RecallingFrontEnd
from spokenbasic.acoustic.profiles import (
    MAX_LINES,
    MAX_SECONDS,
    Profile,
    ProfileError,
    profile_bytes,
    profile_path,
)
from spokenbasic.acoustic.segments import FrontEnd
from spokenbasic.atomic import write_atomically
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.enrolment.checking import Take
from spokenbasic.evaluation import Clip, Result, score
from spokenbasic.language import Recognizer
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.hearing import large_hearing_for
from spokenbasic.recognizer.personal import adapter_for, keep_fit_to
from spokenbasic.textfile import describe_os_error

FOLDS = 4


@dataclass(frozen=True)
class Accuracy:
    lines: int
    lines_right: int
    words: int
    word_errors: int

    @classmethod
    def of(cls, results: Sequence[Result]) -> "Accuracy":
        return cls(
            len(results),
            sum(result.right for result in results),
            sum(result.reference_words for result in results),
            sum(result.word_errors for result in results),
        )


@dataclass(frozen=True)
class Trial:
    before: Accuracy
    after: Accuracy

    @property
    def no_worse(self) -> bool:
        """By lines, and where those are level, by words."""
        before, after = self.before, self.after
        return (after.lines_right, -after.word_errors) >= (before.lines_right, -before.word_errors)


def within_limits(takes: Iterable[Take]) -> tuple[list[Take], bool]:
    """As many takes as a profile holds, and whether there were more."""
    kept: list[Take] = []
    samples = 0
    for take in takes:
        samples += len(take.line.samples)
        if len(kept) == MAX_LINES or samples > MAX_SECONDS * SAMPLE_RATE:
            return kept, True
        kept.append(take)
    return kept, False


def try_fit(takes: Sequence[Take], recognizer: Recognizer) -> Trial:
    """Every line is held out once, and recognised with a fit to the other three quarters."""
    if len(takes) < FOLDS:
        raise ProfileError(f"a profile needs at least {FOLDS} well-read lines, but there were {len(takes)}")
    options, is_neural = recognizer.options, recognizer.options.front_end == "neural"
    adapter, after = adapter_for(options, RecallingFrontEnd), []
    large = {take.line: recognizer.large.start(take.line.samples) for take in takes if recognizer.large}

    def result(take: Take, front_end: FrontEnd, by: Recognizer) -> Result:
        prompt, segments = take.prompt, front_end.segments(take.line.samples)
        recognition = by.recognize_segments(segments, prompt.context, large.get(take.line))
        return score(Clip(Path(), text=prompt.text, words=prompt.words), recognition)

    for fold in range(FOLDS):
        fit = adapter.fit([take.line for index, take in enumerate(takes) if index % FOLDS != fold])
        front_end, lexicon = adapter.fitted(fit)
        # Only the classic front end learns words too, and so needs another recogniser.
        fitted = (
            recognizer if is_neural else Recognizer(options, replace(recognizer.hearing, lexicon=lexicon))
        )
        after += [result(take, front_end, fitted) for take in takes[fold::FOLDS]]
    plain = RecallingFrontEnd(options.lang) if is_neural and not options.profile else recognizer.front_end
    return Trial(Accuracy.of([result(take, plain, recognizer) for take in takes]), Accuracy.of(after))


def save_profile(name: str, takes: Sequence[Take], options: Options, overwrite: bool = False) -> Path:
    path = profile_path(name)
    profile = Profile(options.lang, options.front_end, options.features, tuple(take.line for take in takes))
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_atomically(path, profile_bytes(profile), overwrite)
    except OSError as error:
        raise ProfileError(f"{path}: the profile cannot be saved: {describe_os_error(error)}") from None
    keep_fit_to(profile.lines, name, options)
    if large := large_hearing_for(replace(options, profile=name)):
        large.model()  # which learns how far to rely on it
    return path
