package org.matfield.api.job;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.osgi.annotation.versioning.ProviderType;

/** Takes the place of the program genran: the same input file, and the same layout of the field. */
@ProviderType
public interface GenranService {
  /**
   * Draws one field, and writes it and its statistics. Each file appears whole or not at all.
   *
   * @param statistics where the line of genran's {@code stat.dat} goes
   * @throws InputException if a key is missing or invalid
   * @throws UncheckedIOException if writing fails
   */
  GridReport generate(Path input, Path output, Path statistics, Execution execution);
}
