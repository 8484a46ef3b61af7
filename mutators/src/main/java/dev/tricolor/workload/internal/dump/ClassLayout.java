package dev.tricolor.workload.internal.dump;

import dev.tricolor.object.Strength;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.netbeans.lib.profiler.heap.Field;
import org.netbeans.lib.profiler.heap.JavaClass;

/**
 * What a class's instances hold.
 *
 * @param referent the field that a soft, weak or phantom reference does not hold strongly
 */
record ClassLayout(DumpShape shape, @Nullable Field referent) {
  private static final String REFERENCE = "java.lang.ref.Reference";
  private static final Map<String, Strength> STRENGTHS =
      Map.of(
          "java.lang.ref.SoftReference", Strength.SOFT,
          "java.lang.ref.WeakReference", Strength.WEAK,
          "java.lang.ref.PhantomReference", Strength.PHANTOM);

  /** Throws {@link IllegalArgumentException} for a class that cannot be right. */
  static ClassLayout of(JavaClass type, DumpIndex index) {
    int fields = 0;
    int dataBytes = 0;
    Strength strength = null;
    Field referent = null;
    Set<Long> seen = new HashSet<>();
    for (JavaClass owner = type; owner != null; owner = owner.getSuperClass()) {
      if (!seen.add(owner.getJavaClassId())) {
        throw new IllegalArgumentException("a class is its own superclass");
      }
      strength = strength == null ? STRENGTHS.get(owner.getName()) : strength;
      for (Object declared : owner.getFields()) {
        Field field = (Field) declared;
        if (!field.getType().getName().equals("object")) {
          dataBytes += primitiveBytes(field.getType().getName());
        } else if (strength != null && referent == null && isReferent(owner, field)) {
          referent = field;
        } else {
          fields++;
        }
      }
    }
    long references = referent == null ? fields : fields + 1;
    if (references * index.idBytes() + dataBytes != index.fieldBytes(type.getJavaClassId())) {
      throw new IllegalArgumentException("an instance does not match the fields of its class");
    }
    return new ClassLayout(
        new DumpShape(
            DumpShape.Form.INSTANCE, fields, dataBytes, referent == null ? null : strength),
        referent);
  }

  private static boolean isReferent(JavaClass owner, Field field) {
    return owner.getName().equals(REFERENCE) && field.getName().equals("referent");
  }

  /** The size of a primitive type, or of the elements of an array of one. */
  static int primitiveBytes(String typeName) {
    return switch (typeName) {
      case "boolean", "byte", "boolean[]", "byte[]" -> 1;
      case "char", "short", "char[]", "short[]" -> 2;
      case "float", "int", "float[]", "int[]" -> 4;
      case "double", "long", "double[]", "long[]" -> 8;
      default -> throw new IllegalArgumentException("a primitive has an unknown type");
    };
  }
}
