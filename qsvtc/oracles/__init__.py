"""Matrices that users give as circuits, and the checks of what they claim about them."""
