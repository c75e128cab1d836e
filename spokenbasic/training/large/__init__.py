"""The recipe for the phone head on the large model."""
