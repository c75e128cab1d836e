"""Tree search, semantic filter, phone typewriter and confidence."""
