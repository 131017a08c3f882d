"""Print the ends of the range that pyproject.toml supports: its floors as constraints for pip, or
the path of this machine's oldest or newest Python within it."""

import argparse
import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

PROJECT = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
FLOOR = re.compile(r"(?P<name>[\w.-]+)(\[.*\])?\s*>=\s*(?P<version>[\d.]+)")


def floors() -> list[str]:
    """A constraint may not name extras, so `a[b]>=1` becomes `a==1`."""
    groups = [PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()]
    matches = [FLOOR.match(requirement) for group in groups for requirement in group]
    return [f"{match['name']}=={match['version']}" for match in matches if match]


def pythons() -> list[Path]:
    """The supported interpreters on PATH and under pyenv, oldest first."""
    folders = [Path(folder) for folder in os.get_exec_path()]
    if shutil.which("pyenv"):
        root = subprocess.check_output(["pyenv", "root"], text=True).strip()
        folders += Path(root).glob("versions/*/bin")
    paths = [path for folder in folders for path in folder.glob("python3*")]
    versions = {path: release(path) for path in paths if re.fullmatch(r"python[\d.]+", path.name)}
    lowest = numbers(PROJECT["requires-python"].removeprefix(">="))
    return sorted((path for path in versions if versions[path] >= lowest), key=versions.__getitem__)


def release(python: Path) -> tuple[int, ...]:
    """Empty for a pre-release, for one that cannot make an environment with pip, and for one that
    does not start, like an inactive shim of pyenv."""
    probe = "import ensurepip, platform; print(platform.python_version())"
    try:
        answer = subprocess.run([python, "-c", probe], capture_output=True, text=True).stdout
    except OSError:
        return ()
    return numbers(answer) if re.fullmatch(r"[\d.]+\n", answer) else ()


def numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, version.split(".")))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wanted", choices=["floors", "oldest-python", "newest-python"])
    wanted = parser.parse_args().wanted
    if wanted == "floors":
        print("\n".join(floors()))
    else:
        print(pythons()[0 if wanted == "oldest-python" else -1])
