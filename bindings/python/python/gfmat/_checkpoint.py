"""The settings of a checkpoint."""

from dataclasses import KW_ONLY, dataclass
from os import PathLike


@dataclass(frozen=True)
class Checkpoint:
    """A file in which a long job saves its state, and from which the same call resumes.

    `every` is the least number of seconds between two saves. By default it is 600, or 25 times as
    long as a save takes. The file is removed when the answer is returned. If the default will do,
    the keyword `checkpoint` takes a bare path.
    """

    __module__ = "gfmat"
    path: str | PathLike[str]
    _: KW_ONLY
    every: float | None = None
