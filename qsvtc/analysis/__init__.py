"""Pure NumPy: spectra, the rules for α, exact predictions and error bounds."""
