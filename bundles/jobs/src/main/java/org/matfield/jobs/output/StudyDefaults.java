package org.matfield.jobs.output;

import org.matfield.api.job.Job;
import org.matfield.api.job.JobService;
import org.matfield.api.model.Expansion;
import org.matfield.fields.sampling.SamplingDesign;

/** What a solver changes about how a job is sampled, in every command alike. */
public final class StudyDefaults {
  private StudyDefaults() {}

  /** Implements {@link JobService#resolve}. */
  public static Job applyTo(Job job) {
    return job.study()
        .map(
            study ->
                untruncated(
                    study.choosesBatches() && job.sampling().batches() == 1
                        ? job.withSampling(SamplingDesign.of(job.sampling()).inBatches())
                        : job))
        .orElse(job);
  }

  /** Solves cost far more than modes, and no interval would show the bias of a truncation. */
  static Job untruncated(Job job) {
    Expansion expansion = job.model().expansion();
    boolean open =
        expansion.remainder() == Expansion.Remainder.AUTO
            && expansion.modes().isEmpty()
            && expansion.variance().isEmpty()
            && job.sampling().normals().isEmpty();
    return open ? job.withExpansion(expansion.withRemainder(Expansion.Remainder.SAMPLE)) : job;
  }
}
