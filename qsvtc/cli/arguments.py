"""The commands and their flags. Nothing heavy is imported here, so `--help` is immediate."""

import argparse
from collections.abc import Sequence
from typing import NoReturn

from qsvtc import __version__
from qsvtc.backend.targets import EMITS, TARGETS
from qsvtc.diagnostics import QsvtcError, brief

COMMANDS = {
    "compile": (
        "Compile a matrix and a threshold to a quantum singular value thresholding circuit.",
        "qsvtc problem.svt -o out.qasm --verify\n  qsvtc photo.png --tau 5% --size 64 64",
    ),
    "estimate": (
        "Give the accuracy and the cost by stage, without building the circuit.",
        "qsvtc estimate problem.svt --compare",
    ),
    "verify": (
        "Simulate an emitted file and compare it with the classical answer.",
        "qsvtc verify problem.svt out.qasm",
    ),
    "sweep": (
        "Repeat the paper's experiments on pictures or matrices.",
        "qsvtc sweep photo.png data.csv -o results",
    ),
    "run": (
        "Sample the circuit locally, ideally or under a device's noise.",
        "qsvtc run problem.svt --shots 10000 -o counts.json",
    ),
    "decode": (
        "Turn measured counts back into a matrix, a vector or a number.",
        "qsvtc decode problem.svt counts.json -o answer.csv",
    ),
    "check": (
        "Check each NAME.svt in a folder against the NAME.qasm beside it.",
        "qsvtc check circuits --update",
    ),
    "examples": (
        "Copy the example files that the documentation uses.",
        "qsvtc examples examples",
    ),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise QsvtcError(brief(message, 300), f"see `{self.prog} --help`")


def _thresholds(text: str) -> list[float]:
    from qsvtc.frontend.matrix_file import fraction_of

    try:
        return [fraction_of(part) if "%" in part else float(part) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f"`{brief(text)}` is not a number") from None


def parser_for(command: str) -> argparse.ArgumentParser:
    description, example = COMMANDS[command]
    epilog = f"example:\n  {example}"
    if command == "compile":
        others = [f"  qsvtc {name:9}{text[0]}" for name, text in COMMANDS.items()][1:]
        epilog += "\n\nother commands, each with its own --help:\n" + "\n".join(others)
    parser = _Parser(
        prog="qsvtc" if command == "compile" else f"qsvtc {command}",
        description=description,
        epilog=epilog,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.set_defaults(command=command)
    add = parser.add_argument

    def on(*commands: str) -> bool:
        return command in commands

    if on("examples"):
        add("folder", metavar="DIR", help="where to put them; it is created if need be")
        return parser
    if on("check"):
        add("paths", nargs="+", metavar="DIR", help="a folder of problem files, or one such file")
        add("--update", action="store_true", help="write each file that is missing or differs")
        return parser

    add("--size", nargs=2, type=int, metavar=("ROWS", "COLS"), help="resize a picture file")
    add(
        "--load",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="an option for reading a matrix file, such as form=entries",
    )
    if on("sweep"):
        add("files", nargs="+", metavar="FILE", help="pictures, matrix files or problem files")
        add("-o", "--output", required=True, metavar="DIR", help="the folder for the results")
        add(
            "--tau",
            nargs="+",
            action="extend",
            type=_thresholds,
            help="fractions of the largest singular value, as 0.05 or 5%% "
            "(default: the paper's 15)",
        )
        add("--no-plots", action="store_true", help="write only sweep.csv")
        return parser

    add("problem", help="a problem file, a matrix file, or - for standard input")
    if on("verify"):
        add("qasm", help="the emitted file, or - for standard input")
    if on("decode"):
        add("counts", help="the counts or the vendor's result, as JSON")
    if on("compile", "run", "decode"):
        what = {"compile": "the circuit", "run": "the counts", "decode": "the answer, .csv or .npy"}
        add("-o", "--output", metavar="FILE", help=f"{what[command]} (default: standard output)")
    add("--tau", help="the threshold: a number, or a percentage of the top singular value, as 5%%")
    add("--answer", help="what the circuit is for, as in 'row(3)', 'solve(\"b.csv\")' or rank")
    add("--set", action="append", default=[], metavar="NAME=VALUE", help="override a setting")
    add("--report", metavar="FILE", help="write the report as JSON")
    told = " (default: as the file's header says)" if on("verify") else " (default: qiskit)"
    add("--target", choices=list(TARGETS), help=f"the dialect{told}")
    if not on("estimate"):
        add("--device", metavar="NAME", help="a vendor's device, an IBM snapshot or a JSON file")
    if on("compile", "verify"):
        add("--by", choices=("whole", "parts"), help="how to verify (default: as suits the size)")
    if on("compile", "estimate", "verify"):
        add("--emit", choices=EMITS, help="the whole circuit (the default), or a part")
    if on("compile"):
        add("--no-measure", action="store_true", help="leave out the measurements")
        add("--verify", action="store_true", help="read the output back and simulate it")
        add("--check", metavar="FILE", help="compare with a stored output; exit 1 if it differs")
        add("--version", action="version", version=f"qsvtc {__version__}")
    if on("estimate"):
        add("--compare", action="store_true", help="show every method side by side")
        add("--physical", action="store_true", help="add the qubits and time on a surface code")
        add(
            "--error-rate", type=float, metavar="P", help="the hardware's, for that (default: 1e-3)"
        )
    if on("run"):
        add("--shots", type=int, default=10_000, metavar="N", help="how many (default: 10000)")
        add("--seed", type=int, metavar="N", help="make the sampling repeatable")
    if on("decode"):
        add("--circuit", metavar="FILE", help="the emitted file that was run")
        add("--mitigate", action="store_true", help="remove the noise that the device predicts")
        add(
            "--bit-order",
            choices=("qiskit", "braket"),
            help="bit 0 on the right (qiskit) or the left (braket); default: as the target has it",
        )
    if on("compile", "run", "decode"):
        verb = "read" if on("decode") else "write"
        text = f"also {verb} NAME.x0.EXT, NAME.x1.EXT, ..., which recover a real matrix's signs"
        add("--signs", action="store_true", help=text)
        text = f"also {verb} NAME.a1.EXT, NAME.a2.EXT, ..., which read a number in fewer calls"
        add("--schedule", action="store_true", help=text)
    if not on("run"):
        add("--plot", metavar="FILE", help="draw the result as .png, .svg or .pdf")
    if on("compile", "estimate"):
        add("--draw", metavar="FILE", help="draw the circuit's stages as .png, .svg or .pdf")
    return parser


def parse(argv: Sequence[str]) -> argparse.Namespace:
    named = bool(argv) and argv[0] in COMMANDS
    return parser_for(argv[0] if named else "compile").parse_args(argv[named:])
