package dev.tricolor.workload.internal.dump;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.InputFile;
import java.nio.charset.StandardCharsets;

/** Synthetic requests against the object graph of an HPROF heap dump. */
public record DumpWorkload(InputFile file) implements Workload {
  private static final Setting<Integer> TURNOVER =
      Setting.integer(
          "turnover",
          1,
          1_000_000,
          "what an iteration allocates, in multiples of the graph's size");
  private static final Setting<Long> REQUEST_BYTES =
      Setting.bytes("request-bytes", 256, 1 << 20, "what one request allocates");

  /** Whether a file that starts with these bytes is a dump, or what is left of one. */
  public static boolean recognises(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return text.startsWith(DumpCensus.MAGIC) || DumpCensus.MAGIC.startsWith(text);
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public String summary() {
    return "Walks, rewires and allocates against the graph of a heap dump";
  }

  @Override
  public Program configure(Settings parameters) {
    return new DumpProgram(
        file, parameters.get(TURNOVER, 5), parameters.get(REQUEST_BYTES, 4096L).intValue());
  }
}
