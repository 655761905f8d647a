package freshet.functions;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.types.DataType;

/** One way to call a function, as core/user-functions/user-function.ts has it. */
final class Signature {
  /** Those that may implement it. */
  final List<Method> methods;

  private final List<Map<String, Object>> parameters = new ArrayList<>();
  boolean variadic;

  /** A type's text, or the position of the argument whose type it has. */
  Object returns;

  Signature(List<Method> methods) {
    this.methods = methods;
  }

  /** The name may be empty, and the type null for any. */
  void addParameter(String name, DataType type, boolean optional) {
    Map<String, Object> parameter = new HashMap<>();
    parameter.put("name", name.isEmpty() ? null : name);
    parameter.put("type", type == null ? null : type.toString());
    parameter.put("optional", optional);
    parameters.add(parameter);
  }

  Map<String, Object> describe() {
    return Map.of("parameters", parameters, "variadic", variadic, "returns", returns);
  }
}
