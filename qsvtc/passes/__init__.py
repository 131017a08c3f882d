"""From settled choices to gates. A pass chooses nothing."""
