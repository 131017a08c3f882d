"""Results that show themselves at a prompt and in a notebook, in the command line's words."""

from qsvtc.records import Report
from qsvtc.summary import html
from qsvtc.summary.compiling import verified
from qsvtc.summary.costs import compared
from qsvtc.verification import verdict


class Text(str):
    """A string that shows as its lines, without quotes, when it is the value of a cell."""

    def __repr__(self) -> str:
        return str(self)


class Summarised:
    """A result with the lines that its command prints."""

    def _lines(self) -> list[str]:
        raise NotImplementedError

    def summary(self) -> str:
        """What the command line prints for this result."""
        return Text("\n".join(self._lines()))

    def _repr_html_(self) -> str:
        return html.view(type(self).__name__, self._lines())


class Verdict(Summarised, verdict.Judgement):
    __doc__ = verdict.Judgement.__doc__

    @classmethod
    def of(cls, plain: verdict.Judgement) -> "Verdict":
        return cls(**vars(plain))

    def __repr__(self) -> str:
        figures = {
            "fidelity": self.fidelity,
            "probability": self.probability,
            "error in y": self.max_error,
            "deviation of the sampled columns": self.deviation,
        }
        parts = [f"{name} {value:.6g}" for name, value in figures.items() if value is not None]
        return f"<Verdict: {', '.join(['passed' if self else 'FAILED', *parts])}>"

    def _lines(self) -> list[str]:
        return verified(self)


class Comparison(Summarised, dict[str, Report | str]):
    """For each method, its estimate or the reason why it does not apply."""

    def __repr__(self) -> str:
        names = [f"{k} (does not apply)" if isinstance(v, str) else k for k, v in self.items()]
        return f"<Comparison: {', '.join(names)}>"

    def _lines(self) -> list[str]:
        return compared(self)

    def _repr_html_(self) -> str:
        lines = self._lines()
        end = lines.index("") if "" in lines else len(lines)
        return html.view("Comparison", [f"note: {line}" for line in lines[end + 1 :]], lines[:end])
