"""Small GW-BASIC programs, and PC-BASIC as the judge of what they print."""
