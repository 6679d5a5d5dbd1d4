package org.matfield.formats.vtk;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How the numbers of an array are stored. */
enum NumberType {
  INT8(1, "char", "signed_char"),
  UINT8(1, "unsigned_char"),
  INT16(2, "short"),
  UINT16(2, "unsigned_short"),
  INT32(4, "int", "vtkidtype"),
  UINT32(4, "unsigned_int"),
  INT64(8, "long"),
  UINT64(8, "unsigned_long"),
  FLOAT32(4, "float"),
  FLOAT64(8, "double");

  final int bytes;
  private final String legacyNames;

  NumberType(int bytes, String... legacyNames) {
    this.bytes = bytes;
    this.legacyNames = " " + String.join(" ", legacyNames) + " ";
  }

  /** The type of a name in either kind of file. */
  static Optional<NumberType> named(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(
            type ->
                type.name().equalsIgnoreCase(word.replaceFirst("^vtktype", ""))
                    || type.legacyNames.contains(" " + word + " "))
        .findFirst();
  }

  boolean isWhole() {
    return this != FLOAT32 && this != FLOAT64;
  }

  /** Reads one number. */
  double next(ByteBuffer data) {
    return switch (this) {
      case INT8 -> data.get();
      case UINT8 -> data.get() & 0xff;
      case INT16 -> data.getShort();
      case UINT16 -> data.getShort() & 0xffff;
      case INT32 -> data.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
      case INT64, UINT64 -> (double) data.getLong();
      case FLOAT32 -> data.getFloat();
      case FLOAT64 -> data.getDouble();
    };
  }

  /** Reads all that are left. */
  double[] all(ByteBuffer data) {
    double[] values = new double[data.remaining() / bytes];
    Arrays.setAll(values, i -> next(data));
    return values;
  }
}
