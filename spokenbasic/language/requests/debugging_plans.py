"""What the acts that ask about a variable or a word of the language can come to."""

from collections.abc import Callable

from spokenbasic.intents import steering
from spokenbasic.language.requests.mentions import Mention, Scene
from spokenbasic.language.requests.piece_plans import Plans
from spokenbasic.language.requests.plans import Plan

_LONGEST = 4  # words
_SUFFIXES = ("", "$", "%")


def about_a_variable(record: Callable[[str], steering.Steering]) -> Callable[..., Plans]:
    """Only one of the program's own, whose suffix may go unsaid."""

    def plans(scene: Scene, said: Mention) -> Plans:
        names = (text + suffix for text in _read(scene, said, "old_name") for suffix in _SUFFIXES)
        if name := next((name for name in names if name in scene.names), None):
            yield Plan([], record(name))

    return plans


def explain(scene: Scene, said: Mention) -> Plans:
    for rule in ("topic", "topics_in_the_plural"):
        for topic in _read(scene, said, rule)[:1]:
            yield Plan([], steering.Explain(topic))


def _read(scene: Scene, said: Mention, rule: str) -> list[str]:
    words = tuple(scene.utterance.words[said.start : said.end])
    return [text for text, _ in scene.utterance.read(words, rule)] if len(words) <= _LONGEST else []
