package dev.tricolor.guest.internal.translate;

import static dev.tricolor.guest.internal.translate.Expression.Context.THREAD;
import static dev.tricolor.guest.internal.translate.Expression.Context.TOP;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Block;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.host.BoundMethod;
import dev.tricolor.guest.internal.host.HostMethod;
import dev.tricolor.guest.internal.host.Native;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.link.HandleAccess;
import dev.tricolor.guest.internal.link.LinkedOperation;
import dev.tricolor.guest.internal.vm.Assumption;
import dev.tricolor.guest.internal.vm.Code;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.Hierarchy;
import dev.tricolor.guest.internal.vm.Position;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lowers calls. A call is a safepoint, before which live references go to the frame, and the host's
 * JIT cannot take those stores away when it inlines. So small callees are inlined here instead.
 */
final class CallLowering {

  private final Lowering lowering;
  private final Assembly out;
  private final Translator translator;

  /** The count of the most frequent call of guest code that is left. */
  int mostFrequent;

  /**
   * One call.
   *
   * @param exact the class of the receiver, if that is known
   */
  record Request(
      Activation in,
      @Nullable Operand result,
      List<Operand> arguments,
      @Nullable GuestClass exact) {
    Request on(GuestClass receiver) {
      return new Request(in, result, arguments, receiver);
    }
  }

  CallLowering(Lowering lowering, Translator translator) {
    this.lowering = lowering;
    this.out = lowering.out;
    this.translator = translator;
  }

  void lower(LinkedOperation operation, Request call) {
    if (operation instanceof LinkedOperation.VirtualCall virtual) {
      out.checkNotNull(call.arguments().get(0));
      lowerVirtual(virtual, call);
    } else if (operation instanceof LinkedOperation.DirectCall direct) {
      List<Operand> arguments = new ArrayList<>(call.arguments());
      if (direct.appendix != null) {
        arguments.add(out.graph.newRegister(ValueKind.REFERENCE, Operand.NO_LOCAL));
        out.evaluateObject(
            arguments.get(arguments.size() - 1), lowering.objects.anchored(direct.appendix));
      } else if (!direct.method.isStatic()) {
        out.checkNotNull(arguments.get(0));
      }
      lowerDirect(direct.method, new Request(call.in(), call.result(), arguments, call.exact()));
    } else if (operation instanceof HandleAccess access) {
      lowerAccess(access, call);
    } else {
      callCode(call.result(), operation, call.arguments());
    }
  }

  private void lowerAccess(HandleAccess access, Request call) {
    HandleAccess.Shortcut shortcut = access.shortcut();
    Operand handle = call.arguments().get(0);
    Runnable general = () -> callCode(call.result(), access, call.arguments());
    if (shortcut == null) {
      general.run();
      return;
    }
    out.checkNotNull(handle);
    Expression applies = Expression.of(HandleAccess.Shortcut.class, "applies", shortcut, handle);
    Operand result = call.result();
    GuestClass returned = shortcut.returned();
    guard(
        Comparison.notZero(applies),
        1,
        () -> {
          Operand value =
              result == null ? null : out.graph.newRegister(result.kind, Operand.NO_LOCAL);
          lowerDirect(
              shortcut.method(),
              new Request(call.in(), value, call.arguments(), shortcut.handles()));
          if (value != null && returned != null) {
            lowering.objects.cast(value, returned, "badConversion");
          }
          out.move(result, value == null ? Operand.ZERO : value);
        },
        general);
  }

  private void lowerVirtual(LinkedOperation.VirtualCall virtual, Request call) {
    GuestMethod method = virtual.method;
    GuestClass exact = virtual.named.isExact() ? virtual.named : call.exact();
    GuestMethod known = exact == null ? null : Dispatch.select(exact, method);
    if (exact != null && known != null) {
      lowerDirect(known, call.on(exact));
      return;
    }
    Operand receiver = call.arguments().get(0);
    Runnable dispatch =
        () ->
            callCode(
                call.result(),
                Expression.of(
                    Selector.class,
                    "find",
                    translator.selectorOf(method),
                    out.onHeap("type", receiver)),
                call.arguments());
    // Nothing checks that the receiver of an interface's method has the interface.
    Hierarchy.Agreement agreed =
        out.block.count == 0 || virtual.named.isInterface()
            ? null
            : method.owner.vm.hierarchy.agreement(
                virtual.named, method, type -> Dispatch.select(type, method));

    if (agreed != null) {
      Expression holds = Expression.of(Assumption.class, "holds", agreed.flag());
      guard(
          Comparison.notZero(holds),
          1,
          () -> lowerDirect((GuestMethod) agreed.answer(), call),
          dispatch);
    } else {
      guess(out.block.count == 0 ? List.of() : virtual.likelyTargets(), 1, call, dispatch);
    }
  }

