"""Which settings can go together, and which methods honour them."""

from collections.abc import Iterable
from dataclasses import replace

from qsvtc.diagnostics import listed
from qsvtc.matrices.sampled import sampler_of
from qsvtc.planning.methods import METHODS
from qsvtc.planning.methods.method import Method
from qsvtc.planning.task import Task
from qsvtc.settings import Settings

_OF_THE_ANSWER = ("method", "fidelity", "tolerance", "condition", "amplify", "shrink", "gap")
_COMMON = (*_OF_THE_ANSWER, "encoding", "cost", "synthesis_error", "max_qubits", "precision")
"""The settings that every method reads."""


def limiting(settings: Settings) -> list[str]:
    """The pinned settings that can hold accuracy back."""
    names = [name for name in settings.pinned() if name not in _COMMON]
    return [name for name in names if name != "gradient_bits" or settings.gradient_bits]


def ignored(settings: Settings, method: Method) -> list[str]:
    names = [name for name in limiting(settings) if name not in (*method.uses, "gradient_bits")]
    if method.rotations and settings.rotation not in (None, *method.rotations):
        names.append("rotation")
    return names


def rotations(settings: Settings, method: Method, every: bool) -> tuple[str, ...]:
    """The rotations to try: the pinned one, or else the method's default or, if `every`, all."""
    if settings.rotation:
        return (settings.rotation,)
    if settings.alpha:
        return ("ladder",)
    return method.rotations if every else method.rotations[:1]


def released(problem: Task, *names: str) -> Task:
    """The problem with those settings back at their defaults."""
    defaults = {name: getattr(Settings(), name) for name in names}
    return replace(problem, settings=replace(problem.settings, **defaults))


def for_method(problem: Task, method: Method) -> Task:
    """The problem under another method, without the settings which that method ignores."""
    settings = released(problem, *ignored(problem.settings, method)).settings
    return replace(problem, settings=replace(settings, method=method.name))


def eligible(problem: Task) -> list[Method]:
    """The methods that honour every setting. Raises if settings contradict each other."""
    settings = problem.settings
    _check_combination(problem)
    methods = list(METHODS.values()) if settings.method == "auto" else [METHODS[settings.method]]
    if not problem.request.whole:
        methods = [method for method in methods if method.has_arithmetic]
        if not methods:
            cause = f"`method = {settings.method}` has no arithmetic to emit"
            hint = _either(m for m in METHODS.values() if m.has_arithmetic)
            raise problem.error("method", cause, f"use {hint}")
    methods = [method for method in methods if knows_rule(problem, method)]
    if not methods:
        cause = f"`method = {settings.method}` computes only `shrink = soft`, the paper's rule"
        if problem.answer.needs_another_rule:
            cause += f", and `{problem.answer.kind}` needs another"
        hint = _either(m for m in METHODS.values() if m.any_rule)
        raise problem.error("method", cause, f"remove `method`, or use {hint}")
    if usable := [method for method in methods if not ignored(settings, method)]:
        return usable
    if len(methods) > 1:
        names = limiting(settings)
        cause = f"no method uses all of {listed(names)}"
        raise problem.error(names[-1], cause, "remove some of them")
    name = ignored(settings, methods[0])[0]
    users = _either(m for m in METHODS.values() if name not in ignored(settings, m))
    cause = f"`{name}` has no effect under `method = {methods[0].name}`"
    if name in methods[0].uses:
        cause = f"`method = {methods[0].name}` cannot take `{name} = {getattr(settings, name)}`"
    raise problem.error(name, cause, f"remove it, or use {users}")


def knows_rule(problem: Task, method: Method) -> bool:
    return method.any_rule or problem.rule.is_soft


def _either(methods: Iterable[Method]) -> str:
    return " or ".join(f"`method = {method.name}`" for method in methods)


def _check_combination(problem: Task) -> None:
    settings = problem.settings
    if settings.rotation not in (None, "ladder") and settings.alpha:
        cause = f"`alpha` belongs to the ladder, but `rotation` is {settings.rotation}"
        raise problem.error("alpha", cause, "remove one of the two")
    if not problem.request.input.prepared and settings.amplify:
        cause = "`amplify` repeats the state preparation, which an operator leaves out"
        raise problem.error("amplify", cause, "remove it, or use `--emit circuit`")
    if problem.spectrum is None:
        on_state = settings.fidelity or settings.amplify == "auto"
        sampled = on_state and problem.request.makes_state and sampler_of(problem.matrix)
        needs_spectrum = {
            "fidelity": (settings.fidelity and not sampled, "state a `tolerance` on y instead"),
            "condition": (settings.condition, "remove it"),
            "amplify": (settings.amplify == "auto" and not sampled, "give the number of rounds"),
            "alpha": (
                isinstance(settings.alpha, str) and settings.alpha != "intuitive",
                "use auto, intuitive or a number",
            ),
        }
        for name, (given, hint) in needs_spectrum.items():
            if given:
                cause = (
                    f"this `{name}` needs the singular values, which are unknown for this matrix"
                )
                raise problem.error(name, cause, hint)
