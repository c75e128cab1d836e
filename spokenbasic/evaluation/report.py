"""Results as text for people and as JSON for programs."""

from collections.abc import Iterator, Sequence
from typing import Any

from spokenbasic.evaluation.proportions import Share
from spokenbasic.evaluation.scoring import Outcome, Result
from spokenbasic.evaluation.summary import CONFIDENT, Summary, summarize, summarize_by
from spokenbasic.textfile import printable

FORMAT = "spokenbasic-eval"
VERSION = 1

_PAPER_OUTCOMES = (Outcome.RIGHT, Outcome.ONE_WRONG, Outcome.MORE_WRONG, Outcome.REJECTED)
# Past this, as in a corpus with a speaker for each clip, those without a mistake share one row.
_MAX_SPEAKER_ROWS = 20


def text_report(results: Sequence[Result], mistakes: bool = False) -> str:
    """The figures, the table by speaker, the table by kind, the confusions, and each mistake if asked."""
    summary = summarize(results)
    parts = [_figures(summary), speaker_table(results), _kind_table(results), _confusion_table(summary)]
    if mistakes:
        parts.append("\n".join(_mistake(result) for result in results if not result.right))
    return "\n\n".join(part for part in parts if part)


def speaker_table(results: Sequence[Result]) -> str:
    """Table 2 of the 1976 paper, turned so that each speaker has a row."""
    total = summarize(results)
    usual = _PAPER_OUTCOMES if total.sentences else (Outcome.RIGHT, Outcome.ACCEPTED)
    columns = [outcome for outcome in Outcome if outcome in usual or total.outcomes[outcome]]
    rows = [
        [name, summary.clips, *(summary.outcomes[outcome] for outcome in columns)]
        for name, summary in (*_speakers(results).items(), ("total", total))
    ]
    rows.append(["", "", *(f"{total.outcomes[outcome] / total.clips:.1%}" for outcome in columns)])
    return _table(["speaker", "clips", *columns], rows)


def json_report(results: Sequence[Result]) -> dict[str, Any]:
    """All of the text report, and every clip's result."""
    summary = summarize(results)
    speakers = summarize_by(results, lambda clip: clip.speaker)
    kinds = summarize_by(results, lambda clip: clip.kind)
    return _json_figures(summary) | {
        "confusions": [{"said": said, "heard": heard, "count": n} for (said, heard), n in summary.confusions],
        "speakers": {name: _json_figures(each) for name, each in speakers.items()},
        "kinds": {name: _json_figures(each) for name, each in kinds.items()},
        "results": [_json_result(result) for result in results],
    }


def _speakers(results: Sequence[Result]) -> dict[str, Summary]:
    speakers = summarize_by(results, lambda clip: clip.speaker)
    if len(speakers) <= _MAX_SPEAKER_ROWS:
        return speakers
    faultless = {name for name, summary in speakers.items() if summary.accuracy == 1}
    others = f"({len(faultless)} with no mistake)"
    return summarize_by(results, lambda clip: others if clip.speaker in faultless else clip.speaker)


def _table(headers: Sequence[str], rows: Sequence[Sequence[object]], text_columns: int = 1) -> str:
    from tabulate import tabulate  # Slow to import, and JSON does without it.

    cells = [[printable(str(cell)) for cell in row] for row in rows]
    alignment = ["left" if column < text_columns else "right" for column in range(len(headers))]
    return tabulate(cells, headers, disable_numparse=True, colalign=alignment)


def _figures(summary: Summary) -> str:
    from tabulate import tabulate

    return tabulate(
        list(_figure_rows(summary)), tablefmt="plain", disable_numparse=True, colalign=("left", "right")
    )


def _figure_rows(summary: Summary) -> Iterator[tuple[str, str, str]]:
    shares = {
        "sentence accuracy": summary.sentences,
        "word accuracy": summary.words,
        "top-3 accuracy": summary.top_three,
        "wrongly accepted": summary.wrongly_accepted,
        f"right at confidence {CONFIDENT}+": summary.confident,
    }
    for name, share in shares.items():
        if share:
            interval = f"95% interval {share.low:.1%} to {share.high:.1%}"
            yield name, f"{share.value:.1%}", f"{share.count} of {share.total}; {interval}"
    yield "nodes expanded", f"{summary.nodes_expanded:.0f}", "a clip"
    if summary.real_time_factor is not None:
        times = f"{summary.cpu_seconds:.2f} s of CPU for {summary.audio_seconds:.1f} s of audio"
        yield "real-time factor", f"{summary.real_time_factor:.3f}", times


def _kind_table(results: Sequence[Result]) -> str:
    rows = [
        [name, each.clips, f"{each.accuracy:.1%}", _percent(each.words), _percent(each.top_three)]
        for name, each in summarize_by(results, lambda clip: clip.kind).items()
    ]
    return _table(["kind", "clips", "right", "words", "top 3"], rows) if len(rows) > 1 else ""


def _percent(share: Share | None) -> str:
    return f"{share.value:.1%}" if share else "-"


def _confusion_table(summary: Summary) -> str:
    rows = [[said or "(nothing)", heard or "(nothing)", count] for (said, heard), count in summary.confusions]
    return _table(["said", "heard", "times"], rows, text_columns=2) if rows else ""


def _mistake(result: Result) -> str:
    clip, recognition = result.clip, result.recognition
    wanted = "(a rejection)" if clip.reject else clip.text or ", ".join(clip.slots) or clip.words
    if recognition is None:
        heard = "(unreadable)"
    elif recognition.rejected:
        heard = f"(rejected: {recognition.reason})"
    else:
        heard = f"{recognition.text}  ({recognition.confidence:.2f})"
    return printable(f"{clip.name}\n  said   {wanted}\n  heard  {heard}")


def _json_figures(summary: Summary) -> dict[str, Any]:
    return {
        "clips": summary.clips,
        "accuracy": summary.accuracy,
        "sentence_accuracy": _json_share(summary.sentences),
        "word_accuracy": _json_share(summary.words),
        "top3_accuracy": _json_share(summary.top_three),
        "confident_accuracy": _json_share(summary.confident),
        "wrongly_accepted": _json_share(summary.wrongly_accepted),
        "outcomes": {outcome.name.lower(): count for outcome, count in summary.outcomes.items()},
        "nodes_expanded": summary.nodes_expanded,
        "audio_seconds": summary.audio_seconds,
        "cpu_seconds": summary.cpu_seconds,
        "real_time_factor": summary.real_time_factor,
    }


def _json_share(share: Share | None) -> dict[str, Any] | None:
    if share is None:
        return None
    return {
        "value": share.value,
        "low": share.low,
        "high": share.high,
        "count": share.count,
        "total": share.total,
    }


def _json_result(result: Result) -> dict[str, Any]:
    clip, heard = result.clip, result.recognition
    entry = {
        "audio": clip.name,
        "speaker": clip.speaker,
        "kind": clip.kind,
        "reference": {
            "text": clip.text,
            "words": clip.words,
            "slots": list(clip.slots),
            "reject": clip.reject,
        },
        "outcome": result.outcome.name.lower(),
    }
    if heard is None:
        return entry | {"error": result.error}
    return entry | {
        "text": heard.text,
        "words": heard.words,
        "confidence": heard.confidence,
        "reason": heard.reason,
        "in_top3": result.in_top_three,
        "word_errors": result.word_errors,
        "nodes_expanded": heard.nodes_expanded,
    }
