package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;

import dev.tricolor.guest.internal.classfile.Declaration;
import dev.tricolor.guest.internal.classfile.Descriptors;
import dev.tricolor.guest.internal.classfile.ValueKind;
import org.jspecify.annotations.Nullable;

/** A method of a guest's class. */
public final class GuestMethod {
  public final GuestClass owner;
  public final Declaration declaration;
  public final String name;
  public final String descriptor;
  private final int access;

  /** What a call runs now. Threads race on it, and every value that it has held stays right. */
  public Code code;

  /** What the engine has made to run the method without translating it. */
  private volatile @Nullable Code baseline;

  private ValueKind @Nullable [] arguments;
  private int number;
  private @Nullable Boolean hidden;

  GuestMethod(GuestClass owner, Declaration declaration) {
    this.owner = owner;
    this.declaration = declaration;
    name = declaration.name();
    access = declaration.access();
    descriptor = declaration.descriptor();
    code = new Unprepared();
  }

  private final class Unprepared extends Code {
    @Override
    public long apply(GuestThread thread, long fp) {
      return baseline().apply(thread, fp);
    }
  }

  public Code currentCode() {
    return code;
  }

  public Code baseline() {
    Code known = baseline;
    return known != null ? known : prepare();
  }

  private synchronized Code prepare() {
    if (baseline == null) {
      code = owner.vm.engine().apply(this);
      baseline = code;
    }
    return baseline;
  }

  /** Frees what was made to run a method that will not run again. */
  synchronized void discard() {
    baseline = null;
    code = new Unprepared();
  }

  /** The baseline, if anything has asked for it. */
  public @Nullable Code baselineIfPrepared() {
    return baseline;
  }

  /** Names it in {@link GuestVm#methods}. */
  public synchronized int number() {
    if (number == 0) {
      number = owner.vm.methods.add(this, 1);
    }
    return number;
  }

  /** With the receiver. */
  public synchronized ValueKind[] arguments() {
    if (arguments == null) {
      arguments = Descriptors.arguments(descriptor, !isStatic());
    }
    return arguments;
  }

  public boolean has(int flag) {
    return (access & flag) != 0;
  }

  public boolean isStatic() {
    return has(ACC_STATIC);
  }

  public boolean isConstructor() {
    return name.equals("<init>");
  }

  /** Whether a call of it runs it, whatever the class of the receiver. */
  public boolean isBoundStatically() {
    return has(ACC_STATIC | ACC_PRIVATE | ACC_FINAL) || owner.has(ACC_FINAL) || isConstructor();
  }

  /** Whether the JDK has given it one of the annotations that it keeps for the VM. */
  public boolean isMarked(String annotation) {
    return owner.namespace.isJdks()
        && owner.file().isMarked(declaration.attributes(), "Ljdk/internal/" + annotation + ";");
  }

  /** Whether stack traces leave it out. */
  public boolean isHidden() {
    Boolean known = hidden;
    if (known == null) {
      known = owner.isHidden || isMarked("vm/annotation/Hidden");
      hidden = known;
    }
    return known;
  }

  /** One form of a method that takes any descriptor. */
  public GuestMethod withDescriptor(String exact) {

    return new GuestMethod(
        owner, new Declaration(access & ~ACC_VARARGS, name, exact, declaration.attributes()));
  }

  /** As HotSpot's errors name it. */
  public String sourceForm() {
    return Descriptors.sourceForm(owner.binaryName(), name, descriptor);
  }

  @Override
  public String toString() {
    return owner.binaryName() + "." + name + descriptor;
  }
}
