package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.tagtraum.perf.gcviewer.imp.DataReaderFacade;
import com.tagtraum.perf.gcviewer.model.GCModel;
import com.tagtraum.perf.gcviewer.model.GcResourceFile;
import dev.tricolor.heap.Heap;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GcLogTest {
  static Set<String> collectors() {
    return Heap.builder().collectors().keySet();
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void gcViewerFindsThePausesOfTheResult(String collector, @TempDir Path folder) throws Exception {
    boolean frees = !collector.equals("epsilon");
    Path log = folder.resolve("gc.log");
    JsonNode pauses =
        Invocation.result(
                "run ring --param messages=60000 --param window=2000 --warmup 1 --threads 2 --collector",
                collector,
                "--heap",
                frees ? "8m" : "256m",
                "--log",
                log)
            .at("/pauses");
    GcResourceFile resource = new GcResourceFile(log.toString());
    ByteArrayOutputStream complaints = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(complaints, new SimpleFormatter());
    Logger logger = Logger.getAnonymousLogger();
    logger.setUseParentHandlers(false);
    logger.setLevel(Level.WARNING);
    logger.addHandler(handler);
    resource.setLogger(logger);
    GCModel model = new DataReaderFacade().loadModel(resource);

    handler.flush();
    assertThat(complaints.toString(StandardCharsets.UTF_8)).isEmpty();
    int count = pauses.at("/count").asInt();
    assertThat(count > 0).isEqualTo(frees);
    assertThat(model.getPause().getN()).isEqualTo(count);
    // The log rounds each pause to a microsecond.
    assertThat(model.getPause().getSum() * 1000)
        .isCloseTo(pauses.at("/totalMs").asDouble(), within(0.001 * count));
  }
}
