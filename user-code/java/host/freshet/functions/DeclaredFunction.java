package freshet.functions;

import freshet.Failure;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.functions.UserDefinedFunction;

/** An instance of a user's function, and what its class says of it. */
public final class DeclaredFunction {
  public final UserDefinedFunction instance;
  final List<Signature> signatures;

  DeclaredFunction(UserDefinedFunction instance) {
    this.instance = instance;
    String entry = instance instanceof AggregateFunction ? "accumulate" : "eval";
    if (methodsNamed(entry).isEmpty()) {
      throw new Failure(
          instance.getClass().getName() + " has no public method " + entry + ".", null);
    }
    signatures = new Signatures(instance, methodsNamed(entry)).all();
  }

  /** In the same order in every process, since the planner names a signature by its position. */
  List<Method> methodsNamed(String name) {
    List<Method> methods =
        Arrays.stream(instance.getClass().getMethods())
            .filter(method -> method.getName().equals(name))
            .sorted(Comparator.comparing(Method::toString))
            .collect(Collectors.toList());
    // A public method of a class that is not public is seen only through its bridge.
    if (!methods.stream().allMatch(Method::isBridge)) methods.removeIf(Method::isBridge);
    methods.forEach(method -> method.setAccessible(true));
    return methods;
  }

  public Map<String, Object> describe() {
    String kind =
        instance instanceof ScalarFunction
            ? "scalar"
            : instance instanceof TableFunction ? "table" : "aggregate";
    return Map.of(
        "kind", kind,
        "deterministic", instance.isDeterministic(),
        "asynchronous", false,
        "retracts", !methodsNamed("retract").isEmpty(),
        "merges", !methodsNamed("merge").isEmpty(),
        "signatures", signatures.stream().map(Signature::describe).collect(Collectors.toList()));
  }
}
