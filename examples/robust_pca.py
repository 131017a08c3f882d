"""Separate a low-rank picture from sparse damage (Candès, Li, Ma and Wright, arXiv:0912.3599)."""

import numpy as np

from examples.thresholding import FIDELITIES, compare_accuracies, output_path, picture


def main(path, side=32, iterations=30, fidelities=FIDELITIES):
    truth = picture(side)
    random = np.random.default_rng(1)
    observed = np.where(
        random.random(truth.shape) < 0.08, random.integers(2, size=truth.shape), truth
    )
    tau = 2 * np.abs(observed).mean()

    def iterate(threshold):
        # Alternating directions: shrink the singular values, then the entries, then the dual.
        sparse = dual = np.zeros_like(observed)
        for _ in range(iterations):
            low_rank = threshold(observed - sparse + dual, tau)
            rest = observed - low_rank + dual
            sparse = np.sign(rest) * np.maximum(np.abs(rest) - tau / np.sqrt(side), 0)
            dual = rest - sparse
            yield low_rank

    return compare_accuracies(iterate, truth, observed, path, fidelities)


if __name__ == "__main__":
    for name, value in main(output_path("robust_pca.png")).items():
        print(f"{name}: {value:.1e}")
