"""Writing a file so that a failure never costs the one that is there."""

from __future__ import annotations

import errno
import os
import shutil
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from gearmath.messages import ParameterError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which replaces `path` once it is written.

    A read-only file is refused. A pipe or a device stays what it is, and gets the whole at the end.
    """
    given = Path(path)
    is_stream = given.exists() and not (given.is_file() or given.is_dir())
    is_stream |= given.as_posix().startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/"))
    target = given if is_stream else given.resolve()
    folder = Path(tempfile.gettempdir()) if is_stream else target.parent
    scratch = folder / f".{uuid.uuid4().hex}{target.suffix}"
    try:
        if target.is_file() and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
            raise PermissionError(errno.EACCES, "The file is read-only")
        yield scratch
        if is_stream:
            with scratch.open("rb") as source, target.open("ab") as sink:
                shutil.copyfileobj(source, sink)
            return
        if target.is_file():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        if error.errno is None:
            raise
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        if scratch.exists():
            scratch.unlink()


def save_text(path: str | os.PathLike[str], pieces: Iterable[str]) -> None:
    """Write text as UTF-8, piece by piece."""
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(pieces)


def ending_of(path: str | os.PathLike[str], *allowed: str) -> str:
    """Return a path's ending in lower case, which must be one of those allowed."""
    ending = Path(path).suffix.lower()
    if ending not in allowed:
        raise ParameterError(
            "`path` is {value!r}, but must end in {endings}.",
            value=os.fspath(path),
            endings=" or ".join(filter(None, [", ".join(allowed[:-1]), allowed[-1]])),
        )
    return ending
