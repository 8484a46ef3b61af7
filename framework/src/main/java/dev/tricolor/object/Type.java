package dev.tricolor.object;

/** The layout of a record or an array. A type belongs to the heap that defined it. */
public interface Type {
  /** What follows the header. */
  enum Kind {
    /** Reference fields, then primitive data. */
    RECORD,
    /** A length, then references. */
    REFERENCE_ARRAY,
    /** A length, then elements of 1, 2, 4 or 8 bytes. */
    PRIMITIVE_ARRAY,
    /** A soft, weak or phantom reference object, with fields and data as a record has. */
    REFERENCE
  }

  /** The name that it was defined with, which messages use. */
  String name();

  /** Whether its instances are records, arrays or reference objects. */
  Kind kind();

  /** The number of reference fields; 0 for an array. */
  int fields();

  /** The bytes of primitive data in a record, or in one element of a primitive array. */
  int dataBytes();

  /**
   * The offset of a record's primitive data from its header. It is a multiple of 8 if the data is 8
   * bytes or more, and of 4 otherwise.
   */
  int dataOffset();

  /** The heap bytes of an instance, header and padding included. Records ignore the length. */
  long sizeOf(int length);
}
