package freshet.functions;

import freshet.values.Classes;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.table.annotation.ArgumentHint;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.FunctionHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;

/** A function's signatures: from its getTypeInference, or else from its hints and its methods. */
final class Signatures {
  /**
   * While a strategy is asked, this and a position stand for the type of an argument that has none.
   */
  private static final String ARGUMENT = "#argument ";

  private final UserDefinedFunction function;
  private final List<Method> methods;
  private final TypeExtractor types;

  /** The accumulator is no argument. */
  private final int skipped;

  Signatures(UserDefinedFunction function, List<Method> methods) {
    this.function = function;
    this.methods = methods;
    types = new TypeExtractor(function.getClass());
    skipped = function instanceof AggregateFunction ? 1 : 0;
  }

  List<Signature> all() {
    TypeInference inference = function.getTypeInference(types);
    if (inference != null) return List.of(inferred(inference));
    List<FunctionHint> ofClass = new ArrayList<>();
    for (Class<?> level = function.getClass(); level != null; level = level.getSuperclass()) {
      ofClass.addAll(List.of(level.getDeclaredAnnotationsByType(FunctionHint.class)));
    }
    List<Signature> signatures = new ArrayList<>();
    for (FunctionHint hint : ofClass) {
      if (declaresInput(hint)) signatures.add(hinted(hint, methods, ofClass));
    }
    boolean classDeclaresInput = !signatures.isEmpty();
    for (Method method : methods) {
      List<FunctionHint> own = List.of(method.getAnnotationsByType(FunctionHint.class));
      List<FunctionHint> inSight =
          Stream.concat(own.stream(), ofClass.stream()).collect(Collectors.toList());
      own.stream()
          .filter(Signatures::declaresInput)
          .forEach(hint -> signatures.add(hinted(hint, List.of(method), inSight)));
      if (!classDeclaresInput && own.stream().noneMatch(Signatures::declaresInput)) {
        signatures.add(reflected(method, inSight));
      }
    }
    return signatures;
  }

  private static boolean says(DataTypeHint hint) {
    return !hint.value().isEmpty()
        || hint.inputGroup() == InputGroup.ANY
        || hint.bridgedTo() != void.class;
  }

  private static ArgumentHint[] argumentsOf(FunctionHint hint) {
    return hint.arguments().length > 0 ? hint.arguments() : hint.argument();
  }

  private static boolean declaresInput(FunctionHint hint) {
    return argumentsOf(hint).length > 0 || hint.input().length != 1 || says(hint.input()[0]);
  }

  private Signature hinted(
      FunctionHint hint, List<Method> implementations, List<FunctionHint> inSight) {
    Signature signature = new Signature(implementations);
    for (ArgumentHint argument : argumentsOf(hint)) {
      signature.addParameter(
          argument.name(), types.extract(Object.class, argument.type()), argument.isOptional());
    }
    for (int i = 0; argumentsOf(hint).length == 0 && i < hint.input().length; i++) {
      String name = i < hint.argumentNames().length ? hint.argumentNames()[i] : "";
      signature.addParameter(name, types.extract(Object.class, hint.input()[i]), false);
    }
    signature.variadic = hint.isVarArgs();
    boolean ownOutput = says(hint.output());
    signature.returns =
        (ownOutput
                ? types.extract(Object.class, hint.output())
                : outputOf(implementations.get(0), inSight))
            .toString();
    return signature;
  }

  private Signature reflected(Method method, List<FunctionHint> inSight) {
    Signature signature = new Signature(List.of(method));
    Parameter[] parameters = method.getParameters();
    for (int i = skipped; i < parameters.length; i++) {
      Parameter parameter = parameters[i];
      ArgumentHint argument = parameter.getAnnotation(ArgumentHint.class);
      DataTypeHint hint =
          argument != null && says(argument.type())
              ? argument.type()
              : parameter.getAnnotation(DataTypeHint.class);
      String name =
          argument != null ? argument.name() : parameter.isNamePresent() ? parameter.getName() : "";
      Type declared = parameter.getParameterizedType();
      DataType type =
          types.extract(parameter.isVarArgs() ? Classes.partOf(declared, 0) : declared, hint);
      if (parameter.isVarArgs() && type != null && hint != null) type = elementOf(type);
      signature.addParameter(name, type, argument != null && argument.isOptional());
    }
    signature.variadic = method.isVarArgs();
    signature.returns = outputOf(method, inSight).toString();
    return signature;
  }

  /** The hint of a variable number of arguments may describe them as an array. */
  private static DataType elementOf(DataType type) {
    return new DataType(type.toString().replaceFirst("(?i)^ARRAY<(.*)>( NOT NULL)?$", "$1"));
  }

  private DataType outputOf(Method method, List<FunctionHint> inSight) {
    for (FunctionHint hint : inSight) {
      if (says(hint.output()) && !declaresInput(hint))
        return types.extract(Object.class, hint.output());
    }
    DataTypeHint hint = method.getAnnotation(DataTypeHint.class);
    if (function instanceof ScalarFunction)
      return types.extract(method.getGenericReturnType(), hint);
    if (hint == null) hint = function.getClass().getAnnotation(DataTypeHint.class);
    if (function instanceof AggregateFunction)
      return types.extract(AggregateFunction.class.getTypeParameters()[0], hint);
    TypeInformation<?> older = ((TableFunction<?>) function).getResultType();
    if (hint == null && older != null) return older.dataType;
    return types.extract(TableFunction.class.getTypeParameters()[0], hint);
  }

  private Signature inferred(TypeInference inference) {
    Signature signature = new Signature(methods);
    List<DataType> declared = inference.argumentTypes;
    signature.variadic = declared == null;
    if (declared == null) signature.addParameter("", null, false);
    for (int i = 0; declared != null && i < declared.size(); i++) {
      String name = i < inference.argumentNames.size() ? inference.argumentNames.get(i) : "";
      boolean optional =
          i < inference.optionalArguments.size() && inference.optionalArguments.get(i);
      signature.addParameter(name, declared.get(i), optional);
    }
    String output = inference.output.inferType(callWith(declared)).orElseThrow().toString();
    Matcher argument = Pattern.compile(ARGUMENT + "(\\d+)( NOT NULL)?").matcher(output);
    signature.returns = argument.matches() ? (Object) Integer.valueOf(argument.group(1)) : output;
    return signature;
  }

  private CallContext callWith(List<DataType> declared) {
    return new CallContext() {
      @Override
      public DataTypeFactory getDataTypeFactory() {
        return types;
      }

      @Override
      public List<DataType> getArgumentDataTypes() {
        if (declared != null) return declared;
        int most = methods.stream().mapToInt(Method::getParameterCount).max().orElse(0);
        return IntStream.range(0, most)
            .mapToObj(i -> new DataType(ARGUMENT + i))
            .collect(Collectors.toList());
      }
    };
  }
}
