"""Collections for accumulators. They are stored with the rest of the accumulator."""

from typing import Any, Dict, Iterable, Iterator, List, Tuple


class DataView:
    def clear(self) -> None:
        raise NotImplementedError


class ListView(DataView):
    def __init__(self) -> None:
        self._items: List[Any] = []

    def get(self) -> Iterable[Any]:
        return self._items

    def add(self, value: Any) -> None:
        self._items.append(value)

    def add_all(self, values: Iterable[Any]) -> None:
        self._items.extend(values)

    def clear(self) -> None:
        self._items.clear()

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)


class MapView(DataView):
    def __init__(self) -> None:
        self._entries: Dict[Any, Any] = {}

    def get(self, key: Any) -> Any:
        return self._entries.get(key)

    def put(self, key: Any, value: Any) -> None:
        self._entries[key] = value

    def put_all(self, entries: Dict[Any, Any]) -> None:
        self._entries.update(entries)

    def remove(self, key: Any) -> None:
        self._entries.pop(key, None)

    def contains(self, key: Any) -> bool:
        return key in self._entries

    def items(self) -> Iterable[Tuple[Any, Any]]:
        return self._entries.items()

    def keys(self) -> Iterable[Any]:
        return self._entries.keys()

    def values(self) -> Iterable[Any]:
        return self._entries.values()

    def is_empty(self) -> bool:
        return not self._entries

    def clear(self) -> None:
        self._entries.clear()

    def __iter__(self) -> Iterator[Any]:
        return iter(self._entries)

    __getitem__ = get
    __setitem__ = put
    __delitem__ = remove
    __contains__ = contains
