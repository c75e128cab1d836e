"""QBasic programs written elsewhere, and data files beside PC-BASIC."""
