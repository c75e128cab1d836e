"""Where the shipped grammars, lexicons and models are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries the editable text under data/; a checkout keeps it at the top level.
_TEXT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

GRAMMARS = _TEXT / "grammars"
LEXICONS = _TEXT / "lexicon"
MODELS = _PACKAGE / "acoustic" / "models"
