"""The terminal front end: the screen with its pane, plain lines and the keyboard."""
