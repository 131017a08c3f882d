"""Clifford+T output: remove rotations, approximate the rest, spell everything out, and count."""
