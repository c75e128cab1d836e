"""Finds a term, typed or spoken, in recordings and sessions, whether or not any dictionary has it.

    searcher = Searcher()
    index = searcher.index(["sessions", "lecture.mp3"])
    for hit in index.search(searcher.text_query("balance")):
        print(hit.audio, hit.start, hit.end, hit.score, hit.line)

`recordings` finds the files, `tracks` hears them, `cache` keeps what was heard and `archive` joins it.
`graph_search` is the default method, to which `both_models` adds the large model. The rest are in `papers`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from spokenbasic.retrieval.choices import Method

if TYPE_CHECKING:
    from spokenbasic.retrieval.archive import Hit
    from spokenbasic.retrieval.index import Index
    from spokenbasic.retrieval.queries import Query
    from spokenbasic.retrieval.searcher import Searcher

__all__ = ["Hit", "Index", "Method", "Query", "Searcher"]

_MODULES = {"Hit": "archive", "Index": "index", "Query": "queries", "Searcher": "searcher"}


def __getattr__(name: str) -> Any:
    # `spokenbasic --help` wants the choices, and should not pay for numpy's import.
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
