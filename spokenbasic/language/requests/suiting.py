"""Features of how well new words suit their place in a line."""

from rapidfuzz.distance import Levenshtein

from spokenbasic.language.requests.anatomy import Anatomy, Run
from spokenbasic.language.requests.writings import Writing
from spokenbasic.lexicon import word_model

_NATS_A_STEP = 3


def between(line: Anatomy, before: int, after: int, new: Writing) -> list[str]:
    """For words that would stand between those two units."""
    parts = new.parts
    first, last = parts.kind_at(0), parts.kind_at(len(parts.units) - 1)
    features = [*new.features, f"pair:{line.kind_at(before)} {first}", f"pair:{last} {line.kind_at(after)}"]
    if parts.texts and (parts.texts[0] == line.text_at(before) or parts.texts[-1] == line.text_at(after)):
        features.append(f"doubles:{first == 'mark'}")
    if first == last == "word":
        pairs = ((line.text_at(before), parts.texts[0]), (parts.texts[-1], line.text_at(after)))
        features += [f"flows:{_flow(*pair)}" for pair in pairs if all(map(str.isalpha, pair))]
    return features


def in_place_of(line: Anatomy, run: Run, kind: str, new: Writing) -> list[str]:
    old, texts = line.texts[run.first : run.last + 1], new.parts.texts
    likeness = Levenshtein.normalized_similarity("".join(old), "".join(texts))
    shared = f"{old[:1] == texts[:1]} {old[-1:] == texts[-1:]}"
    return [
        *between(line, run.first - 1, run.last + 1, new),
        f"kinds:{kind} {new.kind}",
        f"same kind:{kind == new.kind}",
        f"likeness:{round(likeness * 4)}",
        f"likeness:{new.kind in ('word', 'words', 'name')} {round(likeness * 4)}",
        f"shares ends:{shared}",
        f"grows:{max(-3, min(len(texts) - len(old), 3))}",
    ]


def _flow(word: str, following: str) -> int:
    """How much likelier the one word makes the other."""
    gain = word_model.cost(following.lower()) - word_model.cost(following.lower(), word.lower())
    return max(-1, min(round(gain / _NATS_A_STEP * 2), 3))
