import os
import sys

from pyflink.common import Row
from pyflink.table import (
    AggregateFunction,
    DataTypes,
    EnvironmentSettings,
    MapView,
    ScalarFunction,
    TableEnvironment,
)
from pyflink.table.expressions import col
from pyflink.table.udf import udaf, udf, udtf


@udf(input_types=[DataTypes.INT()], result_type=DataTypes.INT())
def inverse(n):
    if n == 0:
        raise ValueError("no inverse")
    return None if n is None else 100 // n


class Greet(ScalarFunction):
    def open(self, context):
        self.greeting = context.get_job_parameter("greeting", "hello")
        self.calls = context.get_metric_group().counter("calls")

    def eval(self, name):
        self.calls.inc()
        return "%s %s" % (self.greeting, name or "nobody")


greet = udf(Greet(), result_type=DataTypes.STRING())

echo = udf(
    lambda row: row,
    result_type="""ROW<b BOOLEAN, t TINYINT, n BIGINT, f FLOAT, d DECIMAL(30, 4), s STRING, raw BYTES, on_day DATE,
      at_time TIME(3), ts TIMESTAMP(6), ltz TIMESTAMP_LTZ(3), list ARRAY<INT>, dict MAP<STRING, DOUBLE>>""",
)


@udtf(result_types=[DataTypes.STRING(), DataTypes.INT()])
def words(text):
    for word in (text or "").split():
        yield word, len(word)


class Weighted(AggregateFunction):
    def create_accumulator(self):
        return Row(0, 0)

    def accumulate(self, totals, value, weight):
        if value is not None:
            totals[0] += value * weight
            totals[1] += weight

    def retract(self, totals, value, weight):
        self.accumulate(totals, value, -weight)

    def merge(self, totals, others):
        for other in others:
            totals[0] += other[0]
            totals[1] += other[1]

    def get_value(self, totals):
        return totals[0] / totals[1] if totals[1] else None

    def get_result_type(self):
        return DataTypes.DOUBLE()

    def get_accumulator_type(self):
        return DataTypes.ROW(
            [DataTypes.FIELD("f0", DataTypes.BIGINT()), DataTypes.FIELD("f1", DataTypes.BIGINT())]
        )


weighted = udaf(Weighted())


class Gathered(AggregateFunction):
    def create_accumulator(self):
        return Row(MapView())

    def accumulate(self, seen, text):
        seen[0][text] = True

    def get_value(self, seen):
        return "".join(sorted(seen[0].keys()))


gathered = udaf(
    Gathered(),
    result_type=DataTypes.STRING(),
    accumulator_type=DataTypes.ROW(
        [DataTypes.FIELD("f0", DataTypes.MAP_VIEW(DataTypes.STRING(), DataTypes.BOOLEAN()))]
    ),
)


class Noisy(ScalarFunction):
    def eval(self, n):
        os.write(1, b"out %d\n" % n)
        print("err %d%s" % (n, sys.stdin.read()), file=sys.stderr)
        return n

    def close(self):
        print("closed")


noisy = udf(Noisy(), result_type=DataTypes.INT())


@udf(result_type=DataTypes.INT())
def fatal(n, at, marker):
    if n != at or os.path.exists(marker):
        return n
    open(marker, "w").close()
    os._exit(3)


if __name__ == "__main__":
    TableEnvironment.create(EnvironmentSettings.in_batch_mode()).from_elements([(4,)]).select(
        inverse(col("_1"))
    )
