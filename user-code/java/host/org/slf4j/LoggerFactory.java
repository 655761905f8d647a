package org.slf4j;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Flink provides SLF4J, so jars leave it out. This one prints warnings and errors. */
public final class LoggerFactory {
  private static final Set<String> PRINTED = Set.of("warn", "error");

  private LoggerFactory() {}

  public static Logger getLogger(Class<?> owner) {
    return getLogger(owner.getName());
  }

  public static Logger getLogger(String name) {
    InvocationHandler handler =
        (logger, method, arguments) -> {
          String called = method.getName();
          if (method.getDeclaringClass() == Object.class) return method.invoke(name, arguments);
          if (called.equals("getName")) return name;
          if (called.startsWith("is"))
            return called.equals("isWarnEnabled") || called.equals("isErrorEnabled");
          if (PRINTED.contains(called))
            print(called.toUpperCase(Locale.ROOT) + " " + name + ": ", arguments);
          return null;
        };
    return (Logger)
        Proxy.newProxyInstance(
            Logger.class.getClassLoader(), new Class<?>[] {Logger.class}, handler);
  }

  private static void print(String prefix, Object[] arguments) {
    List<Object> values = Arrays.asList(arguments).subList(1, arguments.length);
    if (values.size() == 1 && values.get(0) instanceof Object[])
      values = Arrays.asList((Object[]) values.get(0));
    Iterator<Object> unused = values.iterator();
    Matcher places = Pattern.compile("\\{}").matcher(String.valueOf(arguments[0]));
    System.err.println(
        prefix
            + places.replaceAll(
                place -> Matcher.quoteReplacement(unused.hasNext() ? "" + unused.next() : "{}")));
    Object last = unused.hasNext() ? unused.next() : null;
    if (last instanceof Throwable) ((Throwable) last).printStackTrace();
  }
}
