"""The parts of `benchmarks.repl_listening`."""
