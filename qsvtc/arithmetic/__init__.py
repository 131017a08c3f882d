"""Fixed-point formats and reversible blocks, each with its classical model."""
