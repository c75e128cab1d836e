"""The PocketSphinx side of `benchmarks.versus_pocketsphinx`."""
