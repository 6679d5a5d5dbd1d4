package org.matfield.study.solver;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.io.WholeFiles;
import org.matfield.jobs.output.SampleFolder;
import org.matfield.study.response.SolverText;

/**
 * Runs solves as Slurm job arrays. Each array has a name of its own, and its script is on disk
 * before it is submitted, so a later run finds the tasks that a killed one left in the queue.
 */
final class SlurmScheduler implements Scheduler {
  private static final String SCRIPTS = ".matfield-slurm";

  /**
   * The extension of the file beside a script that names its clusters, since the job's may change.
   */
  private static final String CLUSTERS = ".clusters";

  private static final long TICK_MILLISECONDS = 500;

  /** The queue is asked ever more rarely, to spare the controller. */
  private static final int MOST_TICKS_BETWEEN_QUERIES = 40;

  private static final int MOST_UNANSWERED = 30;

  /** If solved samples' files are deleted, the disk need hold those of only about twice so many. */
  private static final int WINDOW = 200;

  /** A submitted array: its samples by task, and those not yet heard of. */
  private record Array(
      String name, SlurmClusters clusters, List<SampleFolder> tasks, Set<SampleFolder> open) {
    Array(String name, SlurmClusters clusters, List<SampleFolder> tasks) {
      this(name, clusters, tasks, new LinkedHashSet<>(tasks));
    }
  }

  private final Path folder;
  private final Path scripts;
  private final Invocation invocation;
  private final SlurmClusters clusters;
  private final OptionalInt jobs;
  private final Execution execution;
  private final List<Array> arrays = new ArrayList<>();
  private Set<String> goneBefore = Set.of();
  private int unanswered;

  /** For a study's folder, with any arrays that an earlier run submitted. */
  SlurmScheduler(Path folder, Invocation invocation, OptionalInt jobs, Execution execution)
      throws IOException {
    this.folder = folder;
    this.invocation = invocation;
    this.jobs = jobs;
    this.execution = execution;
    scripts = folder.resolve(SCRIPTS);
    clusters = SlurmClusters.of(invocation.solver.slurmOptions());
    for (Path script : files("matfield-*.sh")) {
      String name = String.valueOf(script.getFileName()).replace(".sh", "");
      arrays.add(
          new Array(
              name,
              WholeFiles.read(scripts.resolve(name + CLUSTERS))
                  .map(SlurmClusters::parse)
                  .orElse(clusters),
              TaskScript.samplesOf(WholeFiles.read(script).orElse("")).stream()
                  .map(number -> new SampleFolder(folder, number))
                  .toList()));
    }
  }

  @Override
  public void check() throws IOException {
    Slurm.arrayLimit(Path.of("."), clusters);
  }

  @Override
  public void takeOver(List<SampleFolder> samples, boolean wanted, Listener listener)
      throws IOException {
    if (!wanted) {
      cancel();
    }
    run(List.of(), listener);
  }

