package dev.tricolor.guest.internal.vm;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;

import dev.tricolor.guest.internal.classfile.ClassFile;
import dev.tricolor.guest.internal.classfile.Declaration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields that the runtime adds to the JDK's classes, where HotSpot has words of its own. */
public final class InjectedFields {
  /** An int by which an object names its counterpart in one of the guest's registries. */
  public static final String NUMBER = "$number";

  private static final Declaration NUMBER_FIELD = field(NUMBER, "I");

  private static final Map<String, List<Declaration>> BY_CLASS =
      Map.of(
          "java/lang/Class",
          List.of(
              NUMBER_FIELD,
              field("protectionDomain", "Ljava/lang/Object;"),
              field("signers", "Ljava/lang/Object;")),
          "java/lang/StackFrameInfo",
          List.of(NUMBER_FIELD),
          "java/lang/ClassLoader",
          List.of(NUMBER_FIELD),
          "java/lang/invoke/MemberName",
          List.of(NUMBER_FIELD));

  private InjectedFields() {}

  private static Declaration field(String name, String descriptor) {
    return new Declaration(ACC_PRIVATE, name, descriptor, 0);
  }

  /** A class's own fields, and then those that it needs and lacks. */
  static List<Declaration> addTo(ClassFile file, Namespace namespace) {
    List<Declaration> needed = BY_CLASS.get(file.name());
    if (needed == null || !namespace.isBoot()) {
      return file.fields();
    }
    Map<String, Declaration> all = new LinkedHashMap<>();
    for (List<Declaration> fields : List.of(file.fields(), needed)) {
      for (Declaration field : fields) {
        all.putIfAbsent(field.name(), field);
      }
    }
    return List.copyOf(all.values());
  }
}
