package dev.tricolor.stress.internal.explorer.instrument;

import static dev.tricolor.stress.internal.explorer.instrument.ProbedMethod.call;
import static dev.tricolor.stress.internal.explorer.instrument.ProbedMethod.list;

import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Makes a method compute the taint of each primitive value, so that a load knows on which earlier
 * loads its address depends. ARM keeps those loads in order.
 *
 * <p>A value that goes into a field, an array, a box, a lambda or a class of the JDK
 * <em>escapes</em>: all later loads count as depending on it. So a dependency may be seen where
 * there is none, which can hide a fault, but one that exists is not missed.
 */
final class Dependencies {
  /** Calls whose result depends on their arguments alone, and that keep none of them. */
  private static final Pattern PURE =
      Pattern.compile(
          "(java/lang/(Math|Long|Integer|Short|Byte|Character)|java/util/Objects|org/agrona/BitUtil"
              + "|dev/tricolor/gc/Range)\\.(?!valueOf|<init>).*");

  /** Calls with which the harness judges a value. They are no part of the checked code. */
  private static final Pattern INERT =
      Pattern.compile(
          "dev/tricolor/stress/internal/explorer/(execution/(\\w*Oracle|ShadowSlots)|scenario/\\w+|trial/\\w+)\\..*");

  /** Calls that pass no argument on to instrumented code. */
  private static final Pattern OPAQUE =
      Pattern.compile(
          "(java/(?!util/function/|util/stream/|lang/invoke/)|org/agrona/).*|.*\\.<init>");

  private final ProbedMethod code;
  private final Frame<Shadow> frame;
  private final Shadow.Arithmetic arithmetic = new Shadow.Arithmetic();

  // The added variable of each local variable, and of each place on the stack.
  private final Map<Integer, Integer> ofLocals = new HashMap<>();
  private final Map<Integer, Integer> ofStack = new HashMap<>();

  /** By local variable: the argument that it starts as, counted from the last. */
  private final Map<Integer, Integer> arguments = new HashMap<>();

  Dependencies(ProbedMethod code) {
    this.code = code;
    this.frame = new Frame<>(code.method.maxLocals, code.method.maxStack + 8);
  }

  void track() {
    findArguments();
    AbstractInsnNode previous = null;
    for (AbstractInsnNode node : code.original) {
      if (node instanceof FrameNode target) {
        if (previous != null && fallsThrough(previous)) {
          // Right before the target's label, which is after whatever was added to the last node.
          code.before(firstLabelBefore(target), settle(frame.getStackSize()));
        }
        restart(target);
      } else if (node.getOpcode() >= 0) {
        visit(node);
        previous = node;
      }
    }
  }

  private void findArguments() {
    Type[] types = Type.getArgumentTypes(code.method.desc);
    int local = (code.method.access & Opcodes.ACC_STATIC) != 0 ? 0 : 1;
    int left = (int) Stream.of(types).filter(Dependencies::isPrimitive).count();
    if (left > 0 && !code.isConstructor()) {
      code.claimArguments();
    }
    int captured = captured();
    for (int i = 0; i < types.length; local += types[i++].getSize()) {
      if (isPrimitive(types[i])) {
        boolean passed = --left < Probes.ARGUMENTS && i >= captured && !code.isConstructor();
        arguments.put(local, passed ? left : ProbedMethod.UNTAINTED);
      }
    }
  }

  /** How many of the parameters of a lambda's method hold what it has captured. */
  private int captured() {
    for (MethodNode other :
        code.method.name.startsWith("lambda$") ? code.type.methods : List.<MethodNode>of()) {
      for (AbstractInsnNode node : other.instructions) {
        if (node instanceof InvokeDynamicInsnNode made
            && made.bsmArgs.length > 1
            && made.bsmArgs[1] instanceof Handle body
            && body.getName().equals(code.method.name)) {
          int receivers = body.getTag() == Opcodes.H_INVOKESTATIC ? 0 : 1;
          return Type.getArgumentTypes(made.desc).length - receivers;
        }
      }
    }
    return 0;
  }

