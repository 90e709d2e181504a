"""The package's errors. Each can be pickled, so that it can leave a worker process."""

from __future__ import annotations

from typing import Any


class InputError(ValueError):
    """Unusable input, or input past a limit. The message names the place and the cure."""

    __module__ = "matchpoint"

    result: Any = None
    """Where only some samples of a batch are unusable: the `Result` of the others."""


class InternalError(RuntimeError):
    """A fault in matchpoint or the end of its process, and never a verdict on the input."""

    __module__ = "matchpoint"
