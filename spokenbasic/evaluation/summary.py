"""The figures for a set of results."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from spokenbasic.evaluation.manifest import Clip
from spokenbasic.evaluation.matching import Confusion
from spokenbasic.evaluation.proportions import Share, share_of, word_accuracy
from spokenbasic.evaluation.scoring import Outcome, Result

CONFIDENT = 0.9
_COMMONEST = 10


@dataclass(frozen=True)
class Summary:
    """A share is None where no clip bears on it."""

    clips: int
    outcomes: dict[Outcome, int]
    sentences: Share | None
    words: Share | None
    top_three: Share | None
    confident: Share | None
    """The right ones among the lines taken with a confidence of `CONFIDENT` or more."""
    wrongly_accepted: Share | None
    """The accepted ones among the clips that should be rejected."""
    confusions: tuple[tuple[Confusion, int], ...]
    nodes_expanded: float
    """The mean for a clip."""
    audio_seconds: float
    cpu_seconds: float

    @property
    def accuracy(self) -> float:
        """The share of all clips that came out right, be that a line or a rejection."""
        return self.outcomes[Outcome.RIGHT] / self.clips

    @property
    def real_time_factor(self) -> float | None:
        return self.cpu_seconds / self.audio_seconds if self.audio_seconds else None


def summarize(results: Sequence[Result]) -> Summary:
    """The figures for one or more results."""
    wanted = [result for result in results if not result.clip.reject]
    recognitions = [result.recognition for result in results if result.recognition]
    outcomes = Counter(result.outcome for result in results)
    confusions = Counter(
        confusion for result in results if result.accepted for confusion in result.confusions
    )
    return Summary(
        clips=len(results),
        outcomes={outcome: outcomes[outcome] for outcome in Outcome},
        sentences=share_of(result.right for result in wanted),
        words=word_accuracy([(result.word_errors, result.reference_words) for result in wanted]),
        top_three=share_of(result.in_top_three for result in wanted),
        confident=share_of(result.right for result in results if _is_confident(result)),
        wrongly_accepted=share_of(each.accepted for each in results if each.clip.reject and each.recognition),
        confusions=tuple(confusions.most_common(_COMMONEST)),
        nodes_expanded=sum(each.nodes_expanded for each in recognitions) / max(1, len(recognitions)),
        audio_seconds=sum(result.audio_seconds for result in results),
        cpu_seconds=sum(result.cpu_seconds for result in results),
    )


def summarize_by(results: Sequence[Result], label: Callable[[Clip], str | None]) -> dict[str, Summary]:
    """A summary for each label, in order of first appearance. Empty if no clip has a label."""
    groups = defaultdict(list)
    for result in results:
        groups[label(result.clip) or ""].append(result)
    return {name or "(none)": summarize(group) for name, group in groups.items()} if any(groups) else {}


def _is_confident(result: Result) -> bool:
    return result.accepted and result.recognition is not None and result.recognition.confidence >= CONFIDENT
