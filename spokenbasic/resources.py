"""Where the shipped grammars, lexicons and models are, and where what is made from them is kept."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries the editable text under data/; a checkout keeps it at the top level.
_TEXT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

GRAMMARS = _TEXT / "grammars"
LEXICONS = _TEXT / "lexicon"
EXAMPLES = _TEXT / "examples" / "programs"
MODELS = _PACKAGE / "acoustic" / "models"

CACHE_VARIABLE = "SPOKENBASIC_CACHE"


def cache_folder() -> Path:
    """It may not exist yet, and anything in it can be made again."""
    from platformdirs import user_cache_path

    return Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("spokenbasic"))