  private List<Path> files(String pattern) throws IOException {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(scripts)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(scripts, pattern)) {
        files.forEach(found::add);
      }
    }
    return found;
  }

  @Override
  public void run(List<SampleFolder> samples, Listener listener) throws IOException {
    int window =
        invocation.solver.delete().isEmpty()
            ? Integer.MAX_VALUE
            : Math.max(WINDOW, 4 * Math.min(jobs.orElse(0), 1 << 20));
    int limit = samples.isEmpty() ? 1 : Math.min(window, Slurm.arrayLimit(folder, clusters));
    int next = 0;
    try {
      for (int tick = 0, due = 0; next < samples.size() || !arrays.isEmpty(); tick++) {
        // Slurm limits the tasks at a time only within an array.
        while ((tick == due || arrays.isEmpty())
            && next < samples.size()
            && (jobs.isEmpty() || arrays.isEmpty())
            && open() < window) {
          List<SampleFolder> tasks = samples.subList(next, Math.min(samples.size(), next + limit));
          listener.starting(tasks);
          Slurm.Reply reply = submit(tasks);
          boolean overLimit = reply.text().matches("(?is).*(limit|MaxSubmit|temporarily).*");
          if (reply.ok()) {
            next += tasks.size();
          } else if (overLimit && !arrays.isEmpty()) {
            break;
          } else if (overLimit && tasks.size() > 1) {
            limit = (tasks.size() + 1) / 2;
          } else {
            throw InputException.atKey(
                "solver.slurm_options",
                "sbatch refuses the job: "
                    + SolverText.quoted(reply.text())
                    + ". Correct the options, and run again.");
          }
        }
        Scheduler.pause(TICK_MILLISECONDS, execution);
        if (tick > due) {
          due = tick + Math.min(MOST_TICKS_BETWEEN_QUERIES, 2 + tick / 8);
          collect(listener, gone());
        } else if (open() < 100) {
          collect(listener, Set.of());
        }
      }
    } catch (CancellationException | InputException | ClosedByInterruptException e) {
      cancel();
      throw e;
    }
  }

  private int open() {
    return arrays.stream().mapToInt(array -> array.open().size()).sum();
  }

  private Slurm.Reply submit(List<SampleFolder> tasks) throws IOException {
    Array array =
        new Array("matfield-" + UUID.randomUUID().toString().substring(0, 13), clusters, tasks);
    WholeFiles.write(
        Files.createDirectories(scripts).resolve(array.name() + CLUSTERS), clusters.text());
    WholeFiles.write(scripts.resolve(array.name() + ".sh"), TaskScript.text(invocation, tasks));
    List<String> words = new ArrayList<>(List.of("sbatch"));
    words.addAll(invocation.solver.slurmOptions());
    words.addAll(
        List.of(
            "--job-name=" + array.name(),
            "--array=0-" + (tasks.size() - 1) + (jobs.isPresent() ? "%" + jobs.getAsInt() : ""),
            "--chdir=" + folder.toAbsolutePath(),
            "--output=" + SCRIPTS + "/" + array.name() + "-%a.log",
            SCRIPTS + "/" + array.name() + ".sh"));
    Slurm.Reply reply = Slurm.call(folder, words);
    if (reply.ok()) {
      arrays.add(array);
    } else {
      forget(array);
    }
    return reply;
  }

  /**
   * The arrays that have been out of the queue twice in a row, so that a network file system has
   * had time to show their files.
   */
  private Set<String> gone() throws IOException {
    Set<String> absent = new HashSet<>();
    boolean answered = true;
    for (Map.Entry<SlurmClusters, List<String>> sent :
        arrays.stream()
            .collect(
                Collectors.groupingBy(
                    Array::clusters, Collectors.mapping(Array::name, Collectors.toList())))
            .entrySet()) {
      Optional<Set<String>> queued = Slurm.queued(folder, sent.getKey(), sent.getValue());
      queued.ifPresent(
          names ->
              sent.getValue().stream().filter(name -> !names.contains(name)).forEach(absent::add));
      answered &= queued.isPresent();
    }
    unanswered = answered ? 0 : unanswered + 1;
    if (unanswered > MOST_UNANSWERED) {
      throw new IOException(
          "squeue keeps failing; the tasks go on, and the same command will collect them");
    }
    Set<String> before = goneBefore;
    goneBefore = absent;
    return goneBefore.stream().filter(before::contains).collect(Collectors.toSet());
  }

  private void collect(Listener listener, Set<String> gone) throws IOException {
    for (Array array : List.copyOf(arrays)) {
      for (SampleFolder sample : List.copyOf(array.open())) {
        boolean ended = sample.exit().isPresent();
        if (ended || gone.contains(array.name())) {
          array.open().remove(sample);
          listener.ended(
              sample,
              ended
                  ? ""
                  : "Slurm ended or cancelled its task"
                      + WholeFiles.read(
                              scripts.resolve(
                                  array.name() + "-" + array.tasks().indexOf(sample) + ".log"))
                          .flatMap(log -> log.strip().lines().reduce((first, last) -> last))
                          .map(line -> ": " + SolverText.quoted(line))
                          .orElse(""));
        }
      }
      if (array.open().isEmpty()) {
        arrays.remove(array);
        forget(array);
      }
    }
  }

  private void forget(Array array) throws IOException {
    for (Path file : files(array.name() + "*")) {
      Files.deleteIfExists(file);
    }
  }

  /**
   * Cancels every array. Their scripts stay, so that the next run waits until their tasks have
   * gone.
   */
  private void cancel() throws IOException {
    for (Array array : arrays) {
      Slurm.call(folder, array.clusters(), "scancel", "--name=" + array.name());
    }
  }
}
