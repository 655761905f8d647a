package freshet.functions;

import freshet.wire.BatchReader;
import freshet.wire.Json;
import freshet.wire.Request;
import freshet.wire.SqlType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.UserDefinedFunction;

/** One use of a function in the task. */
public abstract class OpenFunction {
  final UserDefinedFunction instance;
  final List<SqlType> argumentTypes;
  final SqlType resultType;

  /** Of eval, or of accumulate. */
  final Invoker invoker;

  OpenFunction(DeclaredFunction declared, Json asked) throws Exception {
    instance = declared.instance;
    argumentTypes =
        asked.objects("argumentTypes").stream().map(SqlType::new).collect(Collectors.toList());
    resultType = new SqlType(asked.object("resultType"));
    invoker =
        new Invoker(
            instance, declared.signatures.get(asked.integer("signature")).methods, argumentTypes);
    instance.open(contextOf(asked));
  }

  private static FunctionContext contextOf(Json asked) {
    Map<String, String> parameters = new HashMap<>();
    asked
        .object("jobParameters")
        .members
        .forEach((key, value) -> parameters.put(key, (String) value));
    return new FunctionContext(
        parameters,
        new TaskInfo() {
          @Override
          public int getIndexOfThisSubtask() {
            return asked.integer("slice");
          }

          @Override
          public int getNumberOfParallelSubtasks() {
            return asked.integer("parallelism");
          }
        });
  }

  public abstract List<byte[]> answer(Request request) throws Exception;

  public void close() {
    try {
      instance.close();
    } catch (Exception thrown) {
      thrown.printStackTrace();
    }
  }

  Object[][] argumentsIn(BatchReader batch) {
    return argumentTypes.stream().map(batch::column).toArray(Object[][]::new);
  }
}
