"""The large model's dimensions."""

LAYERS = 24
PHONE_LAYER = 20
"""The layer whose frames tell phones apart best."""
WIDTH = 1024
FRAME_SAMPLES = 1280
MOST_FRAMES = 320
"""Relative positions are projected beforehand, for distances up to this."""