  private void visit(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (node instanceof VarInsnNode variable) {
      access(variable);
    } else if (node instanceof MethodInsnNode call) {
      invoke(call);
    } else if (node instanceof JumpInsnNode
        || opcode == Opcodes.TABLESWITCH
        || opcode == Opcodes.LOOKUPSWITCH) {
      execute(node);
      code.before(node, settle(frame.getStackSize()));
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.DRETURN) {
      giveBack(node);
    } else if (opcode != Opcodes.IINC) {
      code.before(node, escape(top(escapingOperands(node))));
      execute(node);
    }
  }

  private static int escapingOperands(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (node instanceof InvokeDynamicInsnNode made) {
      // A concatenation ends as text, from which no address comes.
      return made.desc.endsWith("Ljava/lang/String;") ? 0 : Type.getArgumentTypes(made.desc).length;
    }
    boolean stores =
        opcode == Opcodes.PUTFIELD
            || opcode == Opcodes.PUTSTATIC
            || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
    // The object that an index selects has no taint to carry it.
    return stores || opcode == Opcodes.AALOAD ? 1 : 0;
  }

  private void access(VarInsnNode node) {
    int opcode = node.getOpcode();
    if (opcode == Opcodes.ALOAD) {
      frame.push(Shadow.untainted(1));
    } else if (opcode < Opcodes.ALOAD) {
      int size = opcode == Opcodes.LLOAD || opcode == Opcodes.DLOAD ? 2 : 1;
      frame.push(new Shadow(size, List.of(ofLocal(node.var))));
    } else if (opcode == Opcodes.ASTORE) {
      frame.pop();
    } else {
      InsnList copy = taintOf(frame.pop().variables());
      copy.add(assign(ofLocal(node.var)));
      code.before(node, copy);
    }
  }

  private void invoke(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    List<Shadow> operands = top(types.length);
    String name = call.owner + "." + call.name;
    execute(call);
    if (PURE.matcher(name).matches()) {
      return;
    }
    Type result = Type.getReturnType(call.desc);
    boolean inert = INERT.matcher(name).matches();
    boolean opaque = inert || OPAQUE.matcher(name).matches();
    List<Shadow> primitives =
        IntStream.range(0, types.length)
            .filter(i -> !inert && isPrimitive(types[i]))
            .mapToObj(operands::get)
            .toList();
    int lost = opaque ? primitives.size() : Math.max(0, primitives.size() - Probes.ARGUMENTS);
    List<Shadow> passed = primitives.subList(lost, primitives.size());
    boolean hasTaint = !opaque && carriesTaint(result);
    code.before(call, escape(primitives.subList(0, lost)));
    if (hasTaint || !passed.isEmpty()) {
      InsnList pass = list(code.loadProbes());
      passed.forEach(each -> pass.add(taintOf(each.variables())));
      pass.add(call("pass", "(" + "I".repeat(passed.size()) + ")V"));
      code.before(call, pass);
    }
    InsnList after = new InsnList();
    if (!Shadow.union(passed).isEmpty()) {
      after.add(list(code.loadProbes(), call("returned", "()V")));
    }
    if (result.getSize() > 0) {
      frame.pop();
      frame.push(hasTaint ? takeResult(result, after) : Shadow.untainted(result.getSize()));
    }
    code.after(call, after);
  }

  private Shadow takeResult(Type result, InsnList after) {
    int variable = ofStack(frame.getStackSize());
    after.add(code.loadProbes());
    after.add(new FieldInsnNode(Opcodes.GETFIELD, ProbedMethod.PROBES, "result", "I"));
    after.add(assign(variable));
    return new Shadow(result.getSize(), List.of(variable));
  }

