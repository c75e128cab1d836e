"""Read-back: what is said aloud of a session's events. A front end only plays it."""
