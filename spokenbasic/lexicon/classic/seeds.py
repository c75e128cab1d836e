"""What each phone should look like in the nine labels, before anything is learned."""

from spokenbasic.acoustic.classic.labelling import LABELS
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.notation import parse_variant

_CHAINS = {
    "a AA": "A|O:2|E:3|-:5",
    "AE": "A|E:1|-:5",
    "AH ER": "A:1|U:1|E:1|O:1|-:3",
    "i IY": "I|E:2|U:2|-:3",
    "IH": "I:1|E:1|U:1|-:3",
    "u UW UH": "U|O:2|I:2|E:2|-:2",
    "e EH": "E|I:2|A:2|U:2|-:5",
    "o OW AO": "O|U:2|A:2|-:5",
    "AY": "A|O:2|-:5 E|I:1|-:2",
    "AW": "A|E:2|-:5 O|U:1|-:2",
    "EY": "E|I:1|-:5 I|-:1",
    "OY": "O|-:5 E|I:1|-:2",
    "y Y": "I|E:1|CO:1|-:1",
    "w W L": "O|U:1|CO:1|-:1",
    "R": "U:1|O:1|E:1|CO:1|-:1",
    "s sh S SH": "S|-:5",
    "z j Z ZH JH": "CO|P|-:1 S|I:2|-:2",
    "h f HH F TH": "S:1|P:1|CO:1|-:1",
    "ts ch CH": "P|CO:1|-:2 S|-:4",
    "k t p K T P": "P|CO:1|-:3 S|U:2|-:0.5",
    # At the edge of a word, the paper lets a voiced consonant be read as a pause.
    "g d b r G D B V DH": "CO|P:1|-:2",
    "n m N M NG": "CO|U:1|I:2|P:2|-:2",
    "Q": "P|-:0",
}


def phone_seeds(lang: str) -> dict[str, WordGraph]:
    chains = {phone: chain for phones, chain in _CHAINS.items() for phone in phones.split()}
    return {phone: (parse_variant(chains[phone].split(), LABELS),) for phone in PHONE_SETS[lang][1:]}
