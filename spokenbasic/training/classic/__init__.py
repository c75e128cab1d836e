"""Trains the classic front end and its word graphs."""
