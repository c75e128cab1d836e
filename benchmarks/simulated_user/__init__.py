"""A user who dictates programs aloud, reads the screen, and mends every error by voice."""
