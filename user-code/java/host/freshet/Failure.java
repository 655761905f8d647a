package freshet;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the task is told when a request cannot be answered. */
@SuppressWarnings("serial")
public final class Failure extends RuntimeException {
  private static final int MAX_FRAMES = 40;

  private final String hint;
  private Integer row;

  public Failure(String reason, String hint) {
    this(reason, hint, null);
  }

  private Failure(String reason, String hint, Throwable cause) {
    super(reason, cause);
    this.hint = hint;
  }

  public static Failure of(Throwable thrown) {
    if (thrown instanceof Failure) return (Failure) thrown;
    if (thrown instanceof InvocationTargetException
        || thrown instanceof ExceptionInInitializerError) {
      return of(thrown.getCause());
    }
    return new Failure(thrown.toString(), hintFor(thrown), thrown);
  }

  private static String hintFor(Throwable thrown) {
    if (thrown instanceof UnsupportedClassVersionError) {
      return "Set 'env.java.home' to a newer Java, or compile the jar for this one.";
    }
    if (!(thrown instanceof LinkageError || thrown instanceof TypeNotPresentException)) return null;
    return String.valueOf(thrown.getMessage()).replace('/', '.').contains("org.apache.flink.")
        ? "Freshet has only those of Flink's classes that docs/user-functions.md lists."
        : "Add the jar that holds it, with ADD JAR.";
  }

  /** Blames a row of the arguments. */
  public Failure at(int blamed) {
    row = blamed;
    return this;
  }

  Map<String, Object> report() {
    List<String> lines = new ArrayList<>();
    for (Throwable link = getCause();
        link != null && lines.size() < MAX_FRAMES;
        link = link.getCause()) {
      if (link != getCause()) lines.add("Caused by: " + link);
      Arrays.stream(link.getStackTrace())
          .takeWhile(frame -> !frame.getClassName().matches("(freshet|jdk.internal.reflect)\\..*"))
          .limit(MAX_FRAMES)
          .forEach(frame -> lines.add("    at " + frame));
    }
    Map<String, Object> report = new HashMap<>();
    report.put("reason", getMessage());
    report.put("hint", hint);
    report.put("row", row);
    report.put("stack", lines.isEmpty() ? null : String.join("\n", lines));
    return report;
  }
}
