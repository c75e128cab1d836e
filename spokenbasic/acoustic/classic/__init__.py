"""The acoustic processor of Niimi, Kobayashi, Asami and Miki (1976), section 3."""
