package freshet.functions;

import freshet.Failure;
import freshet.values.Accumulators;
import freshet.values.Results;
import freshet.wire.BatchReader;
import freshet.wire.BatchWriter;
import freshet.wire.Json;
import freshet.wire.Request;
import freshet.wire.SqlType;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.flink.table.functions.AggregateFunction;

/** It keeps no accumulator between requests: each brings those that it concerns. */
public final class OpenAggregate extends OpenFunction {
  private final AggregateFunction<?, Object> function;
  private final DeclaredFunction declared;
  private Invoker retractor;

  @SuppressWarnings("unchecked")
  public OpenAggregate(DeclaredFunction declared, Json asked) throws Exception {
    super(declared, asked);
    this.declared = declared;
    function = (AggregateFunction<?, Object>) instance;
  }

  @Override
  public List<byte[]> answer(Request request) throws Exception {
    Object[] states = load(request.batch(0));
    switch (request.header.text("op")) {
      case "results":
        return List.of(
            BatchWriter.write(Arrays.stream(states).map(this::valueOf).toArray(), resultType));
      case "merge":
        merge(states, request.batch(1));
        return List.of(save(states));
      default:
        Object[] results = update(states, request.batch(1));
        return List.of(save(states), BatchWriter.write(results, resultType));
    }
  }

  private Object[] update(Object[] states, BatchReader batch) {
    Object[] groups = batch.column(SqlType.INT);
    Object[] signs = batch.column(SqlType.INT);
    Object[] wanted = batch.column(SqlType.INT);
    Object[][] columns = argumentsIn(batch);
    List<Object> results = new ArrayList<>();
    for (int row = 0; row < batch.rows; row++) {
      try {
        Object state = states[(Integer) groups[row]];
        int sign = (Integer) signs[row];
        if (sign != 0) (sign > 0 ? invoker : retractor()).invoke(state, columns, row);
        if (wanted[row].equals(1)) results.add(valueOf(state));
      } catch (ReflectiveOperationException | RuntimeException thrown) {
        throw Failure.of(thrown).at(row);
      }
    }
    return results.toArray();
  }

  private Invoker retractor() {
    if (retractor == null)
      retractor = new Invoker(instance, declared.methodsNamed("retract"), argumentTypes);
    return retractor;
  }

  private void merge(Object[] states, BatchReader batch) throws Exception {
    Method merge = declared.methodsNamed("merge").get(0);
    Object[] groups = batch.column(SqlType.INT);
    Object[] others = load(batch);
    for (int i = 0; i < others.length; i++) {
      merge.invoke(instance, states[(Integer) groups[i]], Collections.singletonList(others[i]));
    }
  }

  private Object valueOf(Object state) {
    return Results.stored(function.getValue(state), resultType);
  }

  private Object[] load(BatchReader batch) throws Exception {
    Object[] states = batch.column(SqlType.BYTES);
    for (int i = 0; i < states.length; i++) {
      byte[] saved = (byte[]) states[i];
      states[i] = saved.length == 0 ? function.createAccumulator() : Accumulators.load(saved);
    }
    return states;
  }

  private static byte[] save(Object[] states) throws IOException {
    Object[] saved = new Object[states.length];
    for (int i = 0; i < states.length; i++) saved[i] = Accumulators.save(states[i]);
    return BatchWriter.write(saved, SqlType.BYTES);
  }
}
