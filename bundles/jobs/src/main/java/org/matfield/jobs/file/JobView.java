package org.matfield.jobs.file;

import java.nio.file.Path;
import java.util.Optional;
import org.matfield.api.job.Job;

/**
 * Which of a job's keys are written, seen from one of its tables.
 *
 * @param kind what they are written for
 * @param origin where the job came from, if that counts
 * @param start what the table's whole keys start with
 */
record JobView(Kind kind, Optional<JobOrigin> origin, String start) {
  static final JobView SUMMARY = of(Kind.SUMMARY);

  enum Kind {
    /** All, for {@code summary.json}. */
    SUMMARY,
    /** All but the empty lists. */
    SETTINGS,
    /** The settings that change a sample or a response. */
    IDENTITY,
    /**
     * Those that were given or differ from their defaults, with links in the place of tables'
     * values.
     */
    CHOSEN
  }

  static JobView of(Kind kind) {
    return new JobView(kind, Optional.empty(), "");
  }

  static JobView chosenIn(Job job) {
    return new JobView(Kind.CHOSEN, Optional.of(JobOrigin.of(job)), "");
  }

  static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }

  JobView under(String name) {
    return new JobView(kind, origin, start + name + ".");
  }

  boolean gives(String key) {
    return origin.filter(given -> given.root.find(start + key).given()).isPresent();
  }

  Optional<Object> linkOf(Object values) {
    return origin.flatMap(given -> given.linkOf(values));
  }
}
