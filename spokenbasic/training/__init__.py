"""The recipes that make the model files."""
