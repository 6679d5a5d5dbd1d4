package org.matfield.jobs.output;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.Remedy;
import org.matfield.api.job.Job;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.study.StudyReport;
import org.matfield.io.WholeFiles;

/**
 * A study's folder, which one run holds alone. Each of its files is written once, from typed
 * results.
 */
public final class StudyFolder implements Closeable {
  /**
   * Present from before the first sample is written until the record is, so that a run killed
   * meanwhile may be repeated.
   */
  private static final String WRITING = ".matfield-writing";

  private final Path path;
  private final Function<Job, SampleSource> preparation;
  private final List<OutputFormat> formats;
  private final FolderLock lock;
  private final List<String> warnings;
  private Optional<SampleSource> prepared = Optional.empty();

  /**
   * Implements {@link StudyFolders#open}.
   *
   * @param preparation is called at most once, and only if samples are needed
   * @param formats the registered ones
   */
  public StudyFolder(Path path, Function<Job, SampleSource> preparation, List<OutputFormat> formats)
      throws IOException {
    this.path = path;
    this.preparation = preparation;
    this.formats = formats;
    lock = new FolderLock(path);
    warnings = new ArrayList<>(lock.warnings());
  }

  /** What the user should know about the folder. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The record of the study that the folder holds, if any. */
  public Optional<StudyRecord> record(Job job) throws IOException {
    return StudyRecord.read(path, job);
  }

  /** Refuses a folder that holds anything but a study. */
  public void checkFree() throws IOException {
    if (lock.holdsAnything() && !isBegun()) {
      throw InputException.inFile(
              path,
              "this folder is not empty, and lacks the hidden files of a study. If you copied one,"
                  + " copy those too. Otherwise choose another, or have matfield's own files in it"
                  + " replaced.")
          .curedBy(Remedy.ANOTHER_FOLDER, Remedy.FORCE);
    }
  }

  private boolean isBegun() {
    return Files.exists(path.resolve(WRITING)) || Files.exists(path.resolve(StudyRecord.FILE));
  }

  private SampleSource source(Job job) {
    prepared = prepared.or(() -> Optional.of(preparation.apply(job)));
    return prepared.orElseThrow();
  }

  /** Writes a job's samples and their record, in the place of any earlier study. */
  public StudyRecord begin(Job job) throws IOException {
    SamplePass pass = new SamplePass(source(job), List.of(), format -> true);
    long needed = pass.report().disk();
    long free = Files.getFileStore(path).getUsableSpace();
    if (!isBegun() && free > 0 && needed > 1.2 * free) {
      throw InputException.inFile(
              path,
              "the samples need about "
                  + needed / 1_000_000
                  + " MB, and the disk has "
                  + free / 1_000_000
                  + " MB free. Choose another folder, or write fewer formats or samples.")
          .curedBy(Remedy.ANOTHER_FOLDER);
    }
    boolean interrupted = Files.exists(path.resolve(WRITING));
    Files.write(path.resolve(WRITING), new byte[0]);
    try {
      Summary summary =
          pass.beginStudy(
              path,
              true,
              List.of(Summary.FILE, StudyRecord.FILE, StudyResults.TABLE),
              SampleFolder.FILES,
              true);
      StudyRecord record = StudyRecord.of(job, source(job), pass.sampleFiles(), summary);
      Stream.of(requireNonNullElse(new SampleFolder(path, 1).path().toFile().list(), new String[0]))
          .filter(name -> !record.sampleFiles().contains(name))
          .sorted()
          .findFirst()
          .ifPresent(
              name ->
                  warnings.add(
                      "Files of earlier solves, such as "
                          + name
                          + ", are still in the samples' folders, where a script might read them."
                          + " To be sure, use a new folder."));
      record.write(path);
      Files.delete(path.resolve(WRITING));
      return record;
    } catch (InputException e) {
      if (!interrupted) {
        Files.delete(path.resolve(WRITING));
      }
      throw e;
    }
  }

  /**
   * Writes the files of some samples of the folder's job, and leaves every other sample as it is.
   */
  public void add(Job job, List<Integer> numbers) throws IOException {
    new SamplePass(source(job), numbers, format -> !format.showsStudy()).addSamples(path);
  }

  /** Removes the results, so that the folder does not look finished while samples are solved. */
  public void reopen() throws IOException {
    Files.deleteIfExists(path.resolve(Summary.FILE));
    Files.deleteIfExists(path.resolve(StudyResults.TABLE));
  }

  /** Writes the results, the summary last. */
  public void finish(Job job, StudyRecord record, List<SolveResult> results, StudyReport study)
      throws IOException {
    WholeFiles.write(
        path.resolve(StudyResults.TABLE),
        StudyResults.table(job.study().orElseThrow().responses(), results));
    List<String> names = record.fields().job().output().formats().orElseThrow();
    if (formats.stream().anyMatch(format -> format.showsStudy() && names.contains(format.name()))) {
      new SamplePass(source(job), List.of(), OutputFormat::showsStudy).addResults(path, study);
    }
    WholeFiles.write(
        path.resolve(Summary.FILE),
        record
            .summary()
            .withJob(job.withOutput(job.output().withFormats(names)))
            .json(Optional.of(study)));
    Files.deleteIfExists(path.resolve(WRITING));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
