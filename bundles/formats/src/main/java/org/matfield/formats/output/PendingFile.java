package org.matfield.formats.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;

/** A file that is written under a hidden name, and takes its own only once it is whole. */
final class PendingFile {
  /** The names that unfinished files have. */
  static final Pattern HIDDEN = Pattern.compile("\\.matfield-[0-9a-f]+\\.part");

  private final Path target;
  private final Path hidden;
  private final FileChannel channel;

  PendingFile(Path target) throws IOException {
    this.target = target;
    hidden =
        target.resolveSibling(
            ".matfield-"
                + Long.toHexString(ProcessHandle.current().pid())
                + Long.toHexString(System.nanoTime())
                + Integer.toHexString(target.hashCode())
                + ".part");
    channel = FileChannel.open(hidden, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  FileChannel channel() {
    return channel;
  }

  void publish() throws IOException {
    channel.close();
    Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
  }

  void discard() throws IOException {
    channel.close();
    Files.deleteIfExists(hidden);
  }
}