  /** A caller sets the result's taint to 0, so a method that calls nothing need not. */
  private void giveBack(AbstractInsnNode node) {
    List<Integer> variables = frame.pop().variables();
    boolean calls = code.original.stream().anyMatch(MethodInsnNode.class::isInstance);
    if (carriesTaint(Type.getReturnType(code.method.desc)) && (calls || !variables.isEmpty())) {
      InsnList store = list(code.loadProbes());
      store.add(taintOf(variables));
      store.add(new FieldInsnNode(Opcodes.PUTFIELD, ProbedMethod.PROBES, "result", "I"));
      code.before(node, store);
    }
  }

  /** Stores a taint, once no value on the stack needs what the variable held. */
  private InsnList assign(int variable) {
    boolean needed = Shadow.union(top(frame.getStackSize())).contains(variable);
    InsnList assignment = needed ? settle(frame.getStackSize()) : new InsnList();
    assignment.add(new VarInsnNode(Opcodes.ISTORE, variable));
    return assignment;
  }

  /** Puts the taint of each value on the stack in the variable of its place, as a jump needs. */
  private InsnList settle(int depth) {
    InsnList loads = new InsnList();
    InsnList stores = new InsnList();
    for (int place = 0; place < depth; place++) {
      Shadow value = frame.getStack(place);
      Shadow settled = new Shadow(value.size(), List.of(ofStack(place)));
      if (!value.equals(settled)) {
        loads.add(taintOf(value.variables()));
        stores.insert(new VarInsnNode(Opcodes.ISTORE, ofStack(place)));
        frame.setStack(place, settled);
      }
    }
    loads.add(stores);
    return loads;
  }

  private void restart(FrameNode target) {
    frame.clearStack();
    for (Object type : target.stack) {
      boolean primitive = type instanceof Integer && !Opcodes.NULL.equals(type);
      List<Integer> variables = primitive ? List.of(ofStack(frame.getStackSize())) : List.of();
      frame.push(new Shadow(ProbedMethod.sizeOf(type), variables));
    }
  }

  private InsnList escape(List<Shadow> values) {
    InsnList escape = new InsnList();
    if (!Shadow.union(values).isEmpty()) {
      escape.add(code.loadProbes());
      escape.add(taintOf(Shadow.union(values)));
      escape.add(call("escape", "(I)V"));
    }
    return escape;
  }

  private static InsnList taintOf(List<Integer> variables) {
    InsnList taint = variables.isEmpty() ? list(new InsnNode(Opcodes.ICONST_0)) : new InsnList();
    for (int i = 0; i < variables.size(); i++) {
      taint.add(new VarInsnNode(Opcodes.ILOAD, variables.get(i)));
      if (i > 0) {
        taint.add(new MethodInsnNode(Opcodes.INVOKESTATIC, "java/lang/Math", "max", "(II)I"));
      }
    }
    return taint;
  }

  private List<Shadow> top(int count) {
    int depth = frame.getStackSize();
    return IntStream.range(depth - count, depth).mapToObj(frame::getStack).toList();
  }

  private void execute(AbstractInsnNode node) {
    try {
      frame.execute(node, arithmetic);
    } catch (AnalyzerException e) {
      throw new LinkageError("cannot follow " + code.type.name + "." + code.method.name, e);
    }
  }

  private int ofLocal(int local) {
    return ofLocals.computeIfAbsent(
        local, key -> code.newInt(arguments.getOrDefault(key, ProbedMethod.UNSET)));
  }

  private int ofStack(int place) {
    return ofStack.computeIfAbsent(place, unused -> code.newInt(ProbedMethod.UNSET));
  }

  private static AbstractInsnNode firstLabelBefore(FrameNode target) {
    AbstractInsnNode first = target;
    while (first.getPrevious().getOpcode() < 0) {
      first = first.getPrevious();
    }
    return first;
  }

  private static boolean fallsThrough(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    return opcode != Opcodes.ATHROW && (opcode < Opcodes.GOTO || opcode > Opcodes.RETURN);
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() > Type.VOID && type.getSort() < Type.ARRAY;
  }

  /** A boolean comes from a comparison, which ARM may predict. */
  private static boolean carriesTaint(Type type) {
    return isPrimitive(type) && type.getSort() != Type.BOOLEAN;
  }
}
