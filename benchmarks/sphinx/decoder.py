"""PocketSphinx set up for one set of clips: its grammar, its dictionary and its insertion penalty."""

import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.processes import Usage, measure
from benchmarks.sphinx.grammars import flatten, to_fsg, to_jsgf
from spokenbasic.evaluation import Clip, Result, score, summarize
from spokenbasic.grammar.compiler import compile_grammar
from spokenbasic.grammar.files import shipped_grammar
from spokenbasic.grammar.network import SLOTS
from spokenbasic.grammar.prediction import Predictor
from spokenbasic.grammar.source import read_grammar
from spokenbasic.language.records import Recognition
from spokenbasic.lexicon.pronounce import pronounce

PENALTIES = (0.65, 0.1, 0.01, 0.001, 0.0001)
"""Word insertion penalties to try. The first is PocketSphinx's default."""
TUNING_CLIPS = 20


class Sphinx:
    """Decodes with a set's grammar, or with BASIC's if it has none. Its files go in `folder`."""

    def __init__(self, grammar: Path | None, folder: Path) -> None:
        network = compile_grammar(grammar or shipped_grammar("en"))
        self._predictor = Predictor(network)
        if grammar:
            form, text = "jsgf", to_jsgf(read_grammar(grammar, ("start",)))
        else:
            form, text = "fsg", to_fsg(flatten(network))
        files = {form: text, "dict": dictionary_text(set(network.word_lines) - SLOTS)}
        for name, content in files.items():
            (folder / name).write_text(content, encoding="utf-8")
        # The lattice pass is meant for n-gram models, and may leave the grammar.
        self._config = {"loglevel": "FATAL", "bestpath": False} | {name: str(folder / name) for name in files}

    def decode(self, clips: Sequence[Clip], penalty: float) -> tuple[list[Result], Usage]:
        """Decode the clips in one process."""
        config = json.dumps(self._config | {"wip": penalty})
        script = Path(__file__).with_name("command.py")
        usage = measure([sys.executable, "-P", script, config, *(clip.audio for clip in clips)])
        lines = usage.output.splitlines()
        return [score(clip, self._recognition(line)) for clip, line in zip(clips, lines, strict=True)], usage

    def tune(self, clips: Sequence[Clip]) -> float:
        """The best penalty on an even sample of the very clips to be scored, which favours PocketSphinx."""
        sample = clips[:: max(1, len(clips) // TUNING_CLIPS)]

        def merit(penalty: float) -> tuple[float, float]:
            summary = summarize(self.decode(sample, penalty)[0])
            print(f"  penalty {penalty:g}: {summary.accuracy:.0%} of {len(sample)} clips", file=sys.stderr)
            return summary.accuracy, summary.words.value if summary.words else 0

        return max(PENALTIES, key=merit)

    def _recognition(self, words: str) -> Recognition:
        if not words:
            return Recognition(None, None, 0.0)
        return Recognition(self._predictor.text_of(words.split()) or words, words, 0.0)


def dictionary_text(words: Iterable[str]) -> str:
    """PocketSphinx's entries for these words alone, so that it starts sooner; ours where it has none."""
    from pocketsphinx import Config

    variants: dict[str, list[str]] = {word: [] for word in sorted(words)}
    for line in Path(Config()["dict"]).read_text(encoding="utf-8").splitlines():
        head, _, phones = line.partition(" ")
        variants.get(head.partition("(")[0], []).append(phones)
    return "".join(
        f"{word}{f'({number})' if number > 1 else ''} {phones}\n"
        for word, known in variants.items()
        for number, phones in enumerate(
            known or [" ".join(each).upper() for each in pronounce(word)], start=1
        )
    )
