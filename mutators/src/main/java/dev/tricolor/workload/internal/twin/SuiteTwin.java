package dev.tricolor.workload.internal.twin;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.workload.internal.suite.Suite;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A Java program needs no twin: the JVM runs the very classes that Tricolor's guest does. */
final class SuiteTwin implements Twin {
  private final Suite.Entry entry;
  private final Map<String, Method> harness = new HashMap<>();
  private ClassLoader loader = ClassLoader.getPlatformClassLoader();

  SuiteTwin(Suite.Entry entry) {
    this.entry = entry;
  }

  @Override
  public void prepare(TwinStage stage) {
    if (harness.isEmpty()) {
      open();
      call(entry.opener(), entry.arguments(stage.threads(), stage.seed()));
    }
    call("prepare");
  }

  private void open() {
    try {
      List<URL> urls = new ArrayList<>();
      for (Path each : entry.classPath().get()) {
        urls.add(each.toUri().toURL());
      }
      loader = new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
      Stream.of(loader.loadClass(Suite.HARNESS).getMethods())
          .forEach(each -> harness.put(each.getName(), each));
    } catch (MalformedURLException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String iterate(TwinStage stage) {
    long requests = call("requests");
    long sum =
        stage.inParallel(
            member -> {
              long share = 0;
              for (int request = member.index(); request < requests; request += stage.threads()) {
                member.beginRequest();
                share += call("serve", member.index(), request);
                member.endRequest();
              }
              return share;
            });
    return Long.toString(sum + call("finish"));
  }

  private long call(String name, Object... arguments) {
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Object result = Objects.requireNonNull(harness.get(name)).invoke(null, arguments);
      return result == null ? 0 : ((Number) result).longValue();
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(entry.name() + " threw " + e.getCause(), e);
    }
  }
}
