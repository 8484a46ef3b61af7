package dev.tricolor.guest.internal.classfile;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * One class file. ASM finds its constants; attributes and code stay as bytes until they are asked
 * for, since a program runs few of the methods that it loads.
 */
public final class ClassFile {
  public static final int INTEGER_TAG = 3;
  public static final int FLOAT_TAG = 4;
  public static final int LONG_TAG = 5;
  public static final int DOUBLE_TAG = 6;
  public static final int CLASS_TAG = 7;
  public static final int STRING_TAG = 8;
  public static final int INTERFACE_METHOD_TAG = 11;
  public static final int HANDLE_TAG = 15;
  public static final int METHOD_TYPE_TAG = 16;
  public static final int DYNAMIC_TAG = 17;

  private static final int UTF8_TAG = 1;

  private final byte[] bytes;
  private final ClassReader reader;
  private final @Nullable String[] texts;
  private final List<String> interfaces = new ArrayList<>();
  private final List<Declaration> fields = new ArrayList<>();
  private final List<Declaration> methods = new ArrayList<>();
  private final int attributes;

  /** Throws some unchecked exception if the file is damaged. */
  public ClassFile(byte[] bytes) {
    this.bytes = bytes;
    reader = new ClassReader(bytes);
    texts = new String[reader.getItemCount()];
    int at = reader.header + 8;
    for (int i = u2(at - 2); i > 0; i--, at += 2) {
      interfaces.add(className(u2(at)));
    }
    attributes = readDeclarations(readDeclarations(at, fields), methods);
    if (endOfAttributes(attributes) != bytes.length) {
      throw new IllegalArgumentException("the class file has the wrong length");
    }
  }

  private int readDeclarations(int start, List<Declaration> into) {
    int at = start + 2;
    for (int i = u2(start); i > 0; i--) {
      into.add(new Declaration(u2(at), text(u2(at + 2)), text(u2(at + 4)), at + 6));
      at = endOfAttributes(at + 6);
    }
    return at;
  }

  public int version() {
    return u2(6);
  }

  public int minorVersion() {
    return u2(4);
  }

  public int access() {
    return u2(reader.header);
  }

  /** The constant that names this class. */
  public int self() {
    return u2(reader.header + 2);
  }

  public String name() {
    return className(self());
  }

  public @Nullable String superName() {
    int index = u2(reader.header + 4);
    return index == 0 ? null : className(index);
  }

  public List<String> interfaces() {
    return interfaces;
  }

  public List<Declaration> fields() {
    return fields;
  }

  public List<Declaration> methods() {
    return methods;
  }

  /** The offset of the class's own table of attributes. */
  public int attributes() {
    return attributes;
  }

  public int u1(int offset) {
    return bytes[offset] & 0xFF;
  }

  public int u2(int offset) {
    return reader.readUnsignedShort(offset);
  }

  public int s4(int offset) {
    return reader.readInt(offset);
  }

  /** The offset of the contents of an attribute in a table, or 0. */
  public int attribute(int table, String name) {
    int at = table + 2;
    for (int i = u2(table); i > 0; i--, at += 6 + s4(at + 2)) {
      if (text(u2(at)).equals(name)) {
        return at + 6;
      }
    }
    return 0;
  }

  public int endOfAttributes(int table) {
    int at = table + 2;
    for (int i = u2(table); i > 0; i--) {
      at += 6 + s4(at + 2);
    }
    return at;
  }

  public byte @Nullable [] attributeBytes(int table, String name) {
    int at = attribute(table, name);
    return at == 0 ? null : Arrays.copyOfRange(bytes, at, at + s4(at - 4));
  }

  /** An attribute that is one text, such as {@code Signature}. */
  public @Nullable String attributeText(int table, String name) {
    int at = attribute(table, name);
    return at == 0 ? null : text(u2(at));
  }

  /** An attribute that is a list of constants, such as {@code Exceptions}. Empty if absent. */
  public int[] attributeList(int table, String name) {
    int at = attribute(table, name);
    return at == 0 ? new int[0] : list(at);
  }

  /** Whether a table has this annotation, among those without elements that come first. */
  public boolean isMarked(int table, String annotation) {
    int at = attribute(table, "RuntimeVisibleAnnotations");
    for (int end = at == 0 ? 0 : at + s4(at - 4), type = at + 2; type + 4 <= end; type++) {
      int index = u2(type);
      if (u2(type + 2) == 0 && isText(index) && text(index).equals(annotation)) {
        return true;
      }
    }
    return false;
  }

  public int constantCount() {
    return texts.length;
  }

  /** 0 for an index that names no constant. */
  public int tag(int index) {
    int item = index < texts.length ? reader.getItem(index) : 0;
    return item == 0 ? 0 : u1(item - 1);
  }

  public boolean isText(int index) {
    return tag(index) == UTF8_TAG;
  }

  public String text(int index) {
    String text = texts[index];
    if (text == null) {
      text = decode(reader.getItem(index));
      texts[index] = text;
    }
    return text;
  }

  private String decode(int item) {
    if (u1(item - 1) != UTF8_TAG) {
      throw new IllegalArgumentException("a constant is not the text that it should be");
    }
    int length = u2(item);
    for (int i = 0; i < length; i++) {
      if (bytes[item + 2 + i] < 0) {
        try {
          return new DataInputStream(new ByteArrayInputStream(bytes, item, length + 2)).readUTF();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return new String(bytes, item + 2, length, StandardCharsets.ISO_8859_1);
  }

  /** The text of a constant that is a class, a string or a method type. */
  public String textOf(int index) {
    return text(u2(reader.getItem(index)));
  }

  public String className(int index) {
    return textOf(index);
  }

  /** The bits of a numeric constant. */
  public long number(int index) {
    int item = reader.getItem(index);
    return tag(index) >= LONG_TAG ? reader.readLong(item) : s4(item);
  }

  public MemberSymbol member(int index) {
    int item = reader.getItem(index);
    return nameAndType(u2(item), u2(item + 2));
  }

  public MemberSymbol nameAndType(int owner, int index) {
    int item = reader.getItem(index);
    return new MemberSymbol(owner, text(u2(item)), text(u2(item + 2)));
  }

  /** What a method handle constant does to its member, as one of ASM's {@code H_} codes. */
  public int handleKind(int index) {
    return u1(reader.getItem(index));
  }

  /** The constant that names the member of a method handle constant. */
  public int handleTarget(int index) {
    return u2(reader.getItem(index) + 1);
  }

  /** The constant that is the handle of a bootstrap method. */
  public int bootstrapHandle(int number) {
    return u2(bootstrap(number));
  }

  public int[] bootstrapArguments(int number) {
    return list(bootstrap(number) + 2);
  }

  private int bootstrap(int number) {
    int at = attribute(attributes, "BootstrapMethods") + 2;
    for (int i = 0; i < number; i++) {
      at += 4 + 2 * u2(at + 2);
    }
    return at;
  }

  private int[] list(int at) {
    int[] indexes = new int[u2(at)];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = u2(at + 2 + 2 * i);
    }
    return indexes;
  }
}
