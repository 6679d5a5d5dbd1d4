package org.matfield.onelab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The socket to Gmsh. A message is its type and its length, each four bytes in the machine's order,
 * and then its text.
 */
final class OnelabConnection implements Closeable {
  private static final int LONGEST = 1 << 26;

  /** The kinds of message. */
  enum Type {
    START(1),
    STOP(2),
    INFO(10),
    WARNING(11),
    ERROR(12),
    PROGRESS(13),
    MERGE_FILE(20),
    PARSE(21),
    PARAMETER(23),
    QUERY(24),
    CLIENT_CHANGED(34);

    final int code;

    Type(int code) {
      this.code = code;
    }
  }

  private final SocketChannel socket;

  /** Connects to a Unix socket, or to a host and port. */
  OnelabConnection(String address) throws IOException {
    Matcher tcp = Pattern.compile("([^/\\\\:]*):(\\d{1,5})").matcher(address);
    socket =
        SocketChannel.open(
            tcp.matches()
                ? new InetSocketAddress(
                    tcp.group(1).isEmpty() ? "localhost" : tcp.group(1),
                    Integer.parseInt(tcp.group(2)))
                : UnixDomainSocketAddress.of(address));
    send(Type.START, Long.toString(ProcessHandle.current().pid()));
  }

  synchronized void send(Type type, String text) {
    byte[] body = text.getBytes(UTF_8);
    ByteBuffer message =
        ByteBuffer.allocate(8 + body.length)
            .order(ByteOrder.nativeOrder())
            .putInt(type.code)
            .putInt(body.length)
            .put(body)
            .flip();
    try {
      while (message.hasRemaining()) {
        socket.write(message);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A parameter's value, if Gmsh has one. Gmsh answers only after it has dealt with every earlier
   * message.
   */
  Optional<String> get(Parameter parameter) throws IOException {
    send(Type.QUERY, parameter.message(parameter.usual(), true));
    ByteBuffer head = receive(8);
    boolean found = head.getInt() == Type.PARAMETER.code;
    String body = UTF_8.decode(receive(head.getInt())).toString();
    return found ? Parameter.valueIn(body) : Optional.empty();
  }

  private ByteBuffer receive(int length) throws IOException {
    if (length < 0 || length > LONGEST) {
      throw new IOException("this is not a ONELAB server");
    }
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
    while (bytes.hasRemaining()) {
      if (socket.read(bytes) < 0) {
        throw new IOException("Gmsh has closed the connection");
      }
    }
    return bytes.flip();
  }

  /** Waits until Gmsh has dealt with every message. */
  void await() throws IOException {
    get(Parameter.text("Gmsh/Model name"));
  }

  @Override
  public void close() throws IOException {
    try (socket) {
      send(Type.STOP, "Goodbye");
    }
  }
}
