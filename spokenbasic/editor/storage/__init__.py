"""Programs on disk: the working folder, and the journal that outlives a crash."""
