"""Say a line of BASIC and it appears; say "run" and it runs."""
