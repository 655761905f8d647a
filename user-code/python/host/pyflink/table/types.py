"""SQL types. Each is its SQL text, which the planner parses."""

from typing import Iterable, NamedTuple, Optional, Union

from pyflink import tolerate
from pyflink.common import Row, RowKind  # noqa: F401 (functions import these from here too)


class DataType:
    def __init__(self, sql: str, nullable: bool = True) -> None:
        self._sql = sql
        self._nullable = nullable

    def not_null(self) -> "DataType":
        return DataType(self._sql, False)

    def nullable(self) -> "DataType":
        return DataType(self._sql, True)

    def bridged_to(self, conversion_cls: str) -> "DataType":
        return self

    def __str__(self) -> str:
        return self._sql if self._nullable else f"{self._sql} NOT NULL"


TypeOrText = Union[DataType, str]


class RowField(NamedTuple):
    name: str
    data_type: TypeOrText

    def __str__(self) -> str:
        return f"`{self.name.replace('`', '``')}` {self.data_type}"


class DataTypes:
    @staticmethod
    def NULL() -> DataType:
        return DataType("NULL")

    @staticmethod
    def BOOLEAN(nullable: bool = True) -> DataType:
        return DataType("BOOLEAN", nullable)

    @staticmethod
    def TINYINT(nullable: bool = True) -> DataType:
        return DataType("TINYINT", nullable)

    @staticmethod
    def SMALLINT(nullable: bool = True) -> DataType:
        return DataType("SMALLINT", nullable)

    @staticmethod
    def INT(nullable: bool = True) -> DataType:
        return DataType("INT", nullable)

    @staticmethod
    def BIGINT(nullable: bool = True) -> DataType:
        return DataType("BIGINT", nullable)

    @staticmethod
    def FLOAT(nullable: bool = True) -> DataType:
        return DataType("FLOAT", nullable)

    @staticmethod
    def DOUBLE(nullable: bool = True) -> DataType:
        return DataType("DOUBLE", nullable)

    @staticmethod
    def STRING(nullable: bool = True) -> DataType:
        return DataType("STRING", nullable)

    @staticmethod
    def BYTES(nullable: bool = True) -> DataType:
        return DataType("BYTES", nullable)

    @staticmethod
    def DATE(nullable: bool = True) -> DataType:
        return DataType("DATE", nullable)

    @staticmethod
    def CHAR(length: int, nullable: bool = True) -> DataType:
        return DataType(f"CHAR({length})", nullable)

    @staticmethod
    def VARCHAR(length: int, nullable: bool = True) -> DataType:
        return DataType(f"VARCHAR({length})", nullable)

    @staticmethod
    def BINARY(length: int, nullable: bool = True) -> DataType:
        return DataType(f"BINARY({length})", nullable)

    @staticmethod
    def VARBINARY(length: int, nullable: bool = True) -> DataType:
        return DataType(f"VARBINARY({length})", nullable)

    @staticmethod
    def DECIMAL(precision: int, scale: int, nullable: bool = True) -> DataType:
        return DataType(f"DECIMAL({precision}, {scale})", nullable)

    @staticmethod
    def TIME(precision: int = 0, nullable: bool = True) -> DataType:
        return DataType(f"TIME({precision})", nullable)

    @staticmethod
    def TIMESTAMP(precision: int = 6, nullable: bool = True) -> DataType:
        return DataType(f"TIMESTAMP({precision})", nullable)

    @staticmethod
    def TIMESTAMP_LTZ(precision: int = 6, nullable: bool = True) -> DataType:
        return DataType(f"TIMESTAMP_LTZ({precision})", nullable)

    TIMESTAMP_WITH_LOCAL_TIME_ZONE = TIMESTAMP_LTZ

    @staticmethod
    def ARRAY(element_type: TypeOrText, nullable: bool = True) -> DataType:
        return DataType(f"ARRAY<{element_type}>", nullable)

    @staticmethod
    def MULTISET(element_type: TypeOrText, nullable: bool = True) -> DataType:
        return DataType(f"MULTISET<{element_type}>", nullable)

    @staticmethod
    def MAP(key_type: TypeOrText, value_type: TypeOrText, nullable: bool = True) -> DataType:
        return DataType(f"MAP<{key_type}, {value_type}>", nullable)

    @staticmethod
    def ROW(row_fields: Iterable[RowField] = (), nullable: bool = True) -> DataType:
        return DataType(f"ROW<{', '.join(map(str, row_fields))}>", nullable)

    @staticmethod
    def FIELD(name: str, data_type: TypeOrText, description: Optional[str] = None) -> RowField:
        return RowField(name, data_type)

    LIST_VIEW = ARRAY
    MAP_VIEW = MAP


tolerate(__name__)
