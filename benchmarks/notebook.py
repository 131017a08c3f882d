"""Store the outputs of examples/tour.ipynb in it: `python -m benchmarks.notebook`."""

import base64
import io

import nbformat
from nbclient import NotebookClient
from PIL import Image

from benchmarks.common import EXAMPLES


def smaller(png):
    """The same picture with a palette, which takes far fewer bytes."""
    buffer = io.BytesIO()
    with Image.open(io.BytesIO(base64.b64decode(png))) as picture:
        picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE).save(buffer, "png")
    return base64.b64encode(buffer.getvalue()).decode()


if __name__ == "__main__":
    path = EXAMPLES / "tour.ipynb"
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False).execute(cwd=EXAMPLES)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "image/png" in output.data:
                output.data["image/png"] = smaller(output.data["image/png"])
    nbformat.write(notebook, path)
