package dev.tricolor.workload.internal.dump;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.workload.internal.shared.InputFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Set;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;

/**
 * Checks that a dump's records are whole and fit one another, and numbers its objects. The NetBeans
 * reader trusts every length: given a damaged file it may count too few objects, or never return.
 */
final class DumpIndex {
  static final String MAGIC = "JAVA PROFILE ";
  static final int MAX_NODES = 1 << 28;
  static final int NONE = -1;

  private static final Set<String> VERSIONS = Set.of("1.0.1", "1.0.2", "1.0.3");
  private static final int LAST_PLAIN_RECORD = 0x0e;
  private static final int HEAP_DUMP = 0x0c;
  private static final int HEAP_DUMP_SEGMENT = 0x1c;
  private static final int HEAP_DUMP_END = 0x2c;
  private static final int CLASS = 0x20;
  private static final int INSTANCE = 0x21;
  private static final int OBJECT_ARRAY = 0x22;
  private static final int PRIMITIVE_ARRAY = 0x23;
  private static final int OBJECT_TYPE = 2;

  /** With fewer, the reader's hash table has no empty entry to end a search. */
  private static final int FEWEST_NODES = 3;

  private final InputFile file;
  private final RecordInput in;
  private final LongArrayList ids = new LongArrayList(1024, 0);
  private final Long2LongHashMap nodes = new Long2LongHashMap(NONE);
  private final Long2LongHashMap fieldBytes = new Long2LongHashMap(NONE);
  private final BitSet classes = new BitSet();
  private int idBytes;
  private long recordStart;

  private DumpIndex(InputFile file, InputStream content) {
    this.file = file;
    in = new RecordInput(content);
  }

  static DumpIndex of(InputFile file) throws IOException {
    try (InputStream content = file.open()) {
      DumpIndex index = new DumpIndex(file, content);
      try {
        index.header();
        index.records();
      } catch (EOFException e) {
        throw file.refuse(
            "the heap dump is truncated: it ends inside the record at byte " + index.recordStart);
      }
      return index;
    }
  }

  /** Classes, instances and arrays, numbered from 0 in the order of the file. */
  int nodes() {
    return ids.size();
  }

  int objects() {
    return ids.size() - classes.cardinality();
  }

  boolean isClass(int node) {
    return classes.get(node);
  }

  int idBytes() {
    return idBytes;
  }

  long idOf(int node) {
    return ids.getLong(node);
  }

  int nodeOf(long id) {
    return (int) nodes.get(id);
  }

  /** The bytes of field values in each instance of this class, or {@link #NONE} if it has none. */
  long fieldBytes(long classId) {
    return fieldBytes.get(classId);
  }

  private void header() throws IOException {
    in.skip(MAGIC.length());
    StringBuilder version = new StringBuilder();
    for (int c = in.u1(); c != 0 && version.length() < 16; c = in.u1()) {
      version.append(c >= ' ' && c <= '~' ? (char) c : '?');
    }
    if (!VERSIONS.contains(version.toString())) {
      throw file.refuse("HPROF version '" + version + "' is not one of 1.0.1 to 1.0.3");
    }
    long width = in.unsigned(4);
    if (width != 4 && width != 8) {
      throw corrupt("identifiers have " + width + " bytes, not 4 or 8");
    }
    idBytes = (int) width;
    in.skip(Long.BYTES);
  }

  private void records() throws IOException {
    boolean complete = false;
    while (in.hasMore()) {
      recordStart = in.position();
      int tag = in.u1();
      in.skip(4);
      long length = in.unsigned(4);
      if (tag == HEAP_DUMP || tag == HEAP_DUMP_SEGMENT) {
        if (complete) {
          throw file.refuse("holds more than one heap dump");
        }
        heapRecords(in.position() + length);
        complete = tag == HEAP_DUMP;
      } else if (tag == HEAP_DUMP_END || (tag > 0 && tag <= LAST_PLAIN_RECORD)) {
        complete |= tag == HEAP_DUMP_END;
        in.skip(length);
      } else {
        throw corrupt("unknown record 0x" + Integer.toHexString(tag));
      }
    }
    if (!complete) {
      throw file.refuse(
          "the heap dump is truncated: it ends at byte "
              + in.position()
              + ", before its heap does");
    } else if (objects() == 0 || nodes() < FEWEST_NODES) {
      throw file.refuse("the heap dump holds too few objects: " + objects());
    }
  }

  private void heapRecords(long end) throws IOException {
    while (in.position() < end) {
      recordStart = in.position();
      long rest = heapRecord(in.u1());
      if (in.position() + rest > end) {
        throw corrupt("a record runs past the end of its segment");
      }
      in.skip(rest);
    }
  }

  /** Reads the start of a record, and returns the length of the rest. */
  private long heapRecord(int tag) throws IOException {
    if (tag < CLASS || tag > PRIMITIVE_ARRAY) {
      return rootBytes(tag);
    }
    number(in.unsigned(idBytes));
    in.skip(4);
    return switch (tag) {
      case CLASS -> classRecord();
      case INSTANCE -> instanceRecord();
      case OBJECT_ARRAY -> arrayLength() * idBytes + idBytes;
      default -> arrayLength() * valueBytes(in.u1());
    };
  }

  private int rootBytes(int tag) {
    return switch (tag) {
      case 0xff, 0x05, 0x07, 0x89, 0x8a, 0x8b, 0x8c, 0x8d, 0x90 -> idBytes; // the object alone
      case 0x01 -> 2 * idBytes; // with a JNI handle
      case 0x04, 0x06, 0xfe -> idBytes + 4; // with a thread; Android's name of a heap
      case 0x02, 0x03, 0x08, 0x8e -> idBytes + 8; // with a thread and a frame
      default -> throw corrupt("unknown heap record 0x" + Integer.toHexString(tag));
    };
  }

  private long classRecord() throws IOException {
    classes.set(ids.size() - 1);
    in.skip(6L * idBytes + 4);
    for (long constants = in.unsigned(2); constants > 0; constants--) {
      in.skip(2);
      in.skip(valueBytes(in.u1()));
    }
    for (long statics = in.unsigned(2); statics > 0; statics--) {
      in.skip(idBytes);
      in.skip(valueBytes(in.u1()));
    }
    return in.unsigned(2) * (idBytes + 1);
  }

  private long instanceRecord() throws IOException {
    long classId = in.unsigned(idBytes);
    long length = in.unsigned(4);
    long earlier = fieldBytes.put(classId, length);
    if (earlier != NONE && earlier != length) {
      throw corrupt("instances of one class differ in size");
    }
    return length;
  }

  private long arrayLength() throws IOException {
    long length = in.unsigned(4);
    if (length > Integer.MAX_VALUE) {
      throw corrupt("an array has " + length + " elements");
    }
    return length;
  }

  private int valueBytes(int type) {
    if (type == OBJECT_TYPE) {
      return idBytes;
    } else if (type < 4 || type > 11) {
      throw corrupt("unknown type " + type);
    }
    // boolean, char, float, double, then byte, short, int, long
    return 1 << (type % 4);
  }

  private void number(long id) {
    if (ids.size() == MAX_NODES) {
      throw file.refuse("a heap dump may have at most " + MAX_NODES + " objects and classes");
    } else if (id == 0 || nodes.put(id, ids.size()) != NONE) {
      throw corrupt("the identifier 0x" + Long.toHexString(id) + " is null or used twice");
    }
    ids.addLong(id);
  }

  private BadInputException corrupt(String reason) {
    return file.refuse("the heap dump is corrupt at byte " + recordStart + ": " + reason);
  }
}
