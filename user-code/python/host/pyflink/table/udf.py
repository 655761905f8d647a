"""The decorators and base classes that declare functions."""

import re
from typing import Any, Callable, Dict, Iterable, List, Optional, Sequence, Union

from pyflink import tolerate
from pyflink.table.types import DataTypes, TypeOrText

Types = Union[TypeOrText, Sequence[TypeOrText], None]


class MetricGroup:
    """Takes every call that a function makes for its metrics, and records nothing."""

    def __getattr__(self, name: str) -> Callable[..., Any]:
        return lambda *args, **kwargs: 0 if name == "get_count" else self


class FunctionContext:
    def __init__(self, job_parameters: Dict[str, str]) -> None:
        self._job_parameters = job_parameters

    def get_job_parameter(self, key: str, default_value: Optional[str]) -> Optional[str]:
        return self._job_parameters.get(key, default_value)

    def get_metric_group(self) -> MetricGroup:
        return MetricGroup()


class UserDefinedFunction:
    def open(self, function_context: FunctionContext) -> None:
        pass

    def close(self) -> None:
        pass

    def is_deterministic(self) -> bool:
        return True


class ScalarFunction(UserDefinedFunction):
    """Subclasses have `eval`, which returns a value."""


class TableFunction(UserDefinedFunction):
    """Subclasses have `eval`, which yields rows."""


class AggregateFunction(UserDefinedFunction):
    """Subclasses have `create_accumulator`, `accumulate` and `get_value`; and maybe `retract` and `merge`."""

    def __class_getitem__(cls, parameters: Any) -> type:
        return cls


class _PlainFunction(UserDefinedFunction):
    def __init__(self, function: Callable[..., Any]) -> None:
        self.eval = function


class _OverSeries(AggregateFunction):
    """A pandas aggregate sees all of its rows at once, so its accumulator is those rows."""

    def __init__(self, function: Any) -> None:
        self._function = function

    def open(self, function_context: FunctionContext) -> None:
        self._function.open(function_context)

    def close(self) -> None:
        self._function.close()

    def create_accumulator(self) -> List[Any]:
        return []

    def accumulate(self, rows: List[Any], *arguments: Any) -> None:
        rows.append(arguments)

    def retract(self, rows: List[Any], *arguments: Any) -> None:
        rows.remove(arguments)

    def merge(self, rows: List[Any], others: Iterable[List[Any]]) -> None:
        for other in others:
            rows.extend(other)

    def get_value(self, series: List[Any]) -> Any:
        if isinstance(self._function, _PlainFunction):
            return self._function.eval(*series)
        accumulator = self._function.create_accumulator()
        self._function.accumulate(accumulator, *series)
        return self._function.get_value(accumulator)


class DeclaredFunction:
    """What the decorators give."""

    def __init__(
        self,
        kind: str,
        function: Any,
        input_types: Types,
        result_type: Optional[TypeOrText],
        deterministic: Optional[bool],
        func_type: str,
    ) -> None:
        if isinstance(function, type) or not (
            callable(function) or isinstance(function, UserDefinedFunction)
        ):
            raise TypeError(
                f"{function!r} is neither a function nor an instance of a function's class"
            )
        if func_type not in ("general", "pandas"):
            raise ValueError(f"func_type must be 'general' or 'pandas', not {func_type!r}")
        if result_type is None:
            raise TypeError("A function needs its result type, as in result_type=DataTypes.INT()")
        self.kind = kind
        self.vectorized = func_type == "pandas"
        self._function = (
            function if isinstance(function, UserDefinedFunction) else _PlainFunction(function)
        )
        self._input_types = None if input_types is None else _listed(input_types)
        self._result_type = result_type
        self._deterministic = (
            self._function.is_deterministic() if deterministic is None else deterministic
        )

    def instantiate(self) -> UserDefinedFunction:
        return (
            _OverSeries(self._function)
            if self.vectorized and self.kind == "aggregate"
            else self._function
        )

    def describe(self) -> Dict[str, Any]:
        function = self.instantiate()
        types = self._input_types
        signature = {
            "parameters": [{}] if types is None else [{"type": str(type_)} for type_ in types],
            "variadic": types is None,
            "returns": str(self._result_type),
        }
        return {
            "kind": self.kind,
            "deterministic": bool(self._deterministic),
            "asynchronous": False,
            "retracts": hasattr(function, "retract"),
            "merges": hasattr(function, "merge"),
            "signatures": [signature],
        }


def _listed(types: Any) -> List[TypeOrText]:
    return list(types) if isinstance(types, (list, tuple)) else [types]


def _decorating(function: Any, declare: Callable[[Any], DeclaredFunction]) -> Any:
    return declare if function is None else declare(function)


def udf(
    f: Any = None,
    input_types: Types = None,
    result_type: Optional[TypeOrText] = None,
    deterministic: Optional[bool] = None,
    name: Optional[str] = None,
    func_type: str = "general",
    udf_type: Optional[str] = None,
) -> Any:
    return _decorating(
        f,
        lambda given: DeclaredFunction(
            "scalar", given, input_types, result_type, deterministic, udf_type or func_type
        ),
    )


def udtf(
    f: Any = None,
    input_types: Types = None,
    result_types: Types = None,
    deterministic: Optional[bool] = None,
    name: Optional[str] = None,
) -> Any:
    row: Any = result_types
    if result_types is not None and not re.match(r"\s*ROW\b", str(result_types), re.IGNORECASE):
        row = DataTypes.ROW(
            DataTypes.FIELD(f"f{i}", type_) for i, type_ in enumerate(_listed(result_types))
        )
    return _decorating(
        f,
        lambda given: DeclaredFunction("table", given, input_types, row, deterministic, "general"),
    )


def udaf(
    f: Any = None,
    input_types: Types = None,
    result_type: Optional[TypeOrText] = None,
    accumulator_type: Optional[TypeOrText] = None,
    deterministic: Optional[bool] = None,
    name: Optional[str] = None,
    func_type: str = "general",
) -> Any:
    def declare(given: Any) -> DeclaredFunction:
        own = (
            given.get_result_type()
            if result_type is None and hasattr(given, "get_result_type")
            else result_type
        )
        return DeclaredFunction("aggregate", given, input_types, own, deterministic, func_type)

    return _decorating(f, declare)


tolerate(__name__)
