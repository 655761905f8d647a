from pyflink import tolerate
from pyflink.common.types import Row, RowKind

__all__ = ["Row", "RowKind"]

tolerate(__name__)
