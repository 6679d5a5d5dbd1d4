package org.matfield.shell;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.job.PreparedJob;

/** A prepared job, as a shell shows it. */
public final class PreparedHandle {
  final PreparedJob job;

  /** The warnings that the user has seen. */
  private final Set<String> shown = ConcurrentHashMap.newKeySet();

  PreparedHandle(PreparedJob job) {
    this.job = job;
  }

  /** Those of some warnings that are new. */
  List<String> unseen(List<String> warnings) {
    return warnings.stream().filter(shown::add).toList();
  }

  @Override
  public String toString() {
    ExpansionReport expansion = job.field().expansion();
    return String.format(
        Locale.ROOT,
        "%d elements, %d modes, correlation error %.2g, %d samples",
        job.field().mesh().size(),
        expansion.modes(),
        expansion.correlationError(),
        job.ensemble().sampling().samples());
  }
}
