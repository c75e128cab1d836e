"""The recipe for the ranker: blind dialogues, spoken by voices that the acoustic model has not heard."""
