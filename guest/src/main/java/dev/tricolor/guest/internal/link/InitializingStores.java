package dev.tricolor.guest.internal.link;

import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Proves which stores of a constructor are the first to their field, in an object that no other
 * code has seen. Such a store needs no barrier if the object is also young and has met no
 * safepoint, which is tested as it runs.
 *
 * <p>It reads a constructor in order, up to its first loop or handler. Until there control only
 * goes forward, so whatever can run before an instruction also stands before it.
 */
final class InitializingStores {
  private final Function<GuestMethod, @Nullable Graph> graphs;
  private final Map<GuestMethod, Finding> findings = new ConcurrentHashMap<>();

  /**
   * What one constructor does.
   *
   * @param isPrivate whether it returns without having shown the object to anyone
   */
  private record Finding(Set<Instruction> stores, boolean isPrivate) {}

  InitializingStores(Function<GuestMethod, @Nullable Graph> graphs) {
    this.graphs = graphs;
  }

  boolean initializes(GuestMethod constructor, Instruction store) {
    return findingOf(constructor).stores().contains(store);
  }

  private Finding findingOf(GuestMethod constructor) {
    Finding known = findings.get(constructor);
    if (known == null) {
      // For a constructor that calls itself, and for another thread meanwhile.
      findings.put(constructor, new Finding(Set.of(), false));
      Set<Instruction> stores = new HashSet<>();
      known = new Finding(stores, scan(constructor, stores));
      findings.put(constructor, known);
    }
    return known;
  }

  private boolean scan(GuestMethod constructor, Set<Instruction> stores) {
    Graph graph = graphs.apply(constructor);
    if (graph == null) {
      return false;
    }
    GuestClass owner = constructor.owner;
    Operand self = graph.parameters.get(0);
    Set<String> written = new HashSet<>();
    boolean delegated = false;
    for (Block block : graph.blocks) {
      for (Instruction step : block.instructions) {
        int use = Arrays.asList(step.operands).lastIndexOf(self);
        boolean loops = step.opcode == Instruction.POLL && block.index > 0;
        if (loops || block.handler != null || step.result == self || use > 0) {
          return false;
        } else if (use < 0 || step.opcode == GETFIELD) {
          continue;
        } else if (step.opcode != PUTFIELD && step.opcode != INVOKESPECIAL) {
          return false;
        }
        MemberSymbol member = owner.file().member(step.symbol);
        if (step.opcode == PUTFIELD) {
          if (written.add(member.name()) && !delegated) {
            stores.add(step);
          }
          continue;
        }
        boolean own = owner.file().className(member.owner()).equals(owner.file().name());
        GuestClass next = own ? owner : Objects.requireNonNull(owner.superclass);
        GuestMethod called = next.findMethod(member.name(), member.descriptor());

        if (called == null || !called.isConstructor() || !findingOf(called).isPrivate()) {
          return false;
        }
        delegated |= own;
      }
    }
    return true;
  }
}
