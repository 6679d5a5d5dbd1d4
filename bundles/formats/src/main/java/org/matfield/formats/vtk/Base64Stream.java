package org.matfield.formats.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Base64;

/**
 * Decodes base64 in which padding may stand anywhere, since VTK encodes a header and its data
 * apart. It ends at the first markup.
 */
final class Base64Stream extends InputStream {
  private static final int RUN = 1 << 14;

  private final byte[] text;
  private final byte[] run = new byte[RUN];
  private int at;
  private ByteBuffer decoded = ByteBuffer.allocate(0);

  Base64Stream(byte[] text, int from) {
    this.text = text;
    at = from;
  }

  @Override
  public int read() throws IOException {
    return fill() ? decoded.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    if (decoded.hasRemaining()) {
      return true;
    }
    int count = 0;
    while (count < RUN
        && at < text.length
        && text[at] != '<'
        && (count == 0 || count % 4 != 0 || run[count - 1] != '=')) {
      run[count] = text[at++];
      count += run[count] > ' ' ? 1 : 0;
    }
    try {
      decoded = Base64.getDecoder().decode(ByteBuffer.wrap(run, 0, count));
    } catch (IllegalArgumentException e) {
      throw new IOException("it is not valid base64", e);
    }
    return decoded.hasRemaining();
  }
}
