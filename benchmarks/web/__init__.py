"""The page's targets, measured in real Chromium."""
