package freshet.functions;

import freshet.Failure;
import freshet.values.Arguments;
import freshet.values.Classes;
import freshet.wire.SqlType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.flink.table.functions.AggregateFunction;

/** Calls the method that best suits some types of argument, with a row of stored values. */
final class Invoker {
  private static final int UNFIT = 1000;

  private final Object instance;
  private final Method method;

  /** 1 where an accumulator comes before the arguments. */
  private final int skipped;

  private final List<UnaryOperator<Object>> converters = new ArrayList<>();

  Invoker(Object instance, List<Method> methods, List<SqlType> types) {
    this.instance = instance;
    skipped = instance instanceof AggregateFunction ? 1 : 0;
    method =
        Collections.min(methods, Comparator.comparingInt(candidate -> costOf(candidate, types)));
    if (costOf(method, types) >= UNFIT) {
      String given =
          types.stream().map(type -> type.kind).collect(Collectors.joining(", ", "(", ")"));
      throw new Failure(
          "it has no method " + method.getName() + " that takes " + given + ".", null);
    }
    Map<Type, Type> bindings = Classes.bindingsOf(instance.getClass());
    for (int i = 0; i < types.size(); i++) {
      Type declared = parameterOf(method, i);
      converters.add(Arguments.converter(types.get(i), bindings.getOrDefault(declared, declared)));
    }
  }

  private Type parameterOf(Method candidate, int argument) {
    Type[] parameters = candidate.getGenericParameterTypes();
    int last = parameters.length - 1;
    boolean repeated = candidate.isVarArgs() && skipped + argument >= last;
    return repeated ? Classes.partOf(parameters[last], 0) : parameters[skipped + argument];
  }

  private int costOf(Method candidate, List<SqlType> types) {
    int count = candidate.getParameterCount() - skipped;
    if (candidate.isVarArgs() ? types.size() < count - 1 : types.size() != count) return UNFIT;
    int cost = candidate.isVarArgs() ? 1 : 0;
    for (int i = 0; i < types.size(); i++) {
      Class<?> wanted = Classes.boxed(Classes.rawOf(parameterOf(candidate, i)));
      Class<?> usual = Arguments.usualClassOf(types.get(i));
      // A class that is neither may still be one that the value can be converted to.
      if (wanted != usual) cost += wanted.isAssignableFrom(usual) ? 2 : 10;
    }
    return cost;
  }

  Object invoke(Object accumulator, Object[][] columns, int row)
      throws ReflectiveOperationException {
    Object[] arguments = new Object[method.getParameterCount()];
    int fixed = arguments.length - skipped - (method.isVarArgs() ? 1 : 0);
    if (skipped == 1) arguments[0] = accumulator;
    for (int i = 0; i < fixed; i++)
      arguments[skipped + i] = converters.get(i).apply(columns[i][row]);
    if (method.isVarArgs()) {
      Class<?> repeated = method.getParameterTypes()[skipped + fixed].getComponentType();
      Object rest = Array.newInstance(repeated, columns.length - fixed);
      for (int i = fixed; i < columns.length; i++)
        Array.set(rest, i - fixed, converters.get(i).apply(columns[i][row]));
      arguments[skipped + fixed] = rest;
    }
    return method.invoke(instance, arguments);
  }
}
