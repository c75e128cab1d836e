"""The graphics screen: pages of pixels, a byte each, and the statements that draw on them."""
