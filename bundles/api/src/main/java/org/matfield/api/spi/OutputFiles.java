package org.matfield.api.spi;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.matfield.api.study.StudyReport;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The files of an output folder, as a writer sees them. The folder closes each file and only then
 * gives it its name, so it appears whole or not at all: a sample's files after that sample, the
 * others at the end of the run.
 */
@ProviderType
public interface OutputFiles {
  /** One of the writer's {@link SampleWriter#runFiles}; the same channel on every call. */
  FileChannel runFile(String name) throws IOException;

  /** One of the writer's {@link SampleWriter#sampleFiles}, for the sample being written. */
  FileChannel sampleFile(String name) throws IOException;

  /**
   * The relative paths of the finished sample files of this name, by sample number, those of
   * sharing runs included.
   */
  NavigableMap<Integer, String> finished(String name) throws IOException;

  /** Everything that the run warns the user of. */
  List<String> warnings();

  /**
   * The results of the folder's study, for a format that {@linkplain OutputFormat#showsStudy shows
   * them}.
   */
  Optional<StudyReport> study();
}
