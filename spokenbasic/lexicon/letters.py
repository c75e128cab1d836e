"""The English names of the letters."""

_RADIO = """alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november
oscar papa quebec romeo sierra tango uniform victor whiskey x-ray yankee zulu"""
RADIO_ALPHABET = {word[0]: word for word in _RADIO.split()}
LETTER_WORDS = frozenset({*RADIO_ALPHABET, *RADIO_ALPHABET.values()})
