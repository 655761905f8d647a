package freshet.functions;

import freshet.Failure;
import freshet.values.Results;
import freshet.wire.BatchReader;
import freshet.wire.BatchWriter;
import freshet.wire.Json;
import freshet.wire.Request;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.table.functions.TableFunction;

/** A scalar or a table function. */
public final class OpenEval extends OpenFunction {
  /** What a table function has collected for the present row. Null for a scalar function. */
  private final List<Object> collected;

  public OpenEval(DeclaredFunction declared, Json asked) throws Exception {
    super(declared, asked);
    collected = instance instanceof TableFunction ? new ArrayList<>() : null;
    if (collected == null) return;
    int maxRows = asked.integer("maxRows");
    ((TableFunction<?>) instance)
        .setCollector(
            row -> {
              if (collected.size() == maxRows)
                throw new Failure("it gave more than " + maxRows + " rows.", null);
              collected.add(Results.stored(row, resultType.parts.get(0)));
            });
  }

  @Override
  public List<byte[]> answer(Request request) {
    BatchReader batch = request.batch(0);
    Object[][] columns = argumentsIn(batch);
    Object[] results = new Object[batch.rows];
    for (int row = 0; row < results.length; row++) {
      try {
        if (collected != null) collected.clear();
        Object value = invoker.invoke(null, columns, row);
        results[row] = collected == null ? Results.stored(value, resultType) : collected.toArray();
      } catch (ReflectiveOperationException | RuntimeException thrown) {
        throw Failure.of(thrown).at(row);
      }
    }
    return List.of(BatchWriter.write(results, resultType));
  }
}
