"""The decoder's pass: its words are parsed, matched to the segments, and weighed with the search's."""
