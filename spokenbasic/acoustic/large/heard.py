"""What the large model gives for one utterance."""

from dataclasses import dataclass

from spokenbasic.acoustic.pieces import Pieces, Words
from spokenbasic.acoustic.segments import Segments


@dataclass(frozen=True, eq=False)
class LargeHeard:
    phones: Segments
    pieces: Segments
    """Its labels are the word pieces."""
    spelling: Pieces

    @property
    def words(self) -> Words:
        """Of the best piece in each frame."""
        return self.spelling.decode(map(self.spelling.number_of, self.pieces.best_phones()))
