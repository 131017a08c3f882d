"""Fill in missing pixels by the iteration of Cai, Candès and Shen (arXiv:0810.3286)."""

import numpy as np

from examples.thresholding import FIDELITIES, compare_accuracies, output_path, picture


def main(path, side=32, iterations=80, fidelities=FIDELITIES):
    truth = picture(side)
    known = np.random.default_rng(1).random(truth.shape) < 0.6
    observed = np.where(known, truth, 0)
    tau, step = 1.5 * side, 1.2 / known.mean()

    def iterate(threshold):
        # The first iterations would all threshold to zero, so start where they would end.
        dual = np.ceil(tau / step / np.linalg.norm(observed, 2)) * step * observed
        for _ in range(iterations):
            estimate = threshold(dual, tau)
            dual = dual + step * np.where(known, observed - estimate, 0)
            yield estimate

    return compare_accuracies(iterate, truth, observed, path, fidelities)


if __name__ == "__main__":
    for name, value in main(output_path("completion.png")).items():
        print(f"{name}: {value:.1e}")
