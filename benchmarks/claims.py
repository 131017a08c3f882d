"""Measure the claims of Duan et al.: `python -m benchmarks.claims [NAME...]`."""

import sys
from pathlib import Path

import numpy as np
import skimage

import qsvtc
from benchmarks.common import EXAMPLES, PAPER
from qsvtc.analysis.bounds import newton_bounds
from qsvtc.arithmetic.newton_iteration import Threshold
from qsvtc.arithmetic.seeds import DOUBLE_MAGIC, SEEDS, SINGLE_MAGIC

PICTURES = [
    Path(skimage.__file__).parent / "data" / name
    for name in (
        *("astronaut.png", "brick.png", "camera.png", "chelsea.png", "coffee.png", "coins.png"),
        *("grass.png", "gravel.png", "hubble_deep_field.jpg", "moon.png", "rocket.jpg", "text.png"),
    )
]


def example():
    """Section IV, simulated from the emitted text."""
    cases = [{"method": m, "alpha": "intuitive"} for m in ("relabel", "newton")]
    cases += [{"method": "relabel", "alpha": rule} for rule in ("taylor2", "taylor4", "optimal")]
    for settings in [*cases, {"method": "newton", "rotation": "arcsin"}]:
        result = qsvtc.compile(PAPER, 0.5, clock_bits=3, clock_unit=1, **settings)
        verdict, alpha = result.verify(), result.report["settings"]["alpha"]
        yield (
            f"{settings}: {result.report['resources']['qubits']} qubits, alpha = {alpha}, "
            f"P = {verdict.probability:.6f}, F = {verdict.fidelity:.6f}"
        )


def seed():
    """Appendix A: the worst relative error of 1/√x, from the full-width constants."""
    x = np.linspace(1, 4, 2_000_001)
    for constant, real, whole in ((SINGLE_MAGIC, "f4", "i4"), (DOUBLE_MAGIC, "f8", "i8")):
        z = (constant - (x.astype(real).view(whole) >> 1)).view(real).astype(float)
        errors = []
        for _ in range(4):
            errors.append(f"{np.abs(z * np.sqrt(x) - 1).max():.3e}")
            z = z + z * (1 - x * z * z) / 2
        yield f"{constant:#x}, after 0 to 3 steps: {', '.join(errors)}"


def bounds():
    """Section III A: the gates' worst error in y at 14 bits, beside the paper's bound."""
    codes = np.arange(1, 2**14)
    for name, steps in (("magic", 1), ("magic", 2), ("power_of_two", 2), ("power_of_two", 5)):
        worst = max(
            np.abs(
                Threshold(14, 0, tau, 14, steps, name).y(codes)
                - np.maximum(1 - tau / np.sqrt(codes), 0)
            ).max()
            for tau in np.geomspace(0.5, 120, 20)
        )
        bound = newton_bounds(SEEDS[name].paper_error, steps, 14)["total"]
        yield f"{name}, {steps} steps: {worst:.1e}, bound {bound:.1e}"


def pictures():
    """Appendix C and Theorem 1, on scikit-image's pictures."""
    sweep = qsvtc.sweep({path.stem: path for path in PICTURES})
    rows = [row for row in sweep.rows if row.rule == "intuitive"]

    def lowest(measure, top=1.0):
        row = min((r for r in rows if r.tau <= top), key=lambda r: getattr(r, measure))
        where = f"{row.input}, {row.tau}"
        return f"lowest {measure} for tau <= {top}: {getattr(row, measure):.4f} ({where})"

    yield from (lowest("probability"), lowest("fidelity"))
    yield from (lowest("probability", 0.02), lowest("fidelity", 0.002))
    for top in (0.02, 0.5):
        gains = [row.probability - row.p1 for row in rows if row.tau == top]
        yield f"P - P1 at tau = {top}: {min(gains):.3f} to {max(gains):.3f}"
    for rule in ("taylor2", "taylor4"):
        pairs = list(zip(rows, (row for row in sweep.rows if row.rule == rule), strict=True))
        p, f = np.array(
            [(a.probability - b.probability, a.fidelity - b.fidelity) for a, b in pairs]
        ).T
        yield f"intuitive less {rule}: mean P {p.mean():+.4f}, mean F {f.mean():+.5f}"
    for tau in (0.01, 0.3):
        ranks, chances = np.array([(r.rank, r.probability) for r in rows if r.tau == tau]).T
        yield f"correlation of rank and P at tau = {tau}: {np.corrcoef(ranks, chances)[0, 1]:+.2f}"
    chances = {name: [r.probability for r in rows if r.input == name] for name in sweep.spectra}
    rise = max(np.diff(values).max() for values in chances.values())
    slack = min(min(chances[name]) - 1 / (s**2).sum() for name, s in sweep.spectra.items())
    yield f"Theorem 1: largest rise of P with tau {rise:.1e}; least P less the bound {slack:.1e}"


def amplification():
    """Theorem 1's repetitions, traded for amplitude amplification."""
    for amplify in (0, "auto"):
        result = qsvtc.compile(EXAMPLES / "amplify.svt", amplify=amplify)
        rounds = result.report["settings"]["amplify"]
        yield f"{rounds} rounds: P = {result.verify().probability:.3f}"


def without_svd():
    """The paper's pipeline beside signal processing, with no singular vector in either."""
    problems = {
        "laplacian.svt": qsvtc.load(EXAMPLES / "laplacian.svt"),
        "picture.svt": qsvtc.load(EXAMPLES / "picture.svt", encoding="block"),
    }
    for name, problem in problems.items():
        for method in ("newton", "interpolate", "table", "qsp"):
            report = qsvtc.estimate(problem, method=method)
            outcome, cost = report["estimated"] or report["predicted"], report["resources"]
            yield (
                f"{name}, {method}: {cost['qubits']} qubits, {report['encoding']['queries']} "
                f"calls, {cost['two_qubit_gates']:,} CX, F = {outcome['fidelity']:.6f}, "
                f"P = {outcome['probability']:.3g}, "
                f"{cost['two_qubit_gates'] / outcome['probability']:,.0f} CX per success"
            )


CLAIMS = {
    claim.__name__: claim for claim in (example, seed, bounds, pictures, amplification, without_svd)
}

if __name__ == "__main__":
    if not CLAIMS.keys() >= set(sys.argv[1:]):
        sys.exit(f"the claims are: {', '.join(CLAIMS)}")
    for chosen in sys.argv[1:] or CLAIMS:
        print(CLAIMS[chosen].__doc__, *(f"  {line}" for line in CLAIMS[chosen]()), sep="\n")
