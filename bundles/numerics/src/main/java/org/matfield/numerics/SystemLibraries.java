package org.matfield.numerics;

import dev.ludovic.netlib.arpack.ARPACK;
import dev.ludovic.netlib.arpack.NativeARPACK;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The system's BLAS, LAPACK and ARPACK, each loaded on first use. A library is asked for only once
 * its file has been found, because netlib's loader prints to the terminal when it fails.
 */
final class SystemLibraries {
  /** The reference BLAS is many times slower than our Java kernels, so only these count. */
  private static final Pattern TUNED = Pattern.compile("(?i)openblas|blis|mkl|flexiblas|armpl");

  /** Held, since a logger that nothing refers to forgets its level. */
  private static final Logger NETLIB = Logger.getLogger("dev.ludovic.netlib");

  private SystemLibraries() {}

  /** Loads BLAS. */
  static final class Blas {
    static final @Nullable BLAS INSTANCE =
        load("blas", "libblas.so.3", true, NativeBLAS::getInstance);

    private Blas() {}
  }

  /** Loads LAPACK. */
  static final class Lapack {
    static final @Nullable LAPACK INSTANCE =
        load("lapack", "liblapack.so.3", false, NativeLAPACK::getInstance);

    private Lapack() {}
  }

  /** Loads ARPACK. */
  static final class Arpack {
    static final @Nullable ARPACK INSTANCE =
        load("arpack", "libarpack.so.2", false, NativeARPACK::getInstance);

    private Arpack() {}
  }

  private static <T> @Nullable T load(
      String name, String file, boolean onlyTuned, Supplier<T> loader) {
    String property = "dev.ludovic.netlib." + name + ".nativeLib";
    boolean chosenByUser =
        System.getProperty(property) != null || System.getProperty(property + "Path") != null;
    if (!chosenByUser
        && find(file)
            .filter(path -> !onlyTuned || TUNED.matcher(path.toString()).find())
            .isEmpty()) {
      return null;
    }
    NETLIB.setLevel(Level.OFF);
    try {
      return loader.get();
    } catch (RuntimeException | LinkageError unusable) {
      return null;
    }
  }

  private static Optional<Path> find(String file) {
    String folders =
        System.getProperty("java.library.path", "")
            + ":/usr/lib/x86_64-linux-gnu:/usr/lib/aarch64-linux-gnu";
    return Stream.of(folders.split(File.pathSeparator, -1))
        .flatMap(folder -> realPath(folder, file).stream())
        .findFirst();
  }

  private static Optional<Path> realPath(String folder, String file) {
    try {
      return Optional.of(Path.of(folder, file).toRealPath());
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }
}
