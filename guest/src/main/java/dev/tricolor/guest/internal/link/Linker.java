package dev.tricolor.guest.internal.link;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.MemberSymbol;
import dev.tricolor.guest.internal.classfile.ValueKind;
import dev.tricolor.guest.internal.graph.Graph;
import dev.tricolor.guest.internal.graph.Instruction;
import dev.tricolor.guest.internal.graph.Operand;
import dev.tricolor.guest.internal.vm.Anchor;
import dev.tricolor.guest.internal.vm.ClassLoading;
import dev.tricolor.guest.internal.vm.ClassObjects;
import dev.tricolor.guest.internal.vm.Dispatch;
import dev.tricolor.guest.internal.vm.GuestClass;
import dev.tricolor.guest.internal.vm.GuestField;
import dev.tricolor.guest.internal.vm.GuestMethod;
import dev.tricolor.guest.internal.vm.GuestThread;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the symbolic instructions of one guest into operations. */
public final class Linker {
  /** The element types of {@code NEWARRAY}, from the code {@code T_BOOLEAN} on. */
  private static final String ELEMENTS = "ZCFDBSIJ";

  private final InitializingStores stores;

  /** It is told how to get the graph of a method. */
  public Linker(Function<GuestMethod, @Nullable Graph> graphs) {
    stores = new InitializingStores(graphs);
  }

  /** The site of a symbolic instruction, which is made when it is first asked for. */
  public SymbolSite siteOf(GuestMethod method, Instruction instruction) {
    synchronized (instruction) {
      if (instruction.detail == null) {
        instruction.detail = new SymbolSite(this, method, instruction);
      }
      return (SymbolSite) instruction.detail;
    }
  }

  /** An instruction that no class file has: a call that is linked already. */
  public Instruction call(
      GuestMethod caller, GuestMethod callee, @Nullable Operand result, Operand... arguments) {
    Instruction call = new Instruction(INVOKESPECIAL, -1, result, arguments);
    siteOf(caller, call).adopt(new LinkedOperation.DirectCall(callee, null));
    return call;
  }

  LinkedOperation link(GuestThread thread, SymbolSite site) {
    return link(new Resolution(site.method.owner, thread), site);
  }

  @Nullable LinkedOperation linkQuietly(SymbolSite site) {
    try {
      return link(new Resolution(site.method.owner, null), site);
    } catch (Resolution.NotYet later) {
      return null;
    }
  }

  private LinkedOperation link(Resolution names, SymbolSite site) {
    int opcode = site.instruction.opcode;
    int index = site.instruction.symbol;
    return switch (opcode) {
      case GETSTATIC, PUTSTATIC, GETFIELD, PUTFIELD -> field(names, site);
      case INVOKEDYNAMIC -> dynamicCall(names, index);
      case LDC -> HandleLinking.constant(names, index);
      case NEW -> creation(names, names.type(index), 0);
      case NEWARRAY -> {
        GuestClass element = names.from.vm.primitive(ELEMENTS.charAt(index - T_BOOLEAN));
        yield creation(names, Objects.requireNonNull(element).arrayType(), 1);
      }
      case ANEWARRAY -> creation(names, names.type(index).arrayType(), 1);
      case MULTIANEWARRAY -> creation(names, names.type(index), site.instruction.operands.length);
      case CHECKCAST, INSTANCEOF, Instruction.CATCHES ->
          new LinkedOperation.TypeTest(names.type(index), opcode == CHECKCAST);
      default -> call(names, opcode, index);
    };
  }

  private LinkedOperation field(Resolution names, SymbolSite site) {
    int opcode = site.instruction.opcode;
    GuestField field = names.field(site.instruction.symbol);
    requireStatic(names, opcode <= PUTSTATIC, field.isStatic(), field.owner + "." + field.name);
    boolean initializes =
        opcode == PUTFIELD
            && field.kind == ValueKind.REFERENCE
            && field.owner == names.from
            && !field.isVolatile()
            && site.method.isConstructor()
            && stores.initializes(site.method, site.instruction);
    GuestClass named = names.type(names.file.member(site.instruction.symbol).owner());
    return new LinkedOperation.FieldAccess(
        field, named, opcode == PUTFIELD || opcode == PUTSTATIC, initializes);
  }

  private static LinkedOperation creation(Resolution names, GuestClass type, int dimensions) {
    if (dimensions == 0 && (type.has(ACC_ABSTRACT) || type.isInterface())) {
      throw names.thread().raise("InstantiationError", type.binaryName());
    } else if (type.type == null || type.mirror == null) {
      type.instantiable(names.thread());
    }
    return new LinkedOperation.Creation(type, dimensions);
  }

  private static LinkedOperation call(Resolution names, int opcode, int index) {
    MemberSymbol symbol = names.file.member(index);
    GuestClass named = names.type(symbol.owner());
    if (Dispatch.polymorphic(named, symbol.name()) != null) {
      return HandleLinking.polymorphicCall(names, named, symbol);
    }
    GuestMethod method = names.method(index);
    requireStatic(names, opcode == INVOKESTATIC, method.isStatic(), method);
    GuestClass parent = names.from.superclass;
    if (opcode == INVOKESPECIAL
        && !method.isConstructor()
        && !method.has(ACC_PRIVATE)
        && !named.isInterface()
        && parent != null
        && parent.isSubtypeOf(named)) {
      GuestMethod inherited = Dispatch.resolveMethod(parent, method.name, method.descriptor);
      return new LinkedOperation.DirectCall(Objects.requireNonNull(inherited), null);
    }
    return opcode == INVOKESPECIAL || method.isBoundStatically() || named.component != null
        ? new LinkedOperation.DirectCall(method, null)
        : new LinkedOperation.VirtualCall(method, named);
  }

  /** Lambdas and concatenation are so common that they do not wait for the JDK's method handles. */
  private static LinkedOperation dynamicCall(Resolution names, int index) {
    GuestThread thread = names.thread();
    DynamicSite site = new DynamicSite(names.file, names.file.member(index));
    byte[] bytes =
        Lambdas.canSpin(site)
            ? Lambdas.spin(
                site,
                ClassLoading.resolveDescriptor(
                    thread, names.from, Descriptors.result(site.symbol().descriptor())))
            : Concatenations.canSpin(site) ? Concatenations.spin(site) : null;
    if (bytes == null) {
      return HandleLinking.dynamicCall(names, site);
    }
    GuestClass spun = ClassLoading.define(thread, names.from.namespace, new ClassFile(bytes), true);
    spun.host = names.from;
    spun.isPrivileged = true;
    GuestField domain = thread.vm.field(ClassObjects.CLASS, "protectionDomain");
    Anchor mirror = ClassObjects.anchor(thread, spun);
    long inherited = domain.get(thread, ClassObjects.of(thread, names.from));
    domain.set(thread, mirror.get(thread), inherited);
    return new LinkedOperation.DirectCall(spun.method(DynamicSite.FACTORY, "("), null);
  }

  private static void requireStatic(Resolution names, boolean wanted, boolean is, Object member) {
    if (wanted != is) {
      throw names
          .thread()
          .raise(
              "IncompatibleClassChangeError",
              "Expected " + (wanted ? "static " : "non-static ") + member);
    }
  }
}
