"""Word graphs, matching them to segments, and pronouncing and spelling new words."""
