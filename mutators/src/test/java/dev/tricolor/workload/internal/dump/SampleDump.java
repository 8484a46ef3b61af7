package dev.tricolor.workload.internal.dump;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * A small HPROF file whose survivors are known: a static holds an array, which holds a list and one
 * reference of each strength; a thread's frame holds one more node.
 */
final class SampleDump {
  static final int LIST_NODES = 100;

  /** The list with its byte arrays, the array, five references, three referents, two more nodes. */
  static final int OBJECTS = 2 * LIST_NODES + 11;

  /** All but the node that nothing holds, and the referents of a weak and a phantom reference. */
  static final int SURVIVORS = OBJECTS - 3;

  private static final List<String> NAMES =
      List.of(
          "java/lang/Object",
          "java/lang/Class",
          "java/lang/ref/Reference",
          "java/lang/ref/SoftReference",
          "java/lang/ref/WeakReference",
          "java/lang/ref/PhantomReference",
          "Entry",
          "Node",
          "[B",
          "[Ljava/lang/Object;",
          "referent",
          "next",
          "data",
          "all");
  private static final int CLASSES = 10;
  private static final int OBJECT_TYPE = 2;
  private static final int BYTE_TYPE = 8;
  private static final long ARRAY = 900;
  private static final long HEAD = 1000;

  private final int idBytes;
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  private SampleDump(int idBytes) {
    this.idBytes = idBytes;
  }

  static byte[] bytes(int idBytes, int listNodes) {
    SampleDump dump = new SampleDump(idBytes);
    dump.names();
    dump.classes();
    dump.objects(listNodes);
    return dump.file.toByteArray();
  }

  private void names() {
    body.writeBytes("JAVA PROFILE 1.0.2\0".getBytes(StandardCharsets.UTF_8));
    put(4, idBytes).put(8, 0);
    file.writeBytes(body.toByteArray());
    body.reset();
    for (String name : NAMES) {
      ids(id(name)).body.writeBytes(name.getBytes(StandardCharsets.UTF_8));
      endRecord(0x01);
    }
    for (String name : NAMES.subList(0, CLASSES)) {
      put(4, id(name)).ids(id(name)).put(4, 0).ids(id(name)).endRecord(0x02);
    }
  }

  private void classes() {
    type("java/lang/Object", null).put(4, 0);
    for (String plain : List.of("java/lang/Class", "[B", "[Ljava/lang/Object;")) {
      type(plain, "java/lang/Object").put(4, 0);
    }
    type("java/lang/ref/Reference", "java/lang/Object").put(2, 0).put(2, 1).field("referent");
    for (String strength : List.of("Soft", "Weak", "Phantom")) {
      type("java/lang/ref/" + strength + "Reference", "java/lang/ref/Reference").put(4, 0);
    }
    // Its own field of this name is an ordinary strong one.
    type("Entry", "java/lang/ref/WeakReference").put(2, 0).put(2, 1).field("referent");
    type("Node", "java/lang/Object").put(2, 1).field("all").ids(ARRAY);
    put(2, 2).field("next").field("data").endRecord(0x1c);
  }

  private void objects(int listNodes) {
    for (int i = 0; i < listNodes; i++) {
      long node = HEAD + 2L * i;
      instance(node, "Node", i + 1 < listNodes ? node + 2 : HEAD, node + 1);
      put(1, 0x23).ids(node + 1).put(4, 0).put(4, i).put(1, BYTE_TYPE).body.writeBytes(new byte[i]);
    }
    // A root between objects, of a class; then a frame's root.
    put(1, 0x05).ids(id("Node")).put(1, 0x03).ids(820).put(8, 0).endRecord(0x1c);
    long dangling = 77_777;
    put(1, 0x22).ids(ARRAY).put(4, 0).put(4, 8).ids(id("[Ljava/lang/Object;"));
    ids(HEAD, 801, 802, 803, 804, 805, dangling, id("Node"));
    instance(801, "java/lang/ref/WeakReference", 811);
    instance(802, "java/lang/ref/PhantomReference", 812);
    instance(803, "java/lang/ref/SoftReference", 820);
    instance(804, "Entry", 813, HEAD + 2);
    instance(805, "java/lang/ref/WeakReference", 804);
    for (long leaf : new long[] {811, 812, 813, 820, 821}) {
      instance(leaf, "Node", 0, 0);
    }
    endRecord(0x1c);
    endRecord(0x2c);
  }

  private SampleDump type(String name, String parent) {
    put(1, 0x20).ids(id(name)).put(4, 0);
    return ids(parent == null ? 0 : id(parent), 0, 0, 0, 0, 0).put(4, 0).put(2, 0);
  }

  private SampleDump field(String name) {
    return ids(id(name)).put(1, OBJECT_TYPE);
  }

  private void instance(long id, String type, long... fields) {
    put(1, 0x21).ids(id).put(4, 0).ids(id(type)).put(4, (long) fields.length * idBytes).ids(fields);
  }

  private static long id(String name) {
    return NAMES.indexOf(name) + 1L;
  }

  private SampleDump ids(long... ids) {
    Arrays.stream(ids).forEach(id -> put(idBytes, id));
    return this;
  }

  private SampleDump put(int bytes, long value) {
    for (int shift = 8 * (bytes - 1); shift >= 0; shift -= 8) {
      body.write((int) (value >>> shift));
    }
    return this;
  }

  private void endRecord(int tag) {
    byte[] content = body.toByteArray();
    body.reset();
    put(1, tag).put(4, 0).put(4, content.length);
    file.writeBytes(body.toByteArray());
    file.writeBytes(content);
    body.reset();
  }
}
