package dev.tricolor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.cli.internal.Tricolor;
import dev.tricolor.runtime.internal.jit.Inlining;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Reads C2's own account of what it inlined, in a JVM that compiles as it goes. */
class InliningTest {
  private static final String FORCED_HOOK = "RegionCard::afterStore \\(\\d+ bytes\\) +force inline";
  private static final String SLOWED = "The run was slowed: the JIT lacks the rules";

  @Test
  void aBarriersHookIsAlwaysInlined() throws Exception {
    assertThat(run(List.of())).containsPattern(FORCED_HOOK).doesNotContain(SLOWED);
  }

  @Test
  void theSameRulesWorkAsFlags() throws Exception {
    assertThat(run(Inlining.flags())).containsPattern(FORCED_HOOK).doesNotContain(SLOWED);
  }

  @Test
  void aUsersOwnCompilerCommandsAreLeftInForceAndTheRunSaysSo() throws Exception {
    assertThat(run(List.of("-XX:CompileCommand=dontinline,*.afterStore")))
        .doesNotContainPattern(FORCED_HOOK)
        .contains(SLOWED);
  }

  private static String run(List<String> flags) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.add("--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED");
    command.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+PrintInlining"));
    command.addAll(List.of("-XX:-TieredCompilation", "-Xbatch"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Tricolor.class.getName()));
    command.addAll(List.of("run", "neighbours", "--collector=g1", "--param=stores=200000"));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).isZero();
    return output;
  }
}
