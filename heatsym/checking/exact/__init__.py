"""Exact comparison of formulas: a normal form in which equal things cancel, and a test for zero."""
