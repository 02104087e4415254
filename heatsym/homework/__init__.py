"""Seeded problems, worksheets and their keys."""
