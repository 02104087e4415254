"""Lift, project, evolve: from a problem to its series."""
