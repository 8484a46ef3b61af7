package dev.tricolor.guest.internal.translate;

import static dev.tricolor.guest.internal.translate.Assembly.slowly;
import static dev.tricolor.guest.internal.translate.Expression.Context.THREAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.BASTORE;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.SALOAD;

import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.interpret.Interpreted;
import dev.tricolor.guest.internal.link.LinkedOperation;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.Detour;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestReferences;
import dev.tricolor.guest.internal.vm.GuestVm;
import dev.tricolor.guest.internal.vm.Hierarchy;
import dev.tricolor.guest.internal.vm.Subtypes;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.object.Shape;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lowers the instructions on fields, arrays, types and monitors to checks and heap accesses. */
final class ObjectLowering {
  private static final String DATA_OFFSET = "data offset";

  private final Assembly out;
  private final GuestVm vm;

  ObjectLowering(Assembly out, GuestVm vm) {
    this.out = out;
    this.vm = vm;
  }

  /** The exact class of the object is null if it is not known. */
  void field(
      LinkedOperation.FieldAccess access,
      @Nullable Operand result,
      Operand[] operands,
      @Nullable GuestClass exact) {
    GuestField field = access.field;
    Long constant = field.constant;
    if (constant != null && !access.writes) {
      out.move(result, Operand.constant(field.kind, constant));
      return;
    }
    Object object =
        field.isStatic() ? out.onHeap("rooted", THREAD, field.owner.staticsRoot) : operands[0];
    if (!field.isStatic()) {
      out.checkNotNull(operands[0]);
    }
    Operand value = access.writes ? operands[operands.length - 1] : Operand.NULL;
    if (field.isReferent()) {
      GuestReferences references = GuestReferences.of(vm);
      out.evaluate(
          result,
          access.writes
              ? Expression.of(
                  GuestReferences.class, "setReferent", references, THREAD, object, value)
              : Expression.of(GuestReferences.class, "referent", references, THREAD, object));
      return;
    }
    Object offset = offset(access, object, exact);
    Expression use =
        !access.writes
            ? read(field.letter, object, offset, 0)
            : access.initializes
                ? out.onHeap("initialize", THREAD, object, offset, 0, value)
                : write(field.letter, object, offset, 0, value);
    if (!field.isVolatile()) {
      Operand holder = field.isStatic() ? null : operands[0];
      out.fieldUses.put(use, new Assembly.FieldUse(field, holder, access.writes));
    }
    boolean releases = field.isVolatile() && access.writes && !access.initializes;
    fence(releases, "releaseFence");
    out.evaluate(access.writes ? null : result, use);
    fence(releases, "fullFence");
    fence(field.isVolatile() && !access.writes, "acquireFence");
  }

  void fence(boolean needed, String name) {
    if (needed) {
      out.evaluate(null, Expression.of(VarHandle.class, name));
    }
  }

  private Object offset(
      LinkedOperation.FieldAccess access, Object object, @Nullable GuestClass exact) {
    GuestField field = access.field;
    if (field.kind == ValueKind.REFERENCE) {
      return field.place;
    } else if (field.isStatic()) {
      return field.owner.staticsData + field.place;
    }
    GuestClass known = access.named.isExact() ? access.named : exact;
    if (known != null && known.type != null) {
      return dataOffset(known) + field.place;
    }
    Hierarchy.Agreement agreed =
        vm.hierarchy.agreement(access.named, DATA_OFFSET, this::dataOffset);
    Expression start =
        agreed == null
            ? out.onHeap("dataStart", object)
            : out.onHeap("guessStart", object, agreed.flag(), agreed.answer());
    return new Expression(HostRoutine.INT_SUM, List.of(start, field.place));
  }

  private int dataOffset(GuestClass type) {
    return vm.heap.dataOffsets()[type.number];
  }

  private Expression read(char letter, Object object, Object offset, Object index) {
    return ValueKind.of(letter) == ValueKind.REFERENCE
        ? out.onHeap("load", THREAD, object, offset, index)
        : out.onHeap("get" + (letter == 'C' ? "Char" : width(letter)), object, offset, index);
  }

  private Expression write(char letter, Object object, Object offset, Object index, Operand value) {
    if (letter == 'Z' && (value.isRegister() || value.bits >>> 1 != 0)) {
      Operand bit = out.scratch(ValueKind.INT);
      out.add(IAND, bit, value, Operand.constant(ValueKind.INT, 1));
      return write('B', object, offset, index, bit);
    }
    return ValueKind.of(letter) == ValueKind.REFERENCE
        ? out.onHeap("store", THREAD, object, offset, index, value)
        : out.onHeap("put" + width(letter), object, offset, index, value);
  }

  private String width(char letter) {
    return List.of("Byte", "Short", "Int", "Long")
        .get(Integer.numberOfTrailingZeros(vm.heap.bytesOf(letter)));
  }

