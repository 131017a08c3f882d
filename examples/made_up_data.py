"""Write the made-up data of docs/applications.md. Run it from the repository's root."""

from pathlib import Path

import numpy as np
from PIL import Image

FOLDER = Path(__file__).parent
SIDE = 16


def ratings(random):
    """24 users of two tastes, who have each rated about three quarters of 12 films."""
    lines = ["user,film,stars"]
    for user in range(24):
        for film in range(12):
            if random.random() < 0.75:
                liked = user % 2 == film % 2
                stars = np.clip(round((4.5 if liked else 1.5) + 0.5 * random.normal()), 1, 5)
                lines.append(f"{user + 1},film{film + 1:02},{stars}")
    (FOLDER / "ratings.csv").write_text("\n".join([*lines, ""]))


def sensors(random):
    """8 sensors that follow 3 hidden causes, a quantity to explain, and one more noisy sample."""
    causes, mixing = random.normal(size=(33, 3)), random.normal(size=(3, 8))
    readings = causes @ mixing + 0.1 * random.normal(size=(33, 8))
    tables = {
        "sensors": readings[:-1],
        "demand": causes[:-1] @ [2, -1, 0.5] + 0.1 * random.normal(size=32),
        "sample": readings[-1] + 0.5 * random.normal(size=8),
    }
    for name, table in tables.items():
        np.savetxt(FOLDER / f"{name}.csv", table, "%.3f", ",")


def stripes(random):
    """Pictures of two classes. The weights are the difference of 10 examples of each."""
    across = np.outer(np.arange(SIDE) // 2 % 2, np.ones(SIDE))

    def noisy(pattern):
        return (0.3 + 0.4 * pattern + 0.2 * random.normal(size=pattern.shape)).clip(0, 1)

    weights = np.mean([noisy(across) - noisy(across.T) for _ in range(10)], axis=0)
    np.savetxt(FOLDER / "weights.csv", weights, "%.3f", ",")
    for name, pattern in (("across", across), ("upright", across.T)):
        Image.fromarray(np.rint(255 * noisy(pattern)).astype(np.uint8)).save(FOLDER / f"{name}.png")


if __name__ == "__main__":
    for make in (ratings, sensors, stripes):
        make(np.random.default_rng(0))
