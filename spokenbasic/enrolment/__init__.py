"""Makes a voice profile: gathers lines that a speaker read, tries a fit on held-out ones, and saves it."""
