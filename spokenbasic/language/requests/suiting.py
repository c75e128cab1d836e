"""Features of how well new words suit their place in a line."""

from rapidfuzz.distance import Levenshtein

from spokenbasic.language.requests.anatomy import Anatomy, Run
from spokenbasic.language.requests.utterance import flow
from spokenbasic.language.requests.writings import Writing


def between(line: Anatomy, before: int, after: int, new: Writing) -> list[str]:
    """For words that would stand between those two units."""
    parts = new.parts
    first, last = parts.kind_at(0), parts.kind_at(len(parts.units) - 1)
    features = [*new.features, f"pair:{line.kind_at(before)} {first}", f"pair:{last} {line.kind_at(after)}"]
    if parts.texts and (parts.texts[0] == line.text_at(before) or parts.texts[-1] == line.text_at(after)):
        features.append(f"doubles:{first == 'mark'}")
    beside = {*line.texts[max(before - 2, 0) : before + 1], *line.texts[after : after + 3]}
    if any(unit.text in beside for unit in parts.units if unit.kind in ("word", "keyword")):
        features.append("repeats a neighbour")
    if first == last == "word":
        pairs = ((line.text_at(before), parts.texts[0]), (parts.texts[-1], line.text_at(after)))
        features += [f"flows:{flow(*map(str.lower, pair))}" for pair in pairs if all(map(str.isalpha, pair))]
    return features


def in_place_of(line: Anatomy, run: Run, kind: str, new: Writing) -> list[str]:
    old, texts = line.texts[run.first : run.last + 1], new.parts.texts
    likeness = Levenshtein.normalized_similarity("".join(old), "".join(texts))
    shared = f"{old[:1] == texts[:1]} {old[-1:] == texts[-1:]}"
    kept = len({*old} & {*texts})
    return [
        f"keeps:{min(kept, 3)} loses:{min(len({*old}) - kept, 3)}",
        *between(line, run.first - 1, run.last + 1, new),
        f"kinds:{kind} {new.kind}",
        f"same kind:{kind == new.kind}",
        f"likeness:{round(likeness * 4)}",
        f"likeness:{new.kind in ('word', 'words', 'name')} {round(likeness * 4)}",
        f"shares ends:{shared}",
        f"grows:{max(-3, min(len(texts) - len(old), 3))}",
    ]
