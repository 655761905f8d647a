"""Between batches, as proto/batch-codec.ts lays them out, and lists of Python values."""

import struct
from array import array
from datetime import tzinfo
from itertools import accumulate, chain
from typing import Any, List, Optional, Sequence, Tuple

from .frames import padded
from .values import DataType, from_stored, item_type_of, layout_of, to_stored

LAYOUTS = ["u8", "i32", "f64", "i64", "i128", "bytes", "list", "struct"]
FIXED = {"u8": "B", "i32": "i", "f64": "d", "i64": "q"}
WORDS = struct.Struct("<iii4x")
TEXT_KINDS = ("CHAR", "VARCHAR")


def read_batch(
    data: memoryview, types: Sequence[DataType], zone: Optional[tzinfo]
) -> Tuple[int, List[List[Any]]]:
    """The number of rows, and the values of each column."""
    reader = _Reader(data, zone)
    rows = reader.words()[0]
    return rows, [reader.column(type_, rows) for type_ in types]


def write_batch(values: List[Any], type_: DataType, zone: Optional[tzinfo]) -> bytes:
    """A batch of one column. It raises for a value that is not of the type."""
    writer = _Writer(zone)
    writer.parts.append(WORDS.pack(len(values), 1, 0))
    writer.column(values, type_)
    return b"".join(writer.parts)


class _Reader:
    def __init__(self, data: memoryview, zone: Optional[tzinfo]) -> None:
        self._data = data
        self._at = 0
        self._zone = zone

    def words(self) -> Tuple[int, ...]:
        return WORDS.unpack(self._take(WORDS.size))

    def column(self, type_: DataType, rows: int) -> List[Any]:
        _, masked, count = self.words()
        nulls = self._take(rows) if masked else None
        values = self._stored(type_, rows, count)
        convert = from_stored(type_, self._zone)
        if nulls is None:
            return list(map(convert, values)) if convert else values
        if convert:
            return [None if null else convert(value) for value, null in zip(values, nulls)]
        return [None if null else value for value, null in zip(values, nulls)]

    def _take(self, size: int) -> memoryview:
        start, self._at = self._at, self._at + padded(size)
        return self._data[start : start + size]

    def _numbers(self, code: str, count: int) -> List[Any]:
        numbers = array(code)
        numbers.frombytes(self._take(count * numbers.itemsize))
        return numbers.tolist()

    def _stored(self, type_: DataType, rows: int, count: int) -> List[Any]:
        layout = layout_of(type_)
        if layout in FIXED:
            return self._numbers(FIXED[layout], rows)
        if layout == "i128":
            wide = self._take(16 * rows)
            return [
                int.from_bytes(wide[at : at + 16], "little", signed=True)
                for at in range(0, len(wide), 16)
            ]
        if layout == "struct":
            return list(zip(*(self.column(field["type"], rows) for field in type_["fields"])))
        offsets = self._numbers("i", rows + 1)
        ranges = zip(offsets, offsets[1:])
        if layout == "list":
            items = self.column(item_type_of(type_), count)
            return [items[start:end] for start, end in ranges]
        data = bytes(self._take(count))
        if type_["kind"] not in TEXT_KINDS:
            return [data[start:end] for start, end in ranges]
        return [data[start:end].decode("utf-8", "replace") for start, end in ranges]


class _Writer:
    def __init__(self, zone: Optional[tzinfo]) -> None:
        self.parts: List[bytes] = []
        self._zone = zone

    def column(self, values: List[Any], type_: DataType, in_null_row: bool = False) -> None:
        layout = layout_of(type_)
        nulls = bytes([value is None for value in values])
        masked = 1 in nulls
        if masked and not type_["nullable"] and not in_null_row:
            raise TypeError("the type is NOT NULL")
        convert = to_stored(type_, self._zone)
        if masked:
            blank = _blank_of(layout, type_)
            values = [
                blank if value is None else convert(value) if convert else value for value in values
            ]
        elif convert:
            values = list(map(convert, values))
        offsets = array(
            "i", accumulate(chain([0], map(len, values))) if layout in ("bytes", "list") else [0]
        )
        count = len(type_["fields"]) if layout == "struct" else offsets[-1]
        self.parts.append(WORDS.pack(LAYOUTS.index(layout), masked, count))
        if masked:
            self._add(nulls)
        if layout in FIXED:
            self._add(array(FIXED[layout], values).tobytes())
        elif layout == "i128":
            self._add(b"".join(value.to_bytes(16, "little", signed=True) for value in values))
        elif layout == "struct":
            for i, field in enumerate(type_["fields"]):
                self.column([row[i] for row in values], field["type"], masked)
        else:
            self._add(offsets.tobytes())
            if layout == "bytes":
                self._add(b"".join(values))
            else:
                self.column(list(chain.from_iterable(values)), item_type_of(type_))

    def _add(self, data: bytes) -> None:
        self.parts += [data, bytes(-len(data) % 8)]


def _blank_of(layout: str, type_: DataType) -> Any:
    """What lies under a NULL."""
    if layout == "struct":
        return [None] * len(type_["fields"])
    return b"" if layout in ("bytes", "list") else 0