  /**
   * Tests for each likely class whose method can be inlined. The share is what is left to the rest.
   */
  private void guess(
      List<LinkedOperation.VirtualCall.Likely> likely,
      double share,
      Request call,
      Runnable dispatch) {
    if (likely.isEmpty() || inlinable(likely.get(0).method(), call) == null) {
      dispatch.run();
      return;
    }
    LinkedOperation.VirtualCall.Likely first = likely.get(0);
    guard(
        lowering.objects.hasType(call.arguments().get(0), first.receiver()),
        first.share() / share,
        () -> lowerDirect(first.method(), call.on(first.receiver())),
        () -> guess(likely.subList(1, likely.size()), share - first.share(), call, dispatch));
  }

  private void guard(Comparison condition, double share, Runnable expected, Runnable otherwise) {
    Position position = out.position;
    Block usual = out.newBlock((int) Math.ceil(Math.min(1, share) * out.block.count));
    Block rare = out.newBlock(out.block.count - usual.count);
    Block next = out.newBlock(out.block.count);
    out.branch(condition, usual, rare);
    out.block = usual;
    expected.run();
    out.jump(next);
    out.block = rare;
    out.position = position;
    otherwise.run();
    out.jump(next);
    out.block = next;
  }

  private void lowerDirect(GuestMethod method, Request call) {
    Code baseline = method.has(ACC_NATIVE) ? method.baseline() : method.baselineIfPrepared();
    Interpreted small = inlinable(method, call);
    if (baseline instanceof BoundMethod bound && bound.mode == Native.Mode.LEAF) {
      callHost(bound, call.result(), call.arguments());
    } else if (small != null) {
      inline(small, call);
    } else {
      HostRoutine routine = translator.routineOf(method, out.block.count > 0);
      if (routine == null) {
        callCode(
            call.result(),
            baseline instanceof HostMethod && !isDirect(baseline)
                ? baseline
                : lowering.late(null, method),
            call.arguments());
      } else {
        List<Object> arguments = new ArrayList<>(List.of(routine, THREAD, TOP));
        arguments.addAll(call.arguments());
        boolean isGuests = !(baseline instanceof BoundMethod);
        mostFrequent = Math.max(mostFrequent, isGuests ? out.block.count : 0);
        out.call(call.result(), new Expression(routine, arguments), isGuests);
      }
    }
  }

  private static boolean isDirect(Code code) {
    return code instanceof BoundMethod bound && bound.mode == Native.Mode.DIRECT;
  }

  void callCode(@Nullable Operand result, Object code, List<Operand> arguments) {
    mostFrequent = Math.max(mostFrequent, out.block.count);
    out.callCode(result, code, arguments, true);
  }

  void callHost(BoundMethod bound, @Nullable Operand result, List<Operand> given) {
    HostRoutine routine = HostRoutine.of(bound.target);
    List<Object> arguments = new ArrayList<>();
    if (routine.opcode() != INVOKESTATIC) {
      arguments.add(bound.receiver);
    }
    arguments.addAll(List.of(THREAD, TOP).subList(0, bound.leading));
    arguments.addAll(given.subList(0, routine.parameters().size() - arguments.size()));
    if (bound.mode == Native.Mode.LEAF) {
      out.evaluate(result, new Expression(routine, arguments));
    } else {
      out.call(result, new Expression(routine, arguments), false);
    }
  }

  private @Nullable Interpreted inlinable(GuestMethod method, Request call) {
    return lowering.policy.candidate(method, out.position, call.in().depth, out.block.count);
  }

  private void inline(Interpreted callee, Request call) {
    lowering.policy.spend(callee);
    Position position = out.position;
    Block next = out.newBlock(out.block.count);
    Activation inner =
        lowering.activate(
            callee,
            new Activation.Call(call.in().depth + 1, position, out.block, next, call.result()));
    for (int i = 0; i < call.arguments().size(); i++) {
      Operand parameter = callee.graph.parameters.get(i);
      if (inner.writes(parameter)) {
        out.move(inner.operand(parameter), call.arguments().get(i));
      } else {
        inner.alias(parameter, call.arguments().get(i));
        inner.receiver = i == 0 ? call.exact() : inner.receiver;
      }
    }
    out.jump(inner.block(callee.graph.blocks.get(0)));
    lowering.lowerAll(inner);
    out.block = next;
    out.position = position;
  }
}
