"""`qsvtc check`: hold each NAME.svt against the NAME.qasm beside it."""

import contextlib
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from qsvtc import api, inputs
from qsvtc.backend.header import read_header
from qsvtc.cli import files
from qsvtc.compilation import Compilation
from qsvtc.diagnostics import QsvtcError, brief, printable
from qsvtc.foreign import is_failure
from qsvtc.frontend.text import quoted, read_text, unreadable
from qsvtc.problem import Problem
from qsvtc.records import Header

FAILED = "FAILED"


@dataclass(frozen=True)
class Finding:
    """`details` are further lines, for whoever has to mend a failure."""

    status: str
    remark: str
    details: Sequence[str] = ()

    def line(self, problem: Path) -> str:
        return printable(f"{self.status:8} {problem}: {self.remark}")


def problem_files(names: Sequence[str]) -> list[Path]:
    """The problems that are named, and those directly inside the folders that are."""
    found: list[Path] = []
    for path in map(Path, names):
        if os.path.isfile(path) and not _is_problem(path):
            raise QsvtcError(f"{quoted(path)} is not a .svt file", "name problems, or their folder")
        inside = [path] if _is_problem(path) and path.exists() else _problems_in(path)
        if not inside:
            raise QsvtcError(f"{quoted(path)} has no .svt file", "name the folder of the problems")
        found += inside
    return list(dict.fromkeys(found))


def _is_problem(path: Path) -> bool:
    return path.suffix.lower() == ".svt" and not os.path.isdir(path)


def _problems_in(folder: Path) -> list[Path]:
    try:
        return sorted(filter(_is_problem, folder.iterdir()))
    except (OSError, ValueError) as error:
        raise unreadable(folder, error) from None


def check_all(paths: Sequence[Path], update: bool) -> Iterator[tuple[Path, Finding]]:
    """One problem's error is its own failure, and does not stop the others."""
    oracles = _files_read(paths) if update else set()
    for path in paths:
        try:
            yield path, _check(path, update, oracles)
        except QsvtcError as error:
            yield path, Finding(FAILED, error.cause, str(error).split("\n")[1:])
        except BaseException as error:
            if not is_failure(error):
                raise
            remark = f"qsvtc itself failed, with {type(error).__name__}: {brief(error, 200)}"
            yield path, Finding(FAILED, remark, ["hint: compile this problem alone to see where"])


def _files_read(paths: Sequence[Path]) -> set[Path]:
    """Everything that the problems read, if one might be about to replace a user's own circuit."""
    read: set[Path] = set()
    if any(map(_is_foreign, paths)):
        folders = {path.parent for path in paths}
        for path in (problem for folder in folders for problem in _problems_in(folder)):
            # A problem that cannot be loaded fails when its own turn comes.
            with contextlib.suppress(Exception):
                read.update(file.resolve() for file in api.load(path).inputs)
    return read


def _is_foreign(path: Path) -> bool:
    try:
        return read_header(read_text(path.with_suffix(".qasm"), inputs.MAX_FILE_BYTES)) is None
    except Exception:
        return path.with_suffix(".qasm").exists()


def _check(path: Path, update: bool, oracles: set[Path]) -> Finding:
    problem, file = api.load(path), path.with_suffix(".qasm")
    if file.resolve() in {*oracles, *(item.resolve() for item in problem.inputs)}:
        return Finding("skipped", f"{quoted(file.name)} is an input, not a stored output")
    if not file.exists():
        if update:
            return _write(api.compile(problem), file, "written")
        return Finding(FAILED, f"there is no {quoted(file.name)}; --update writes it")
    try:
        stored = read_text(file, inputs.MAX_FILE_BYTES)
        header = read_header(stored)
    except QsvtcError:
        if not update:
            raise
        return _write(api.compile(problem), file, "updated")
    result = _compiled_like(problem, header, path.parent)
    check = result.check(stored.text)
    if update and (check.remark or not check.passed):
        return _write(result, file, "updated")
    if not check.passed:
        return Finding(FAILED, f"differs from {_described(result, file)}", check.differences)
    if check.remark:
        return Finding("ok", f"{quoted(file.name)} {check.remark}")
    return Finding("ok", f"matches {_described(result, file)}")


def _compiled_like(problem: Problem, header: Header | None, folder: Path) -> Compilation:
    """With the options that the stored file's header names, or the defaults if it has none."""
    if header is None:
        return api.compile(problem)
    output = header["output"]
    return api.compile(
        problem,
        target=output["target"],
        device=inputs.named_device(output.get("device"), folder),
        emit=output["emit"],
        measure=bool(header["bits"].get("flag")),
    )


def _described(result: Compilation, file: Path) -> str:
    return f"{quoted(file.name)} (target {result.output.target.name})"


def _write(result: Compilation, file: Path, status: str) -> Finding:
    files.check_outputs([str(file)], result.plan.problem.inputs)
    files.write_all({str(file): result.text})
    return Finding(status, _described(result, file))
