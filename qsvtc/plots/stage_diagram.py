"""The circuit at the level of its stages: one wire a register, one box a stage."""

from collections.abc import Mapping
from typing import Any

from qsvtc.planning.plan import Plan
from qsvtc.plots.canvas import figure, saved

_OUTCOMES = {"row": "i", "col": "j", "flag": "1"}


def stages(plan: Plan, report: Mapping[str, Any], name: str) -> bytes:
    skeleton = plan.circuit(bases=False)
    layout = {register: set(qubits) for register, qubits in skeleton.layout.items() if qubits}
    touched = {s.name: {qubit for op in s.ops for qubit in op.qubits} for s in skeleton.stages}
    data = layout.get("row", set()) | layout.get("col", set())
    counted = report["resources"]["stages"]
    drawing = figure(2.2 + 1.55 * len(counted), 1.5 + 0.5 * len(layout))
    axes = drawing.subplots()
    end = len(counted) - 0.35
    for y, (register, qubits) in enumerate(layout.items()):
        axes.plot([-0.65, end], [y, y], color="0.25", linewidth=1, zorder=1)
        axes.text(-0.7, y, f"{register} ({len(qubits)})", ha="right", va="center")
        if plan.request.makes_state or (not plan.request.input.prepared and register != "row"):
            axes.text(end + 0.05, y, _OUTCOMES.get(register, "0"), va="center")
    for x, (stage, counts) in enumerate(counted.items()):
        wires = [y for y, qubits in enumerate(layout.values()) if qubits & touched.get(stage, data)]
        axes.plot([x, x], [wires[0], wires[-1]], color="0.25", linewidth=1, zorder=1)
        for first in (y for y in wires if y - 1 not in wires):
            last = next(y for y in wires if y >= first and y + 1 not in wires)
            colour = "#ffe2b8" if stage in ("rotation", "signal_processing") else "#d6e6f5"
            axes.bar(
                x, last - first + 0.7, 0.62, first - 0.35, color=colour, edgecolor="0.25", zorder=2
            )
        bound = "≤ " * ("two_qubit_gates" in counts.get("upper_bounds", ()))
        axes.text(x, -0.55, stage.replace("_", "\n", 1).replace("_", " "), ha="center", va="bottom")
        cost = f"{bound}{counts['two_qubit_gates']:,}"
        axes.text(x, len(layout) - 0.4, cost, ha="center", va="top", color="0.3")
    axes.text(-0.7, len(layout) - 0.4, "two-qubit gates", ha="right", va="top", color="0.3")
    if plan.request.whole:
        axes.text(end + 0.08, -0.55, "on\nsuccess", ha="center", va="bottom", color="0.3")
    axes.set(xlim=(-1.55, end + 0.4), ylim=(len(layout) + 0.2, -1.4))
    axes.set_axis_off()
    return saved(drawing, name)
