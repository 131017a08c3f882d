"""Denoise a low-rank picture through a compiled and simulated Newton circuit."""

import numpy as np
from matplotlib.figure import Figure

from examples.thresholding import classical, error, output_path, picture, save, show, simulated


def main(path, side=32, noise=0.15):
    truth = picture(side)
    noisy = truth + noise * np.random.default_rng(1).normal(size=truth.shape)
    # Pure noise has singular values up to 2 noise √side. Stopping short of that shrinks the
    # picture's own values less.
    tau = 1.4 * noise * np.sqrt(side)
    results = {"noisy": noisy, "classical": classical(noisy, tau), "circuit": simulated(noisy, tau)}
    errors = {name: error(result, truth) for name, result in results.items()}
    figure = Figure(figsize=(10, 2.8), layout="constrained")
    titled = {f"{name}, error {errors[name]:.3f}": result for name, result in results.items()}
    show(figure.subplots(1, 4), {"original": truth} | titled)
    save(figure, path)
    return errors


if __name__ == "__main__":
    for name, value in main(output_path("denoising.png")).items():
        print(f"{name}: {value:.3f}")
