"""From a vendor's counts to a matrix."""
