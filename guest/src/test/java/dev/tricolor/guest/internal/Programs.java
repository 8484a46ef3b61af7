package dev.tricolor.guest.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.event.GcEvent;
import dev.tricolor.guest.internal.launch.Guest;
import dev.tricolor.guest.internal.launch.MainProgram;
import dev.tricolor.guest.internal.vm.GuestOptions;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.support.internal.process.Child;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Classes in a directory, which run both in a guest and in a JVM of their own. */
record Programs(Path classes, String libraries) {
  static final Path SOURCES = Path.of("src/test/programs");

  /** What a run printed and how it ended. */
  record Outcome(int status, String out) {}

  /** How a guest is run. It gathers the heap's figures and counts its collections. */
  static final class Run {
    final HeapBuilder heap;
    final Map<String, Double> figures = new ConcurrentHashMap<>();
    final AtomicInteger collections = new AtomicInteger();
    Map<String, Long> barrierCounts = Map.of();
    int threshold = GuestOptions.DEFAULT_THRESHOLD;

    Run(String collector, String size) {
      heap = Heap.builder().collector(collector).set("heap", size).listener(this::note);
    }

    private void note(GcEvent event) {
      if (event instanceof GcEvent.Figure figure) {
        figures.merge(figure.name(), figure.value(), Double::sum);
      } else if (event instanceof GcEvent.Collected) {
        collections.incrementAndGet();
      }
    }

    Run set(String name, String value) {
      heap.set(name, value);
      return this;
    }

    Run translatingAfter(int calls) {
      threshold = calls;
      return this;
    }
  }

  static Programs compile(Path directory, List<Path> sources) {
    List<String> words =
        new ArrayList<>(
            List.of("-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", directory.toString()));
    Stream.concat(sources.stream(), Stream.of(SOURCES.resolve("others/Captured.java")))
        .forEach(each -> words.add(each.toString()));
    ByteArrayOutputStream complaints = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, complaints, complaints, words.toArray(String[]::new));
    assertThat(status).as(complaints.toString(StandardCharsets.UTF_8)).isZero();
    return new Programs(directory, "");
  }

  /** One class, from its text. */
  static Programs of(Path directory, String name, String source) throws IOException {
    return compile(
        directory, List.of(Files.writeString(directory.resolve(name + ".java"), source)));
  }

  private String path() {
    return libraries.isEmpty() ? classes.toString() : classes + File.pathSeparator + libraries;
  }

  Outcome onHost(String... words) throws IOException {
    Path out = Files.createTempFile(classes, "host", ".txt");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-Xmx32m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                path(),
                "Captured",
                out.toString()));
    command.addAll(List.of(words));
    return new Outcome(Child.run(command, 200).status(), Files.readString(out));
  }

  Outcome inGuest(Run run, String... words) throws IOException {
    Path out = Files.createTempFile(classes, "guest", ".txt");
    List<String> arguments = Stream.concat(Stream.of(out.toString()), Stream.of(words)).toList();
    GuestOptions options =
        new GuestOptions(Map.of("java.class.path", path()), List.of(), false, true, run.threshold);
    try (Heap heap = run.heap.open();
        Mutator owner = heap.attach()) {
      int status =
          Guest.run(
              heap,
              owner,
              new MainProgram(
                  MainProgram.Start.CLASS, "Captured", arguments, options, false, false));
      run.barrierCounts = heap.barrierCounts();
      return new Outcome(status, Files.readString(out));
    }
  }

  void assertAgree(Run run, String... words) throws IOException {
    Outcome expected = onHost(words);
    Outcome actual = inGuest(run, words);
    assertThat(expected.out()).isNotBlank();
    assertThat(actual.out()).isEqualTo(expected.out());
    assertThat(actual.status()).isEqualTo(expected.status());
  }
}
