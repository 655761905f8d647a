"""Columns as pandas sees them, for functions with func_type="pandas"."""

from typing import Any, List

import pandas

from .values import DataType

INTEGER_KINDS = ("TINYINT", "SMALLINT", "INT", "BIGINT")
NUMBER_KINDS = (*INTEGER_KINDS, "FLOAT", "DOUBLE")


def to_series(values: List[Any], type_: DataType) -> Any:
    if type_["kind"] == "ROW":
        names = [field["name"] for field in type_["fields"]]
        return pandas.DataFrame([list(row or [None] * len(names)) for row in values], columns=names)
    all_null = all(value is None for value in values)
    return pandas.Series(
        values, dtype="float64" if all_null and type_["kind"] in NUMBER_KINDS else None
    )


def from_series(series: Any, type_: DataType) -> List[Any]:
    if isinstance(series, pandas.DataFrame):
        columns = [
            from_series(series.iloc[:, i], field["type"]) for i, field in enumerate(type_["fields"])
        ]
        return list(zip(*columns))
    return [plain(value, type_) for value in series.tolist()]


def plain(value: Any, type_: DataType) -> Any:
    """pandas marks what is missing with NaN, and so holds integers beside it as floats."""
    if pandas.api.types.is_scalar(value) and pandas.isna(value):
        return None
    if type_["kind"] in INTEGER_KINDS and isinstance(value, float) and value.is_integer():
        return int(value)
    return value
