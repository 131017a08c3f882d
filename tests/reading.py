"""What the tests of the file readers share."""

from pathlib import Path

from qsvtc.frontend.readers import Options, read_file


def written(name, content):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def read(name, /, **options):
    return read_file(Path(name), Options(**options))


def entries(name, /, **options):
    return read(name, **options).values.tolist()
