"""Tell the gates of the singular bases in an emitted text from everything else."""

import re

from qsvtc.backend.writer import END_OF_STAGES, STAGE_MARK
from qsvtc.passes.assemble import BASIS_STAGES

_DEFINITION = re.compile(r"gate (left|right)_basis\b")
_MARK = re.compile(rf"// (?:{STAGE_MARK}(\w+):|{END_OF_STAGES})")
_PLAIN_GATE = re.compile(r"(?!(inv @ )?(left|right)_basis)[a-zU]\w*(\(.*\))? [\w$\[\], ]+;")


def split_bases(text: str) -> tuple[list[str], list[str]]:
    """The lines, trimmed, with those of the bases left blank; and the lines of the bases."""
    others, bases = [], []
    inside = False
    for line in map(str.strip, text.split("\n")):
        if inside and _PLAIN_GATE.fullmatch(line):
            bases.append(line)
            others.append("")
            continue
        others.append(line)
        if mark := _MARK.match(line):
            inside = mark.group(1) in BASIS_STAGES
        elif _DEFINITION.match(line) or line == "}":
            inside = line != "}"
    return others, bases
