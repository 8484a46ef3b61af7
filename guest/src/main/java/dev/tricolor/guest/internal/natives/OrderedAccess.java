package dev.tricolor.guest.internal.natives;

import static org.objectweb.asm.Opcodes.RETURN;

import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.link.Linker;
import dev.tricolor.guest.internal.vm.GuestMethod;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The ordered loads and stores of {@code Unsafe}, as guest code: a plain access with its fences. So
 * each is inlined like any small method, and needs no native method of its own.
 */
public final class OrderedAccess {
  private static final String UNSAFE = "jdk/internal/misc/Unsafe";
  private static final Pattern NAME =
      Pattern.compile("(get|put)([A-Z][a-z]+)(Volatile|Release|Opaque)");

  private OrderedAccess() {}

  /** Null if the method is no such access. */
  public static @Nullable Graph graphOf(GuestMethod method, Linker linker) {
    Matcher name = method.owner.name.equals(UNSAFE) ? NAME.matcher(method.name) : null;
    if (name == null || !name.matches()) {
      return null;
    }
    Graph graph = new Graph();
    for (ValueKind kind : method.arguments()) {
      graph.parameters.add(graph.newRegister(kind, Operand.NO_LOCAL));
    }
    ValueKind returned = Descriptors.resultKind(method.descriptor);
    Operand result =
        returned == ValueKind.VOID ? null : graph.newRegister(returned, Operand.NO_LOCAL);
    Operand unsafe = graph.parameters.get(0);
    Block block = new Block();
    block.add(new Instruction(Instruction.POLL, -1, null));
    if (result == null) {
      block.add(linker.call(method, method.owner.method("storeFence", "()"), null, unsafe));
    }
    GuestMethod plain = method.owner.method(name.group(1) + name.group(2), method.descriptor);
    block.add(linker.call(method, plain, result, graph.parameters.toArray(new Operand[0])));
    if (result != null || name.group(3).equals("Volatile")) {
      block.add(
          linker.call(
              method,
              method.owner.method(result != null ? "loadFence" : "fullFence", "()"),
              null,
              unsafe));
    }
    block.add(
        new Instruction(
            RETURN, -1, null, result == null ? new Operand[0] : new Operand[] {result}));
    graph.arrange(List.of(block));
    return graph;
  }
}
