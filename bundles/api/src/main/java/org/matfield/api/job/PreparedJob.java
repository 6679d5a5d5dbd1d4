package org.matfield.api.job;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.PreparedField;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A job whose mesh is read and whose covariance is decomposed, so that its samples are cheap.
 * Thread-safe.
 */
@ProviderType
public interface PreparedJob {
  /** What writing all its samples would come to. */
  JobReport report();

  /** The field. */
  PreparedField field();

  /** The samples. */
  Ensemble ensemble();

  /** The mesh file, then any that it includes. */
  List<Path> meshFiles();

  /** The names of the files in each sample's folder; the deck first, if there is one. */
  List<String> sampleFiles();

  /**
   * Writes an output folder, {@code summary.json} last. Bad input leaves the folder as it was.
   *
   * @throws UncheckedIOException if writing fails
   */
  JobReport write(Destination destination);

  /**
   * Writes all samples for a study that will add files of its own, and returns the summary in place
   * of writing it. Only another study may replace such a folder.
   *
   * @param force as in a {@link Destination}
   * @param runFiles the names of the files that the study will add to the folder
   * @param sampleFiles the names of those that it will add to each sample's
   * @deprecated Use {@link org.matfield.api.study.StudyService#run}, or {@link #write}.
   */
  @Deprecated
  String writeForStudy(Path folder, boolean force, List<String> runFiles, List<String> sampleFiles);
}
