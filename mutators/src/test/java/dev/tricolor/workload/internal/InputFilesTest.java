package dev.tricolor.workload.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.workload.internal.dump.DumpWorkload;
import dev.tricolor.workload.internal.trace.TraceWorkload;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputFilesTest {
  private static final byte[] TRACE = "% one\na T1 O1 S8 N0\n".getBytes(StandardCharsets.UTF_8);
  private static final byte[] DUMP = "JAVA PROFILE 1.0.2\0".getBytes(StandardCharsets.UTF_8);

  @TempDir Path folder;

  @Test
  void contentDecidesAndTheNameDoesNot() throws IOException {
    assertThat(InputFiles.open(plain("a.hprof", TRACE))).isInstanceOf(TraceWorkload.class);
    assertThat(InputFiles.open(gzipped("b", TRACE))).isInstanceOf(TraceWorkload.class);
    assertThat(InputFiles.open(plain("c.trace.gz", DUMP))).isInstanceOf(DumpWorkload.class);
    assertThat(InputFiles.open(gzipped("d.trace", DUMP))).isInstanceOf(DumpWorkload.class);
  }

  @Test
  void anythingElseIsRefusedWithItsNameAndTheCause() throws IOException {
    assertRefused(folder.resolve("absent"), "no such file");
    assertRefused(folder, "is a directory");
    assertRefused(plain("empty", new byte[0]), "is empty");
    assertRefused(gzipped("empty.gz", new byte[0]), "is empty");
    assertRefused(plain("junk", new byte[] {'P', 'K', 3, 4, 0}), "neither an HPROF heap dump");
    assertRefused(plain("cut.gz", new byte[] {0x1f, (byte) 0x8b, 8}), "truncated");
    assertRefused(plain("bad.gz", new byte[] {0x1f, (byte) 0x8b, 1, 1}), "corrupt gzip");
    assertRefused(Files.writeString(folder.resolve("quiet"), "% only\n\n"), "no operations");
    assertRefused(Files.writeString(folder.resolve("prose"), "\nHello"), ":2: 'Hello' is no");
  }

  private static void assertRefused(Path path, String cause) {
    assertThatThrownBy(() -> InputFiles.open(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(path.toString())
        .hasMessageContaining(cause);
  }

  private Path plain(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }

  private Path gzipped(String name, byte[] content) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.write(content);
    }
    return folder.resolve(name);
  }
}
