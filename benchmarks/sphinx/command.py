"""PocketSphinx as a command: CONFIG_JSON AUDIO... gives a line of words for each 16 kHz file.

It imports nothing of spokenbasic, so that its time and memory are PocketSphinx's own.
"""

import json
import sys

import soundfile
from pocketsphinx import Decoder


def main(config: str, *files: str) -> None:
    decoder = Decoder(**json.loads(config))
    for file in files:
        decoder.start_utt()
        decoder.process_raw(soundfile.read(file, dtype="int16")[0].tobytes(), full_utt=True)
        decoder.end_utt()
        hypothesis = decoder.hyp()
        print(hypothesis.hypstr if hypothesis else "", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
