from enum import Enum
from typing import Any, Dict, Iterator, List, Optional, Union


class RowKind(Enum):
    INSERT = 0
    UPDATE_BEFORE = 1
    UPDATE_AFTER = 2
    DELETE = 3


class Row:
    """Fields by position, or by name too. `Row("a", "b")` can be called to make rows with those names."""

    _values: List[Any]
    _fields: Optional[List[str]]
    _kind: RowKind

    def __init__(*arguments: Any, **named: Any) -> None:
        self, *values = arguments  # A field may be called `self`.
        if values and named:
            raise ValueError("A Row takes its fields by position or by name, but not both")
        vars(self).update(
            _values=values or list(named.values()),
            _fields=list(named) or None,
            _kind=RowKind.INSERT,
        )

    @staticmethod
    def of_kind(row_kind: RowKind, *values: Any, **named: Any) -> "Row":
        row = Row(*values, **named)
        row.set_row_kind(row_kind)
        return row

    def get_row_kind(self) -> RowKind:
        return self._kind

    def set_row_kind(self, row_kind: RowKind) -> None:
        self._kind = row_kind

    def get_field_names(self) -> Optional[List[str]]:
        return self._fields

    def set_field_names(self, field_names: List[str]) -> None:
        self._fields = list(field_names)

    def as_dict(self, recursive: bool = False) -> Dict[str, Any]:
        if self._fields is None:
            raise TypeError("This Row's fields have no names")
        return dict(zip(self._fields, map(_as_plain, self._values) if recursive else self._values))

    def __call__(self, *values: Any) -> "Row":
        return Row(**dict(zip(self._values, values)))

    def __getitem__(self, key: Union[int, slice, str]) -> Any:
        return self._values[self._position(key) if isinstance(key, str) else key]

    def __setitem__(self, key: Union[int, str], value: Any) -> None:
        self._values[self._position(key) if isinstance(key, str) else key] = value

    def __getattr__(self, name: str) -> Any:
        if name not in (vars(self).get("_fields") or ()):
            raise AttributeError(name)
        return self[name]

    def __setattr__(self, name: str, value: Any) -> None:
        if name in (self._fields or ()):
            self[name] = value
        else:
            vars(self)[name] = value

    def __contains__(self, item: Any) -> bool:
        return item in (self._fields or self._values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Row) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(tuple(self._values))

    def __repr__(self) -> str:
        if self._fields is None:
            return f"<Row({', '.join(map(repr, self._values))})>"
        return f"Row({', '.join(f'{name}={value!r}' for name, value in zip(self._fields, self._values))})"

    def _position(self, name: str) -> int:
        if self._fields is None or name not in self._fields:
            raise KeyError(name)
        return self._fields.index(name)


def _as_plain(value: Any) -> Any:
    if isinstance(value, Row):
        return value.as_dict(True)
    if isinstance(value, dict):
        return {key: _as_plain(item) for key, item in value.items()}
    return [_as_plain(item) for item in value] if isinstance(value, list) else value
