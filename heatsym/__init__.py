"""Exact solutions of the heat equation, in the form a textbook prints."""
