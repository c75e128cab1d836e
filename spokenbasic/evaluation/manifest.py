"""Sets of clips with what was said in them: manifests, and recorded sessions."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from spokenbasic.errors import SpokenBasicError
from spokenbasic.evaluation.matching import spoken_words
from spokenbasic.language.records import Context
from spokenbasic.sessions import is_session, read_session
from spokenbasic.textfile import read_text

MANIFEST_NAME = "manifest.jsonl"
GRAMMAR_NAME = "grammar.lark"
VERSION = 1

_EXAMPLE = '{"audio": "a.wav", "text": "10 PRINT X"}'


class ManifestError(SpokenBasicError):
    """A manifest cannot be used. The message gives file, line and cause."""


@dataclass(frozen=True)
class Clip:
    """A recording and its reference. `text` decides what is right, else `slots`, else `words`."""

    audio: Path
    name: str = ""
    """The recording as the manifest spells it."""
    origin: str = ""
    """The manifest and line, for messages."""
    text: str | None = None
    words: str | None = None
    slots: tuple[str, ...] = ()
    reject: bool = False
    """Only a rejection is right."""
    speaker: str | None = None
    session: str | None = None
    kind: str | None = None
    context: Context | None = None
    """Known for a recorded session; otherwise it comes from what was recognised before."""


@dataclass(frozen=True)
class ClipSet:
    """The clips of one manifest or session."""

    path: Path
    clips: tuple[Clip, ...]
    grammar: Path | None = None
    lang: str | None = None


def read_manifest(path: str | Path, reject: bool = False) -> ClipSet:
    """Read a manifest, the folder that holds one, or a recorded session.

    With `reject`, every clip should be rejected, and a grammar beside the manifest is not the set's.
    """
    path = Path(path)
    if is_session(path):
        return _from_session(path, reject)
    if path.is_dir():
        path /= MANIFEST_NAME
    lines = enumerate(read_text(path).split("\n"), start=1)
    clips = tuple(_read_clip(path, number, line, reject) for number, line in lines if line.strip())
    if not clips:
        raise ManifestError(f"{path}: lists no clips; each line should be like {_EXAMPLE}")
    grammar = path.with_name(GRAMMAR_NAME)
    return ClipSet(path, clips, grammar if grammar.exists() and not reject else None)


def _from_session(path: Path, reject: bool) -> ClipSet:
    session = read_session(path)
    clips = tuple(
        Clip(
            audio=utterance.audio,
            name=utterance.audio.relative_to(session.folder).as_posix(),
            origin=f"{path}, utterance {utterance.number}",
            text=utterance.text,
            words=utterance.words,
            context=utterance.context,
            reject=reject,
        )
        for utterance in session.utterances
        if reject or utterance.text is not None
    )
    if not clips:
        raise ManifestError(f"{path}: the session has no recorded utterance whose text is known")
    return ClipSet(path, clips, lang=session.lang)


def _read_clip(path: Path, number: int, line: str, reject: bool) -> Clip:
    origin = f"{path}:{number}"
    try:
        clip = _clip_from(_parse(line), path.parent, origin)
    except ValueError as error:
        raise ManifestError(f"{origin}: {error}") from None
    if reject:
        return replace(clip, reject=True)
    if not (clip.text or spoken_words(clip.words or "") or clip.slots or clip.reject):
        raise ManifestError(
            f'{origin}: nothing says what is right: give "text", "words", "slots" or "reject"'
        )
    return clip


def _parse(line: str) -> dict[str, Any]:
    try:
        entry = json.loads(line.strip())
    except json.JSONDecodeError as error:
        cause = f"{error.msg[0].lower()}{error.msg[1:].removesuffix(' at')} at column {error.colno}"
        raise ValueError(f"not valid JSON ({cause}); each line should be like {_EXAMPLE}") from None
    except RecursionError:
        entry = None
    if not isinstance(entry, dict):
        raise ValueError(f"not a JSON object; each line should be like {_EXAMPLE}")
    return {key.strip().lower(): value for key, value in entry.items() if value is not None}


def _clip_from(entry: dict[str, Any], folder: Path, origin: str) -> Clip:
    if entry.get("version", VERSION) not in (VERSION, str(VERSION)):
        raise ValueError(
            f"manifest version {entry['version']!r}, but this spokenbasic reads version {VERSION}"
        )
    name = _string(entry, "audio")
    if name is None or "\0" in name:
        raise ValueError('"audio" must name the clip\'s file')
    if not isinstance(entry.get("reject", False), bool):
        raise ValueError('"reject" must be true or false')
    text = _string(entry, "text")
    return Clip(
        audio=folder / name.replace("\\", "/"),
        name=name,
        origin=origin,
        text=text and text.replace("\u00a0", " "),
        words=_string(entry, "words"),
        slots=_slots(entry.get("slots", [])),
        reject=entry.get("reject", False),
        speaker=_label(entry, "speaker"),
        session=_label(entry, "session"),
        kind=_label(entry, "kind"),
    )


def _string(entry: dict[str, Any], key: str) -> str | None:
    value = entry.get(key, "")
    if not isinstance(value, str):
        raise ValueError(f'"{key}" must be a string, not {json.dumps(value)[:40]}')
    return value.strip() or None


def _label(entry: dict[str, Any], key: str) -> str | None:
    return str(entry[key]) if type(entry.get(key)) is int else _string(entry, key)


def _slots(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(slot, str) and slot.strip() for slot in value):
        raise ValueError('"slots" must be a list of phrases')
    return tuple(value)
