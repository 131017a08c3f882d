"""From amplitudes to verdicts, and from two texts to their differences."""
