"""The grammar that the options choose, made ready for the search."""

from functools import lru_cache

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.grammar.cache import cached_network
from spokenbasic.grammar.files import shipped_grammar
from spokenbasic.language.records import Mode
from spokenbasic.language.semantics import ROLES
from spokenbasic.lexicon.lexicon import Lexicon, WordGraphs
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.slots import DICTIONARY_LANGUAGE
from spokenbasic.recognizer.task import Task
from spokenbasic.recognizer.tuning import Tuning

ANSWER_OR_LINE, SECOND_THOUGHTS = "answer_or_line", "second_thoughts"
_UNNUMBERED = "unnumbered"


def task_for(options: Options, lexicon: WordGraphs, tuning: Tuning, labels: tuple[str, ...]) -> Task:
    """`labels` are the front end's."""
    if options.grammar is None:
        starts = (*(mode.value for mode in Mode), ANSWER_OR_LINE, *[SECOND_THOUGHTS] * (options.lang == "en"))
        network = cached_network(shipped_grammar(options.lang), starts)
    else:
        from spokenbasic.grammar.compiler import compile_grammar  # lark is slow to import

        network, tuning = compile_grammar(options.grammar), tuning.for_own_grammar()
    return Task(
        network,
        lexicon,
        tuning,
        roles=() if options.grammar else ROLES,
        dictionary=labels == PHONE_SETS[DICTIONARY_LANGUAGE],
        typewriter=options.typewriter,
    )


@lru_cache(maxsize=4)
def for_rows(task: Task) -> Task:
    """The task for a program without line numbers. With a network each, neither slows the other."""
    variant = task.network.path / _UNNUMBERED
    if not (task.has_roles and variant.is_dir()):
        return task
    network = cached_network(variant, task.network.starts)
    return Task(
        network,
        task.lexicon,
        task.tuning,
        roles=ROLES,
        dictionary=task.dictionary,
        typewriter=task.typewriter,
    )


def task_without_a_model(options: Options) -> Task:
    """For work on words alone."""
    return task_for(options, Lexicon(options.lang, options.lexicon), Tuning(), PHONE_SETS[options.lang])
