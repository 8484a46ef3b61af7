package dev.tricolor.bench.internal.twin;

import dev.tricolor.bench.internal.run.output.Json;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapExhaustedException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs one twin under whatever collector this JVM was started with, and prints JSON. All that it
 * reaches must keep to JDK 11's library, apart from records and {@code Stream.toList}.
 */
public final class TwinMain {
  private static final String USAGE =
      "usage: TwinMain WORKLOAD THREADS WARMUP ITERATIONS SEED RATE [KEY=VALUE]...";
  private static final int FIXED_ARGUMENTS = 6;

  private TwinMain() {}

  /** The exit status is that of {@code tricolor run}. */
  public static void main(String[] arguments) {
    try {
      byte[] json = Json.bytes(parse(List.of(arguments)).run());
      // One write, on a line of its own: a flag may have the JVM's own threads print here too.
      byte[] alone = ByteBuffer.allocate(1 + json.length).put((byte) '\n').put(json).array();
      System.out.write(alone, 0, alone.length);
      System.out.flush();
    } catch (BadInputException e) {
      exit(2, e);
    } catch (HeapExhaustedException | OutOfMemoryError e) {
      exit(3, e);
    }
  }

  static TwinRun parse(List<String> arguments) {
    if (arguments.size() < FIXED_ARGUMENTS) {
      throw new BadInputException(USAGE);
    }
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String pair : arguments.subList(FIXED_ARGUMENTS, arguments.size())) {
      String[] parts = pair.split("=", 2);
      if (parts.length != 2) {
        throw new BadInputException("'" + pair + "' is not KEY=VALUE; " + USAGE);
      }
      parameters.put(parts[0], parts[1]);
    }
    return new TwinRun(
        arguments.get(0),
        parameters,
        (int) number("threads", arguments.get(1), 1, 1024),
        (int) number("warmup", arguments.get(2), 0, Integer.MAX_VALUE),
        (int) number("iterations", arguments.get(3), 1, Integer.MAX_VALUE),
        number("seed", arguments.get(4), Long.MIN_VALUE, Long.MAX_VALUE),
        number("rate", arguments.get(5), 0, Long.MAX_VALUE));
  }

  private static long number(String name, String text, long min, long max) {
    return new Settings(Map.of(name, text)).get(Setting.count(name, min, max, name), min);
  }

  private static void exit(int status, Throwable cause) {
    System.err.println(cause.getMessage());
    System.exit(status);
  }
}
