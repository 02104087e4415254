"""Exact arithmetic on the expressions that heat problems are made of."""
