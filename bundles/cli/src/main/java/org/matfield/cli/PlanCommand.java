package org.matfield.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.matfield.api.job.JobReport;
import org.matfield.api.job.JobService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "plan",
    sortOptions = false,
    description = "Shows a job's method, modes, errors, memory and disk. Draws no sample.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Runnable {
  private final JobService jobs;
  private final CommonOptions options;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "JOB", description = "The job file (TOML).")
  Path file;

  @Option(names = "--json", description = "Print JSON, with the keys of summary.json.")
  boolean json;

  PlanCommand(JobService jobs, CommonOptions options) {
    this.jobs = jobs;
    this.options = options;
  }

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    JobReport report;
    try (ProgressBar progress = options.progressBar(err)) {
      report =
          jobs.prepare(jobs.read(file, options.overrides), options.execution(progress)).report();
    }
    Words.warnings(err, report.warnings());
    if (json) {
      Json.print(out, jobs.toJson(report));
      return;
    }
    Words.report(out, report);
    Words.row(
        out,
        "Exact with",
        Words.count(report.design().samplesForExact())
            + " preconditioned samples, for all "
            + Words.count(report.expansion().variables())
            + " variables");
    Words.row(
        out, "Memory", "about " + Words.bytes(report.expansion().memory()) + ", beside Java's own");
    Words.row(out, "Disk", "about " + Words.bytes(report.disk()));
  }
}
