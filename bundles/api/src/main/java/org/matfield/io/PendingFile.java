package org.matfield.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;

/** A file that is written under a hidden name, and takes its own only once it is whole. */
public final class PendingFile implements Closeable {
  /** The names that unfinished files have. */
  public static final Pattern HIDDEN = Pattern.compile("\\.matfield-[0-9a-f]+\\.part");

  private final Path target;
  private final Path hidden;
  private final FileChannel channel;

  /** Starts a file. */
  public PendingFile(Path target) throws IOException {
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

  /** Where its bytes go. */
  public FileChannel channel() {
    return channel;
  }

  /** Gives it its name, replacing any file of that name. */
  public void publish() throws IOException {
    channel.close();
    Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Discards it, unless it has been published. */
  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(hidden);
  }
}
