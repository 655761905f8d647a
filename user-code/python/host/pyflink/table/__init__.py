from pyflink import tolerate
from pyflink.common import Row, RowKind
from pyflink.table.data_view import DataView, ListView, MapView
from pyflink.table.types import DataTypes
from pyflink.table.udf import AggregateFunction, FunctionContext, ScalarFunction, TableFunction

__all__ = [
    "AggregateFunction",
    "DataTypes",
    "DataView",
    "FunctionContext",
    "ListView",
    "MapView",
    "Row",
    "RowKind",
    "ScalarFunction",
    "TableFunction",
]

tolerate(__name__)
