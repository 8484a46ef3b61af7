package dev.tricolor.runtime.internal.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.object.Type;
import dev.tricolor.support.internal.plugin.CompiledSource;
import dev.tricolor.support.internal.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** C2 inlines no method whose loader has not been asked for each class in its signature. */
class SignaturesTest {
  private static final String SOURCE =
      """
      import dev.tricolor.barrier.*;
      public record Idle() implements Inherited {}
      interface Inherited extends Barrier {
        default void afterStore(BarrierContext thread, long holder, long slot, long value) {}
      }
      class Helper {
        static void ignore(dev.tricolor.object.Type type) {}
      }
      """;

  private final List<String> asked = new ArrayList<>();
  private CompiledSource source;

  @BeforeEach
  void compile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("Idle.java"), SOURCE);
    ClassLoader parent =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            asked.add(name);
            return super.loadClass(name, resolve);
          }
        };
    source =
        new CompiledSource(file, List.of(), new Plugins(List.of()).compile(file).classes(), parent);
  }

  @Test
  void everyClassOfASourceFileIsResolved() {
    source.implementationOf(Barrier.class);
    assertThat(asked).contains(BarrierContext.class.getName(), Type.class.getName());
  }

  @Test
  void aBarrierFromAnyLoaderIsResolvedWithTheHooksThatItInherits() throws ClassNotFoundException {
    NamedBarrier barrier = NamedBarrier.of(source.loadClass("Idle").asSubclass(Barrier.class));
    assertThat(asked).doesNotContain(BarrierContext.class.getName());
    BarrierRecord.of(barrier);
    assertThat(asked).contains(BarrierContext.class.getName());
  }
}
