package org.matfield.api.study;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Adds a study's results to a text file that an output format has written. Register it as a
 * service.
 *
 * @deprecated Let the format {@linkplain org.matfield.api.spi.OutputFormat#showsStudy show the
 *     study} itself.
 */
@Deprecated
@ConsumerType
public interface StudyPage {
  /** The name of the file in the study's folder. */
  String fileName();

  /** The file's text with these results in the place of any earlier ones. */
  String withResults(String text, StudyReport study);
}
