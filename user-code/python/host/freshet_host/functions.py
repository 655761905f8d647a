"""Finds a user's function, and runs it over batches."""

import importlib
import pickle
from copy import deepcopy
from itertools import islice
from typing import Any, Callable, Iterable, List, Optional

from pyflink.common import Row
from pyflink.table.udf import DeclaredFunction, FunctionContext

from .columns import read_batch, write_batch
from .frames import Header, Request
from .values import DataType, zone_named

INT = {"kind": "INT", "nullable": False}
BYTES = {"kind": "VARBINARY", "nullable": False}
#: The newest that every supported Python reads.
PICKLE_PROTOCOL = 4


class Failure(Exception):
    """`row` is the position of the arguments that are to blame."""

    def __init__(self, reason: str, hint: Optional[str] = None, row: Optional[int] = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.hint = hint
        self.row = row

    @staticmethod
    def of(error: Exception, row: Optional[int] = None) -> "Failure":
        failure = Failure(f"{type(error).__name__}: {error}", row=row)
        failure.__cause__ = error
        return failure


def find_function(identifier: str) -> DeclaredFunction:
    hint: Optional[str]
    module_name, _, name = identifier.rpartition(".")
    if not module_name:
        raise Failure(
            f"'{identifier}' does not name a Python function.", "Write it as 'module.function'."
        )
    try:
        module = importlib.import_module(module_name)
    except Exception as error:
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        if missing and f"{module_name}.".startswith(f"{missing}."):
            hint = "Add its file with -pyfs, or to the setting 'python.files'."
            raise Failure(f"There is no Python module '{missing}'.", hint) from None
        hint = (
            "Packages can be installed with -pyreq, or the setting 'python.requirements'."
            if missing
            else None
        )
        raise Failure(
            f"{module_name} failed as it was imported: {Failure.of(error).reason}", hint
        ) from error
    found = getattr(module, name, None)
    if isinstance(found, DeclaredFunction):
        return found
    if found is not None:
        hint = "Decorate it, as in @udf(result_type=DataTypes.INT())."
        raise Failure(
            f"{identifier} was not made by udf, udtf or udaf, which give it SQL types.", hint
        )
    known = [key for key, value in vars(module).items() if isinstance(value, DeclaredFunction)]
    hint = f"Its functions are: {', '.join(known)}." if known else None
    raise Failure(f"The Python module {module_name} has no function '{name}'.", hint)


def open_function(header: Header) -> "OpenFunction":
    declared = find_function(header["identifier"])
    kinds = {"scalar": OpenScalar, "table": OpenTable, "aggregate": OpenAggregate}
    return kinds[declared.kind](declared, header)


class OpenFunction:
    def __init__(self, declared: DeclaredFunction, header: Header) -> None:
        self.function: Any = declared.instantiate()
        self.vectorized = declared.vectorized
        self.argument_types: List[DataType] = header["argumentTypes"]
        self.result_type: DataType = header["resultType"]
        self.max_rows: int = header["maxRows"]
        self.zone = zone_named(header["zone"])
        self.function.open(FunctionContext(header["jobParameters"]))

    def answer(self, request: Request) -> List[bytes]:
        raise NotImplementedError

    def close(self) -> None:
        self.function.close()

    def call_each(self, function: Callable[..., Any], request: Request) -> List[Any]:
        rows, columns = read_batch(request.batches[0], self.argument_types, self.zone)
        results: List[Any] = []
        try:
            results.extend(
                map(function, *columns) if columns else (function() for _ in range(rows))
            )
            if len(results) < rows:  # `map` takes a function's StopIteration for its own end.
                raise RuntimeError("the function raised StopIteration")
        except Exception as error:
            raise Failure.of(error, len(results)) from error
        return results

    def write_results(self, results: List[Any], one_per_row: bool = True) -> bytes:
        try:
            return write_batch(results, self.result_type, self.zone)
        except Exception as error:
            for row, result in enumerate(results):
                self._require_fit(result, row if one_per_row else None)
            raise Failure.of(error) from None

    def _require_fit(self, result: Any, row: Optional[int]) -> None:
        try:
            write_batch([result], self.result_type, self.zone)
        except Exception as error:
            shown = f"{result!r:.100}"
            raise Failure(
                f"its result {shown} is not of the type that it declares ({error}).", row=row
            ) from None


class OpenScalar(OpenFunction):
    def answer(self, request: Request) -> List[bytes]:
        results = (
            self._call_on_series(request)
            if self.vectorized
            else self.call_each(self.function.eval, request)
        )
        return [self.write_results(results)]

    def _call_on_series(self, request: Request) -> List[Any]:
        from .series import from_series, to_series

        rows, columns = read_batch(request.batches[0], self.argument_types, self.zone)
        if rows == 0:
            return []
        results = from_series(
            self.function.eval(*map(to_series, columns, self.argument_types)), self.result_type
        )
        if len(results) != rows:
            raise Failure(f"it gave {len(results)} results for {rows} rows.")
        return results


class OpenTable(OpenFunction):
    def answer(self, request: Request) -> List[bytes]:
        return [self.write_results(self.call_each(self._rows_for, request))]

    def _rows_for(self, *arguments: Any) -> List[Any]:
        """As in PyFlink, a tuple is one row, and a list or a generator is several."""
        given = self.function.eval(*arguments)
        if given is None:
            return []
        several = isinstance(given, Iterable) and not isinstance(
            given, (tuple, Row, str, bytes, dict)
        )
        items = list(islice(given, self.max_rows + 1)) if several else [given]
        if len(items) > self.max_rows:
            raise OverflowError(f"it gave more than {self.max_rows} rows")
        return [item if isinstance(item, (tuple, Row)) else (item,) for item in items]


class OpenAggregate(OpenFunction):
    def answer(self, request: Request) -> List[bytes]:
        (saved,) = read_batch(request.batches[0], [BYTES], None)[1]
        states = [self._load(data) for data in saved]
        op = request.header["op"]
        if op == "results":
            return [self.write_results([self._value_of(state) for state in states])]
        if op == "merge":
            for group, other in zip(*read_batch(request.batches[1], [INT, BYTES], None)[1]):
                self.function.merge(states[group], [self._load(other)])
            return [self._save(states)]
        results = self._update(states, request)
        return [self._save(states), self.write_results(results, False)]

    def _update(self, states: List[Any], request: Request) -> List[Any]:
        columns = read_batch(request.batches[1], [INT, INT, INT, *self.argument_types], self.zone)[
            1
        ]
        results = []
        for row, (group, sign, wanted, *arguments) in enumerate(zip(*columns)):
            try:
                if sign > 0:
                    self.function.accumulate(states[group], *arguments)
                elif sign < 0:
                    self.function.retract(states[group], *arguments)
                if wanted:
                    results.append(self._value_of(states[group]))
            except Exception as error:
                raise Failure.of(error, row) from error
        return results

    def _value_of(self, state: Any) -> Any:
        if self.vectorized:
            from .series import plain, to_series

            columns = [[row[i] for row in state] for i in range(len(self.argument_types))]
            return plain(
                self.function.get_value(list(map(to_series, columns, self.argument_types))),
                self.result_type,
            )
        value = self.function.get_value(state)
        # It may be a part of the accumulator, which the next row changes.
        return value if isinstance(value, (int, float, str)) else deepcopy(value)

    def _load(self, data: bytes) -> Any:
        return pickle.loads(data) if data else self.function.create_accumulator()

    def _save(self, states: List[Any]) -> bytes:
        return write_batch([pickle.dumps(state, PICKLE_PROTOCOL) for state in states], BYTES, None)
