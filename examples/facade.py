"""Make facade.png, the demo's noisy picture: `python -m examples.facade examples/facade.png`."""

import sys

import numpy as np
from PIL import Image

NOISE = 30
"""The standard deviation, in grey levels. Few pixels then leave the range from 0 to 255."""


def clean():
    """A house front of 64×64 pixels and rank 4, with grey levels from 0 to 255."""
    picture = np.full((64, 64), 200.0)
    picture[8:56, 8:56] = 130
    picture[56:] = 60
    for top in (13, 26):
        for left in (13, 28, 43):
            picture[top : top + 8, left : left + 8] = 50
    picture[40:56, 28:36] = 50
    return picture


def noisy():
    noise = NOISE * np.random.default_rng(1).normal(size=(64, 64))
    return np.clip(np.rint(clean() + noise), 0, 255).astype(np.uint8)


if __name__ == "__main__":
    Image.fromarray(noisy()).save(sys.argv[1])
