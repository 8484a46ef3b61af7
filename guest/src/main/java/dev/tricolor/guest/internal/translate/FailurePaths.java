package dev.tricolor.guest.internal.translate;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Operand;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * The code of the checks that fail, at the end of a translation. Those that fail alike under one
 * handler share their call, since most of what the host's compilers spend on a method is for its
 * calls.
 */
final class FailurePaths {
  private final Variables variables;
  private final InstructionAdapter code;
  private final List<Runnable> entries = new ArrayList<>();
  private final Map<List<Object>, Label> shared = new LinkedHashMap<>();
  private final List<Runnable> calls = new ArrayList<>();

  /** Where an entry leaves the number of its safepoint, and its operands of each kind. */
  private final Operand safepoint;

  private final Map<ValueKind, Operand> operands = new EnumMap<>(ValueKind.class);

  FailurePaths(Graph graph, Variables variables, InstructionAdapter code) {
    this.variables = variables;
    this.code = code;
    safepoint = graph.newRegister(ValueKind.INT, Operand.NO_LOCAL);
    for (ValueKind kind : List.of(ValueKind.INT, ValueKind.REFERENCE)) {
      operands.put(kind, graph.newRegister(kind, Operand.NO_LOCAL));
    }
  }

  /**
   * Returns where the check jumps to.
   *
   * @param failure it has at most one operand of each kind
   * @param raise writes the code that throws what an expression gives
   */
  Label add(Expression failure, int number, Object handler, Consumer<Expression> raise) {
    List<Object> arguments = new ArrayList<>(failure.arguments());
    arguments.replaceAll(each -> each instanceof Operand own ? standIn(own) : each);
    Expression general = new Expression(failure.routine(), arguments);
    Label call =
        shared.computeIfAbsent(List.of(general, handler), unused -> addCall(general, raise));
    Label entry = new Label();
    entries.add(
        () -> {
          code.mark(entry);
          for (Object each : failure.arguments()) {
            if (each instanceof Operand own) {
              variables.push(own);
              variables.store(standIn(own));
            }
          }
          code.iconst(number);
          variables.store(safepoint);
          code.goTo(call);
        });
    return entry;
  }

  private Operand standIn(Operand operand) {
    return Objects.requireNonNull(operands.get(operand.kind));
  }

  private Label addCall(Expression general, Consumer<Expression> raise) {
    Label call = new Label();
    calls.add(
        () -> {
          code.mark(call);
          variables.safepoint = safepoint;
          variables.checksStack = false;
          raise.accept(general);
        });
    return call;
  }

  void write() {
    entries.forEach(Runnable::run);
    calls.forEach(Runnable::run);
  }
}
