"""Frames as user-code/process/frames.ts lays them out."""

import json
import struct
from typing import Any, Dict, List, NamedTuple, Optional

Header = Dict[str, Any]
PREFIX = struct.Struct("<ii")


class Request(NamedTuple):
    header: Header
    batches: List[memoryview]


def padded(size: int) -> int:
    return (size + 7) // 8 * 8


class Exchange:
    def __init__(self, descriptor: int) -> None:
        self._input = open(descriptor, "rb")
        self._output = open(descriptor, "wb", closefd=False)

    def receive(self) -> Optional[Request]:
        """None once the task has gone."""
        prefix = self._input.read(PREFIX.size)
        if len(prefix) < PREFIX.size:
            return None
        size, header_size = PREFIX.unpack(prefix)
        rest = self._input.read(size - PREFIX.size)
        header = json.loads(rest[:header_size].decode("utf-8"))
        body = memoryview(rest)[padded(header_size) :]
        return Request(header, [body[offset:] for offset in header["batches"]])

    def send(self, header: Header, batches: List[bytes]) -> None:
        offsets = [sum(map(len, batches[:i])) for i in range(len(batches))]
        text = json.dumps({**header, "batches": offsets}).encode("ascii")
        body = [text.ljust(padded(len(text))), *batches]
        size = PREFIX.size + sum(map(len, body))
        self._output.write(b"".join([PREFIX.pack(size, len(text)), *body]))
        self._output.flush()
