package dev.tricolor.suite.internal.ecj;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Vocabulary;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.eclipse.jdt.core.compiler.IProblem;
import org.eclipse.jdt.internal.compiler.env.IBinaryField;
import org.jspecify.annotations.Nullable;

/** Generated sources that use each other, and what the compiler must make of them. */
final class JavaProject {
  private static final String[] ELEMENTS = {
    "String", "Integer", "List<String>", "Map<String, Integer>"
  };
  private static final String MISTAKE =
      "class Mistake { java.util.List<String> names = new java.util.ArrayList<Integer>(); }";

  private final String[] sources;
  private final int[] constants;

  /** The first fragment opens a class, and each of the others is a group of members. */
  JavaProject(String[] fragments, int units, Random random, Vocabulary words) {
    sources = new String[units + 1];
    constants = new int[units];
    for (int unit = 0; unit < units; unit++) {
      int peer = random.nextInt(Math.max(unit, 1));
      int addend = random.nextInt(1_000);
      // Each constant is folded from the constant of another unit.
      constants[unit] = constants[peer] * 31 + addend;
      String constant = (unit == 0 ? "" : "Service" + peer + ".KEY * 31 + ") + addend;
      StringBuilder source = new StringBuilder(fragments[0].replace("$KEY", constant));
      int first = random.nextInt(fragments.length);
      for (int member = 0, members = 4 + random.nextInt(8); member < members; member++) {
        source.append(
            fragments[1 + (first + member) % (fragments.length - 1)]
                .replace("$ID", words.nextWord() + member)
                .replace("$TEXT", words.nextWords(3))
                .replace("$NUMBER", Integer.toString(3 + random.nextInt(90)))
                .replace("$TYPE", ELEMENTS[random.nextInt(ELEMENTS.length)]));
      }
      sources[unit] =
          source
              .append("}\n")
              .toString()
              .replace("$SELF", "Service" + unit)
              .replace("$PEER", "Service" + peer);
    }
    sources[units] = MISTAKE;
  }

  long compile(Map<String, byte[]> library) {
    MemoryCompilation run = new MemoryCompilation(library);
    run.compile(sources);
    if (run.errors.size() != 1 || run.errors.get(0).getID() != IProblem.TypeMismatch) {
      throw new IllegalStateException(
          "expected the one planted type error, but found " + run.errors);
    }
    for (int unit = 0; unit < constants.length; unit++) {
      String name = "app/Service" + unit;
      Answers.requireEqual(
          "the constant of " + name, constants[unit], key(run.classes.get(name), name));
    }
    long digest = 0;
    for (byte[] bytes : run.classes.values()) {
      digest = Answers.digest(digest, Arrays.hashCode(bytes));
    }
    return digest;
  }

  private static int key(byte @Nullable [] bytes, String name) {
    if (bytes != null) {
      for (IBinaryField field : MemoryCompilation.read(bytes, name).getFields()) {
        if (new String(field.getName()).equals("KEY")) {
          return field.getConstant().intValue();
        }
      }
    }
    throw new IllegalStateException("the compiler did not produce " + name + ".KEY");
  }
}
