package freshet;

import freshet.functions.DeclaredFunction;
import freshet.functions.Instances;
import freshet.functions.OpenAggregate;
import freshet.functions.OpenEval;
import freshet.functions.OpenFunction;
import freshet.wire.Exchange;
import freshet.wire.Json;
import freshet.wire.Request;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.functions.AggregateFunction;

/** Runs Java functions for one Freshet task. user-code/process describes the requests. */
public final class FunctionHost {
  private static final int EXCHANGE_DESCRIPTOR = 3;

  private final Map<Integer, OpenFunction> functions = new HashMap<>();

  /** The arguments are the user's jars. */
  public static void main(String[] jars) throws Exception {
    endWithParent();
    Thread.currentThread().setContextClassLoader(loaderOf(jars));
    Constructor<FileDescriptor> descriptor = FileDescriptor.class.getDeclaredConstructor(int.class);
    descriptor.setAccessible(true); // The jar's manifest allows it.
    new FunctionHost().serve(new Exchange(descriptor.newInstance(EXCHANGE_DESCRIPTOR)));
    System.exit(0); // A function may have left threads behind.
  }

  /** Standard input closes when the task has gone, even if a function never returns. */
  private static void endWithParent() {
    InputStream lifeline = System.in;
    System.setIn(InputStream.nullInputStream());
    Thread watcher =
        new Thread(
            () -> {
              try {
                lifeline.read();
              } catch (IOException closed) {
                // That says the same.
              }
              Runtime.getRuntime().halt(1);
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Our classes of Flink come before any that a jar holds, and our SLF4J after. */
  private static ClassLoader loaderOf(String[] jars) throws IOException {
    List<URL> places = new ArrayList<>();
    for (String jar : jars) places.add(new File(jar).toURI().toURL());
    URL own = FunctionHost.class.getProtectionDomain().getCodeSource().getLocation();
    places.add(java.net.URI.create("jar:" + own + "!/fallback/").toURL());
    return new URLClassLoader(places.toArray(new URL[0]), FunctionHost.class.getClassLoader());
  }

  private void serve(Exchange exchange) throws IOException {
    for (Request request = exchange.receive(); request != null; request = exchange.receive()) {
      if (request.header.text("op").equals("close")) break;
      Map<String, Object> header = new HashMap<>();
      List<byte[]> batches = List.of();
      try {
        batches = answer(request, header);
      } catch (Throwable thrown) {
        header.put("failure", Failure.of(thrown).report());
      }
      exchange.send(header, batches);
    }
    for (OpenFunction function : functions.values()) function.close();
  }

  private List<byte[]> answer(Request request, Map<String, Object> header) throws Exception {
    Json asked = request.header;
    switch (asked.text("op")) {
      case "describe":
        header.put("description", Instances.function(asked).describe());
        return List.of();
      case "open":
        DeclaredFunction declared = Instances.function(asked);
        boolean aggregates = declared.instance instanceof AggregateFunction;
        functions.put(
            asked.integer("id"),
            aggregates ? new OpenAggregate(declared, asked) : new OpenEval(declared, asked));
        return List.of();
      default:
        return functions.get(asked.integer("id")).answer(request);
    }
  }
}
