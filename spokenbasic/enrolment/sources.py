"""Takes from the microphone, from one recording of the prompts, and from a manifest or session."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from rapidfuzz.distance import Levenshtein

from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio, read_utterance
from spokenbasic.audio.endpointing import Endpointer, Utterance, split_utterances
from spokenbasic.audio.microphone import ALL_ZERO, MicrophoneError
from spokenbasic.enrolment.checking import Checker, Take
from spokenbasic.enrolment.prompts import Prompt
from spokenbasic.errors import SpokenBasicError
from spokenbasic.evaluation import Clip, score
from spokenbasic.language import Context, Recognizer

Note = Callable[[str], None]

MAX_RECORDING_SECONDS = 600
_READING_PAUSE_SECONDS = 0.9  # people who read aloud stop to look at the next word
_PATIENCE_SECONDS = 20
_MOST_PARTS = 3
_LONGEST_PROMPT_SECONDS = 20


def from_microphone(
    blocks: Iterable[Samples], prompts: Sequence[Prompt], checker: Checker, show: Note
) -> Iterator[Take]:
    """Shows each prompt and waits for it, with a second try. Ends early on a long silence."""
    utterances = _until_silence(blocks)
    for number, prompt in enumerate(prompts, 1):
        show(f"{number:2}/{len(prompts)}  {prompt.words}")
        for complaint in ("Once more, please.", "Skipped."):
            if (samples := next(utterances, None)) is None:
                show("Nothing more was heard.")
                return
            take = checker.take(prompt, samples)
            if take.slack() > 0:
                yield take
                break
            show(f"       That did not sound like the line. {complaint}")


def _until_silence(blocks: Iterable[Samples]) -> Iterator[Samples]:
    endpointer, last_heard, has_sounded = Endpointer(_READING_PAUSE_SECONDS), 0.0, False
    for block in blocks:
        has_sounded = has_sounded or bool(block.any())
        for utterance in endpointer.feed(block):
            yield utterance.samples
        if endpointer.in_speech:
            last_heard = endpointer.time
        elif endpointer.time - last_heard > _PATIENCE_SECONDS:
            if not has_sounded:
                raise MicrophoneError(ALL_ZERO)
            return
    yield from (utterance.samples for utterance in endpointer.flush())


def from_recording(
    path: Path, prompts: Sequence[Prompt], checker: Checker, note: Note, channel: int | None = None
) -> list[Take]:
    """The prompts, read in order. Some may be left out, read twice, or broken by a pause."""
    parts = list(split_utterances([read_audio(path, MAX_RECORDING_SECONDS, channel)]))
    # best[parts used][prompts used] is the most slack in all that they can have, and the takes that give it.
    best: list[list[tuple[float, tuple[Take, ...]]]] = [[(0.0, ())] * (len(prompts) + 1)]
    for end in range(1, len(parts) + 1):
        joined = [(start, _joined(parts[start:end])) for start in range(max(0, end - _MOST_PARTS), end)]
        heard = [
            (start, samples, checker.front_end.segments(samples))
            for start, samples in joined
            if len(samples) <= _LONGEST_PROMPT_SECONDS * SAMPLE_RATE
        ]
        row = [best[-1][0]]
        for index, prompt in enumerate(prompts):
            ways = [row[-1], best[-1][index + 1]]
            for start, samples, segments in heard:
                take, (slack, before) = checker.take(prompt, samples, segments), best[start][index]
                ways.append((slack + take.slack(), (*before, take)))
            row.append(max(ways, key=lambda way: way[0]))
        best.append(row)
    takes = list(best[-1][-1][1])
    found = {id(take.prompt) for take in takes}
    for prompt in prompts if takes else ():
        if id(prompt) not in found:
            note(f"skipped, not found in the recording: {prompt.words}")
    return takes


def _joined(parts: Sequence[Utterance]) -> Samples:
    return np.concatenate([part.samples for part in parts])


def from_clips(
    clips: Iterable[Clip], recognizer: Recognizer, checker: Checker, note: Note, channel: int | None = None
) -> Iterator[Take]:
    """Clips that cannot be read, or whose words cannot be known, are named and skipped."""
    programs: dict[str | None, tuple[str, ...]] = defaultdict(tuple)
    for clip in (clip for clip in clips if not clip.reject):
        context = clip.context or Context(programs[clip.session])
        if clip.session and clip.text:
            programs[clip.session] += (clip.text,)
        try:
            samples = read_utterance(clip.audio, channel)
            wordings = [clip.words] if clip.words else _wordings(clip, samples, context, recognizer)
            takes = [checker.take(Prompt(words, clip.text or "", context), samples) for words in wordings]
            yield min(takes, key=lambda take: take.misfit)
        except SpokenBasicError as error:
            note(f"skipped, {clip.origin}: {error}")


def _wordings(clip: Clip, samples: Samples, context: Context, recognizer: Recognizer) -> list[str]:
    """A line can be said in many ways. If no reading gives it, the sound must choose between two guesses."""
    recognition = recognizer.recognize(samples, context)
    others = (replace(recognition, text=other.text, words=other.words) for other in recognition.alternatives)
    for reading in (recognition, *others):
        if reading.words and score(clip, reading).right:
            return [reading.words]
    plainest = recognizer.script(clip.text, context) if clip.text and recognizer.task.has_roles else None
    if plainest is None:
        raise SpokenBasicError("its words are not given, and it was not recognised")
    misheard = recognizer.script(recognition.text, context) if recognition.text else None
    return [plainest, _mended(recognition.words or "", misheard, plainest)] if misheard else [plainest]


def _mended(heard: str, misheard: str, meant: str) -> str:
    """The words as heard, with the change that turns the wrong line's words into the right one's."""
    wrong, right, words = misheard.split(), meant.split(), f" {heard} "
    for step in Levenshtein.opcodes(wrong, right):
        if step.tag != "equal":
            # The word before it tells this place from others with the same words.
            lead = wrong[max(step.src_start - 1, 0) : step.src_start]
            old, new = wrong[step.src_start : step.src_end], right[step.dest_start : step.dest_end]
            words = words.replace(" ".join(["", *lead, *old, ""]), " ".join(["", *lead, *new, ""]), 1)
    return words.strip()
