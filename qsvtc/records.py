"""The report, and the header that repeats part of it in every emitted file.

Both are plain dictionaries, because users index them and save them as JSON. `docs/report.md` gives
the meaning of each field.
"""

from typing import Any, NotRequired, TypedDict

Registers = dict[str, list[int]]


class OutputForm(TypedDict):
    emit: str
    target: str
    matrix: str
    device: NotRequired[str | None]
    x_basis: NotRequired[int | None]


class ResolvedSettings(TypedDict):
    """None where the method has no use for a setting."""

    method: str
    fidelity: float | None
    tolerance: float | None
    rotation: str | None
    alpha: float | None
    clock_bits: int | None
    clock_unit: float | str | None
    clock_offset: float | None
    window: str | None
    value_bits: int | None
    newton_steps: int | None
    newton_seed: str | None
    condition: float | None
    amplify: int
    degree: int | None
    encoding: str | None
    shrink: str | None
    gap: float | None
    cost: str | None
    synthesis_error: float | None
    gradient_bits: int | None
    max_qubits: int | None
    precision: float | None


class Prediction(TypedDict):
    fidelity: float | None
    probability: float | None
    input_fidelity: float | None
    max_error: float | None
    top_probability: float | None
    success_factor: float | None
    meets_target: bool | None
    synthesis_error: float | None
    rounding_error: float | None
    input_rounding: float | None


class Estimate(TypedDict):
    fidelity: float
    input_fidelity: float
    probability: float
    probability_error: float
    sigma_1: float
    samples: int


class EncodingUsed(TypedDict):
    """All but `kind` are None unless it is `block`."""

    kind: str
    scale: float | None
    ancillas: int | None
    queries: int | None
    squared: bool | None
    norm: float | None
    state_ancillas: int | None
    ceiling: float | None
    draw_bits: int | None


class AnswerEntry(TypedDict):
    """All but `kind` and `scale` are a number's. `half` is that which a signed one amplifies."""

    kind: str
    scale: float | None
    value: float | None
    error: float | None
    half: int | None
    schedule_qubits: int | None


class Header(TypedDict):
    """What a reader of an emitted file is told. `initial_layout` is there after routing."""

    format: int
    revision: int
    output: OutputForm
    shape: list[int]
    tau: float
    settings: ResolvedSettings
    predicted: Prediction
    layout: Registers
    initial_layout: NotRequired[Registers]
    bits: Registers
    postselected: int | None
    gradient: list[int]
    encoding: EncodingUsed
    polynomial: list[float] | None
    answer: AnswerEntry


class Counts(TypedDict):
    """The gates of a stage or of a whole circuit."""

    qubits: int
    gates: int
    two_qubit_gates: int
    toffoli: int
    rotations: int
    t_count: int
    upper_bounds: NotRequired[list[str]]
    # The rest are there on the Clifford+T targets.
    ands: NotRequired[int]
    paired_toffoli: NotRequired[int]
    measurements: NotRequired[int]
    rotation_t_count: NotRequired[int]
    estimates: NotRequired[list[str]]


class Resources(Counts):
    depth: int | None
    t_count_assumptions: dict[str, Any]
    stages: dict[str, Counts]


class PerSuccess(TypedDict):
    two_qubit_gates: float
    t_count: float


class TotalCost(TypedDict):
    """`shots` are shared equally by the `circuits`."""

    shots: int
    circuits: int
    two_qubit_gates: float
    t_count: float
    entries_unknown: bool
    seconds: NotRequired[float]


class ScheduleCost(TypedDict):
    """`shots` are those of each circuit."""

    rounds: list[int]
    shots: int
    attempts: int


class Expected(TypedDict):
    distance: float
    input_distance: float


class Budget(TypedDict):
    qubits: int
    t_count: int


class PhysicalOption(TypedDict):
    qubits: int
    seconds: float


class PhysicalCost(PhysicalOption):
    model: str
    options: list[PhysicalOption]


class Report(Header):
    resources: Resources
    per_success: PerSuccess | None
    total: TotalCost | None
    schedule: NotRequired[ScheduleCost]
    kept: int | None
    estimated: Estimate | None
    expected: Expected | None
    assumptions: list[str]
    budgets: NotRequired[list[Budget]]
    physical: NotRequired[PhysicalCost]
    interpolation: NotRequired[dict[str, int]]
    error_bounds: NotRequired[dict[str, float]]
    magic_constant: NotRequired[str | None]
