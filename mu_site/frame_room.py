"""Room for Python's frames, without which a report takes a fifth longer.

CPython keeps frames in chunks of 16 KB, and gives a chunk back to the system when its first frame
returns. A loop that calls across a chunk's edge therefore maps and unmaps memory on every turn.
"""

from collections.abc import Callable
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


def with_frame_room(work: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
    return work(*args, **kwargs)


# A frame of just over 512 KB gets a chunk of 1 MB, and the calls beneath it share the other half.
with_frame_room.__code__ = with_frame_room.__code__.replace(co_stacksize=2**16)
