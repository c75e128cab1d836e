"""What each line and command does. It has no clock, thread or terminal of its own."""
