"""Read-back, played into the microphone of the session that speaks it."""
