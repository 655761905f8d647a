"""Between the values that a column stores (see core/types/value.ts) and those that PyFlink uses."""

import operator
import struct
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any, Callable, Dict, List, Optional, Sequence

from pyflink.common import Row

DataType = Dict[str, Any]
Converter = Callable[[Any], Any]

EPOCH = datetime(1970, 1, 1)
UTC_EPOCH = EPOCH.replace(tzinfo=timezone.utc)
MICROSECOND = timedelta(microseconds=1)
MILLISECOND = timedelta(milliseconds=1)
EXACT = Context(prec=100, rounding=ROUND_HALF_UP)
SINGLE = struct.Struct("f")

LAYOUT_OF_KIND = {
    kind: layout
    for layout, kinds in {
        "u8": "NULL BOOLEAN",
        "i32": "TINYINT SMALLINT INT DATE TIME INTERVAL_YEAR_MONTH",
        "f64": "FLOAT DOUBLE INTERVAL_DAY_TIME",
        "i64": "BIGINT",
        "bytes": "CHAR VARCHAR BINARY VARBINARY VARIANT BITMAP",
        "list": "ARRAY MAP MULTISET",
        "struct": "ROW",
    }.items()
    for kind in kinds.split()
}


def layout_of(type_: DataType) -> str:
    kind = type_["kind"]
    if kind == "DECIMAL":
        return "i64" if type_["precision"] <= 18 else "i128"
    if kind.startswith("TIMESTAMP"):
        return "f64" if type_["precision"] <= 3 else "i128"
    return LAYOUT_OF_KIND[kind]


def item_type_of(type_: DataType) -> DataType:
    if type_["kind"] == "ARRAY":
        return dict(type_["element"])
    is_map = type_["kind"] == "MAP"
    key = type_["key"] if is_map else type_["element"]
    value = type_["value"] if is_map else {"kind": "INT", "nullable": False}
    fields = [{"name": "key", "type": key}, {"name": "value", "type": value}]
    return {"kind": "ROW", "nullable": False, "fields": fields}


def zone_named(name: str) -> Optional[tzinfo]:
    """None stands for the machine's own."""
    if name == "default":
        return None
    try:
        from zoneinfo import ZoneInfo

        return ZoneInfo(name)
    except (ImportError, KeyError, ValueError):
        return timezone.utc


def from_stored(type_: DataType, zone: Optional[tzinfo]) -> Optional[Converter]:
    """None where the stored value is the Python value."""
    kind = type_["kind"]
    if kind == "BOOLEAN":
        return bool
    if kind == "DECIMAL":
        return lambda unscaled: Decimal(unscaled).scaleb(-type_["scale"], EXACT)
    if kind == "DATE":
        return lambda days: date.fromordinal(EPOCH.toordinal() + days)
    if kind == "TIME":
        return lambda millis: (EPOCH + millis * MILLISECOND).time()
    if kind == "INTERVAL_DAY_TIME":
        return lambda millis: int(millis) * MILLISECOND
    if kind.startswith("TIMESTAMP"):
        in_nanos = layout_of(type_) == "i128"

        def since_epoch(stored: Any) -> timedelta:
            return stored // 1000 * MICROSECOND if in_nanos else int(stored) * MILLISECOND

        if kind == "TIMESTAMP":
            return lambda stored: EPOCH + since_epoch(stored)
        return lambda stored: (UTC_EPOCH + since_epoch(stored)).astimezone(zone)
    if kind in ("MAP", "MULTISET"):
        return lambda entries: {entry[0]: entry[1] for entry in entries}
    if kind == "ROW":
        names = [field["name"] for field in type_["fields"]]
        return lambda values: Row(**dict(zip(names, values)))
    return None


def to_stored(type_: DataType, zone: Optional[tzinfo]) -> Optional[Converter]:
    """None where packing the value into an array checks it."""
    kind = type_["kind"]
    if kind == "BOOLEAN":
        return lambda value: [False, True].index(value)
    if kind in ("TINYINT", "SMALLINT"):
        limit = 128 if kind == "TINYINT" else 32768
        return lambda value: _within(operator.index(value), -limit, limit)
    if kind == "FLOAT":
        return lambda value: SINGLE.unpack(SINGLE.pack(value))[0]
    if kind == "DECIMAL":
        return lambda value: _unscaled(value, type_["precision"], type_["scale"])
    if kind in ("CHAR", "VARCHAR"):
        return lambda text: str.encode(text, "utf-8", "replace")
    if layout_of(type_) == "bytes":
        return lambda data: memoryview(data).tobytes()
    if kind == "DATE":
        return lambda day: day.toordinal() - EPOCH.toordinal()
    if kind == "TIME":
        return _millis_of_day
    if kind == "INTERVAL_DAY_TIME":
        return lambda length: length // MILLISECOND
    if kind.startswith("TIMESTAMP"):
        return lambda moment: _since_epoch(moment, type_, zone)
    if kind == "ARRAY":
        return _elements
    if kind in ("MAP", "MULTISET"):
        return lambda mapping: list(mapping.items())
    if kind == "ROW":
        names = [field["name"] for field in type_["fields"]]
        return lambda row: _fields(row, names)
    return None


def _within(number: int, least: int, beyond: int) -> int:
    if not least <= number < beyond:
        raise OverflowError("out of range")
    return number


def _unscaled(value: Any, precision: int, scale: int) -> int:
    unscaled = Decimal(str(value)).scaleb(scale, EXACT).to_integral_value(context=EXACT)
    return _within(int(unscaled), 1 - 10**precision, 10**precision)


def _millis_of_day(clock: time) -> int:
    return ((clock.hour * 60 + clock.minute) * 60 + clock.second) * 1000 + clock.microsecond // 1000


def _since_epoch(moment: datetime, type_: DataType, zone: Optional[tzinfo]) -> int:
    if type_["kind"] == "TIMESTAMP":
        micros = (moment.replace(tzinfo=None) - EPOCH) // MICROSECOND
    else:
        zoned = moment if moment.tzinfo else moment.replace(tzinfo=zone)
        micros = (zoned.astimezone(timezone.utc) - UTC_EPOCH) // MICROSECOND
    micros -= micros % 10 ** max(6 - type_["precision"], 0)
    return micros * 1000 if layout_of(type_) == "i128" else micros // 1000


def _elements(value: Any) -> List[Any]:
    if isinstance(value, (str, bytes, dict)):
        raise TypeError("not a list")
    return list(value)


def _fields(row: Any, names: List[str]) -> Sequence[Any]:
    if isinstance(row, Row) and set(row.get_field_names() or ()) == set(names):
        row = row.as_dict()
    if isinstance(row, dict):
        return [row[name] for name in names]
    if isinstance(row, (str, bytes)) or len(row) != len(names):
        raise TypeError("not a row of as many fields")
    return list(row)
