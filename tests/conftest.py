import os

# The vendors' libraries must not look for a cloud, and workers must not fight over the cores.
os.environ["QDK_PYTHON_TELEMETRY"] = "none"
os.environ["AWS_EC2_METADATA_DISABLED"] = "true"
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "RAYON_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

from typing import NamedTuple  # noqa: E402

import pytest  # noqa: E402
from hypothesis import HealthCheck, Phase, settings  # noqa: E402

from qsvtc.cli.main import main  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty current folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def cli(folder, capsys):
    """Run the command line in that folder; `svt` is first written to p.svt."""

    def run(line, svt=None):
        if svt is not None:
            (folder / "p.svt").write_text(svt, encoding="utf-8")
        arguments = line.split() if isinstance(line, str) else [str(item) for item in line]
        try:
            code = main(arguments)
        except SystemExit as stop:
            code = stop.code
        return Outcome(code, *capsys.readouterr())

    return run


@pytest.fixture
def few_trajectories(monkeypatch):
    """Noisy sampling that is quick, and good to a few percent."""
    monkeypatch.setattr("qsvtc.simulation.noise._MOST_TRAJECTORIES", 500)
