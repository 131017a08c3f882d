"""The interface that every method implements."""

from abc import ABC, abstractmethod
from typing import ClassVar

from qsvtc.planning.search import Search


class Method(ABC):
    """A way from singular value to amplitude. `uses` lists the settings that it reads."""

    name: ClassVar[str]
    uses: ClassVar[tuple[str, ...]]
    rotations: ClassVar[tuple[str, ...]] = ()
    """The values of `rotation` that it can take, its default first."""
    any_rule: ClassVar[bool] = True
    """Whether it can apply every `shrink`, and not only the paper's."""
    polynomial: ClassVar[bool] = False
    """Whether it applies a polynomial to a block encoding, where the others estimate a phase."""
    has_arithmetic: ClassVar[bool] = False

    @abstractmethod
    def search(self, search: Search) -> None:
        """Offer designs that keep the pinned settings, or raise if the method does not apply."""
