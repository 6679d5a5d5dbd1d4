package org.matfield.jobs.output;

import java.io.IOException;
import java.nio.file.Path;
import org.matfield.api.Execution;
import org.matfield.api.InputException;

/** Opens the folders of studies. It is a service. */
public interface StudyFolders {
  /**
   * Takes a folder for one run, and creates it if need be.
   *
   * @throws InputException if another run has it
   */
  StudyFolder open(Path folder, Execution execution) throws IOException;
}
