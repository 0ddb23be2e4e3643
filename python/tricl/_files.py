"""Graph files, which the C library reads."""

import ctypes
import errno
import os
from collections.abc import Sequence
from ctypes import POINTER, c_bool, c_char, c_char_p, c_int, c_size_t, c_uint32, c_void_p
from typing import IO, Any

from ._native import Options, function, helper, operation
from ._session import Session

File = str | os.PathLike[str] | IO[bytes] | IO[str]

_NAME_BUFFER = 24


class tricl_read_options(Options):
    _fields_ = (
        ("size", c_size_t),
        ("label", c_char_p),
        ("columns", c_char_p),
        ("encoding", c_char_p),
        ("format", c_int),
        ("header", c_int),
        ("separator", c_char),
        ("accept_short", c_bool),
        ("names", c_char_p),
    )


_ReadOptions = POINTER(tricl_read_options)
_read = operation("tricl_graph_read", c_void_p, c_char_p, _ReadOptions)
_read_memory = operation("tricl_graph_read_memory", c_void_p, c_char_p, c_size_t, _ReadOptions)
_parse_format = function("tricl_format_parse", c_bool, c_char_p, POINTER(c_int))
_format_name = function("tricl_format_name", c_char_p, c_int)
_name = function("tricl_graph_name", c_char_p, c_void_p, c_uint32, c_char_p)
_join_names = helper("python_join_names", c_size_t, c_void_p, c_char_p)
_has_integer_names = function("tricl_graph_has_integer_names", c_bool, c_void_p)
count_vertices = function("tricl_graph_vertices", c_uint32, c_void_p)


def is_file(source: object) -> bool:
    return isinstance(source, str | os.PathLike) or hasattr(source, "read")


def format_number(name: str | None) -> int:
    number = c_int()
    if name is None or _parse_format(name.encode(), number):
        return number.value
    known: list[str] = []
    while found := _format_name(len(known)):
        known.append(found.decode())
    raise ValueError(f"format must be one of {', '.join(known)}, not {name!r}")


def _names(handle: c_void_p) -> Sequence[Any]:
    count, integers = count_vertices(handle), _has_integer_names(handle)
    if count and integers:
        # Integer names rise, so the first and the last tell whether there is a gap.
        buffer = ctypes.create_string_buffer(_NAME_BUFFER)
        first, last = int(_name(handle, 0, buffer)), int(_name(handle, count - 1, buffer))
        if last - first == count - 1:
            return range(first, last + 1)
    joined = ctypes.create_string_buffer(_join_names(handle, None))
    _join_names(handle, joined)
    names = joined.raw.decode().split("\0")[:-1]
    return list(map(int, names)) if integers else names


def load_file(
    session: Session, handle: c_void_p, file: File, options: tricl_read_options | None = None
) -> Sequence[Any]:
    options = options or tricl_read_options()
    if isinstance(file, str | os.PathLike):
        path = os.fsencode(file)
        if path != b"-":
            _check_readable(os.fspath(file))
        session.call(_read, handle, path, options)
    else:
        content = file.read()
        if isinstance(content, str):
            content, options.encoding = content.encode(), b"UTF-8"
        if isinstance(getattr(file, "name", None), str):
            options.label = os.fsencode(file.name)
        session.call(_read_memory, handle, content, len(content), options)
    return _names(handle)


def _check_readable(path: str) -> None:
    """Raises the kind of OSError that `open` would, without opening what may be a pipe."""
    os.stat(path)
    if os.path.isdir(path):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), path)
    if not os.access(path, os.R_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