  void element(int opcode, @Nullable Operand result, Operand[] operands) {
    Operand array = operands[0];
    Operand index = operands[1];
    out.checkNotNull(array);
    out.check(
        slowly("outOfBounds", array, index),
        new Comparison(IF_ICMPGE, index, Operand.ZERO),
        new Comparison(IF_ICMPLT, index, out.onHeap("length", array)));
    if (opcode <= SALOAD) {
      out.evaluate(
          result, read(Interpreted.ELEMENTS.charAt(opcode - IALOAD), array, Shape.ELEMENTS, index));
      return;
    }
    Operand value = operands[2];
    if (opcode == AASTORE && value.isRegister()) {
      out.check(
          slowly("badStore", value),
          Comparison.notZero(out.onHeap("accepts", array, value, vm.known().objectArrayType())));
    }
    if (opcode == BASTORE && !out.position.method().owner.namespace.isJdks()) {
      // The array may be one of booleans, which keeps only the lowest bit. In the JDK there is no
      // other.
      Operand bits = out.scratch(ValueKind.INT);
      Operand booleans = Operand.constant(ValueKind.INT, vm.known().booleanArrayType());
      out.move(bits, value);
      out.when(
          new Comparison(IF_ICMPEQ, out.onHeap("type", array), booleans),
          0,
          () -> out.add(IAND, bits, bits, Operand.constant(ValueKind.INT, 1)));
      value = bits;
    }
    out.evaluate(
        null,
        write(Interpreted.ELEMENTS.charAt(opcode - IASTORE), array, Shape.ELEMENTS, index, value));
  }

  void length(@Nullable Operand result, Operand array) {
    out.checkNotNull(array);
    out.evaluate(result, out.onHeap("length", array));
  }

  void create(LinkedOperation.Creation creation, @Nullable Operand result, Operand[] lengths) {
    GuestClass type = creation.type;
    ObjectType layout = Objects.requireNonNull(type.type);
    Expression slow =
        lengths.length == 0 ? slowly("allocate", type) : slowly("allocateArray", type, lengths[0]);
    if (lengths.length > 1) {
      out.callCode(result, creation, List.of(lengths), false);
    } else if (out.block.count == 0 || type.hasFinalizer() || Shape.isReference(layout.shape())) {
      out.callRuntime(result, slow);
    } else {
      Operand object = out.scratch(ValueKind.REFERENCE);
      out.attempt(
          object,
          () -> out.callRuntime(object, slow),
          lengths.length == 0
              ? out.onHeap("allocate", THREAD, layout.header(), (int) layout.sizeOf(0))
              : out.onHeap("allocateArray", THREAD, layout.header(), layout.shape(), lengths[0]));
      out.move(result, object);
    }
  }

  void test(
      LinkedOperation.TypeTest test,
      @Nullable Operand result,
      Operand object,
      @Nullable GuestClass exact) {
    if (!test.casts) {
      Operand answer = out.scratch(ValueKind.INT);
      Runnable yes = () -> out.move(answer, Operand.constant(ValueKind.INT, 1));
      out.move(answer, Operand.ZERO);
      int count = out.block.count;
      out.when(
          Comparison.notZero(object),
          count,
          () -> out.when(isInstance(object, test.type), count, yes));
      out.move(result, answer);
    } else if (exact == null || !exact.isSubtypeOf(test.type)) {
      cast(object, test.type, "badCast");
    }
  }

  /** The failure is the name of a slow path. */
  void cast(Operand object, GuestClass type, String failure) {
    if (type.superclass != null) {
      out.when(
          Comparison.notZero(object),
          out.block.count,
          () -> out.check(slowly(failure, object, type), isInstance(object, type)));
    }
  }

  Comparison hasType(Operand object, GuestClass type) {
    return new Comparison(
        IF_ICMPEQ, out.onHeap("type", object), Operand.constant(ValueKind.INT, type.number));
  }

  private Comparison isInstance(Operand object, GuestClass type) {
    if (type.isExact() && type.type != null) {
      return hasType(object, type);
    }
    Subtypes subtypes = type.subtypes();
    return Comparison.notZero(
        out.onHeap("subtypeBit", out.onHeap("type", object), subtypes.table(), subtypes.bit()));
  }

  void constant(LinkedOperation.Constant constant, @Nullable Operand result) {
    if (constant.object != null) {
      out.evaluateObject(result, anchored(constant.object));
    } else if (result != null) {
      out.move(result, Operand.constant(result.kind, constant.bits));
    }
  }

  Expression anchored(Anchor anchor) {
    return out.onHeap("anchored", THREAD, anchor.root(), anchor.index());
  }

  void lock(Operand object) {
    out.checkNotNull(object);
    out.attempt(
        null,
        () -> out.callRuntime(null, slowly("lock", object)),
        Expression.of(Detour.class, "unless", out.onHeap("tryLock", THREAD, object)));
  }

  void unlock(Operand object) {
    out.checkNotNull(object);
    out.check(slowly("notOwner"), Comparison.notZero(out.onHeap("tryUnlock", THREAD, object)));
  }
}
