"""The paper's error bounds for the Newton arithmetic (Section III A)."""


def newton_bounds(seed_error: float, steps: int, value_bits: int) -> dict[str, float]:
    """Bounds on the error of z = 1/√x, with κ = 1 because x is normalised to at least 1.

    `seed_error` is the paper's bound on the relative error of the first guess. τz is at most 1,
    so the total bounds the error of y as well.
    """
    iteration = 2 / 3 * (1.5 * seed_error) ** 2**steps
    truncation = 2.0 ** (1 - value_bits) * 1.5**steps
    return {
        "seed": seed_error,
        "iteration": iteration,
        "truncation": truncation,
        "total": iteration + truncation,
    }
