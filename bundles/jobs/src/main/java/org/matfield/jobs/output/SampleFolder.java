package org.matfield.jobs.output;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.api.job.Destination;
import org.matfield.io.WholeFiles;

/** One sample's folder, and the files in it that say how far its solve has come. */
public final class SampleFolder {
  /** The solver's standard output. */
  public static final String OUTPUT = "solver.log";

  /** Its standard error. */
  public static final String ERRORS = "solver.err";

  /** Written when the solver has ended: its exit status, {@link #TIMED_OUT} or {@link #MISSING}. */
  public static final String EXIT = ".matfield-exit";

  /** The exit status of a solver that reports no error. */
  public static final String SUCCESS = "0";

  /** The solver was ended for taking too long. */
  public static final String TIMED_OUT = "timeout";

  /** The solver's program does not exist. */
  public static final String MISSING = "missing";

  /** Names the solver's process while it runs on this machine. */
  public static final String PROCESS = ".matfield-process";

  private static final String RESULT = ".matfield-result";
  private static final String INPUTS = ".matfield-inputs";

  /** All these files. */
  static final List<String> FILES = List.of(RESULT, INPUTS, EXIT, PROCESS, OUTPUT, ERRORS);

  private final int number;
  private final Path path;

  /** The folder of a sample, counted from 1. */
  public SampleFolder(Path study, int number) {
    this.number = number;
    path = study.resolve(Destination.sampleFolder(number));
  }

  /** The sample's number. */
  public int number() {
    return number;
  }

  /** The folder. */
  public Path path() {
    return path;
  }

  /** How the solver ended, if it has. */
  public Optional<String> exit() throws IOException {
    return WholeFiles.read(path.resolve(EXIT)).map(String::strip);
  }

  /** The result, if it has been recorded. */
  public Optional<SolveResult> result() throws IOException {
    return WholeFiles.read(path.resolve(RESULT)).flatMap(SolveResult::parse);
  }

  /** Records the result. */
  public void record(SolveResult result) throws IOException {
    WholeFiles.write(path.resolve(RESULT), result.text());
  }

  /**
   * Forgets an earlier solve. The given files go too, so that no response is read from what that
   * one left.
   */
  public void reset(List<Path> answers) throws IOException {
    if (!Files.isDirectory(path)) {
      Files.createDirectories(path);
    }
    for (Path file :
        Stream.concat(Stream.of(EXIT, RESULT).map(path::resolve), answers.stream()).toList()) {
      if (!Files.isDirectory(file)) {
        Files.deleteIfExists(file);
      }
    }
  }

  /**
   * Deletes the files whose names match any of some patterns with * and ?, but none of matfield's
   * records.
   */
  public void delete(List<String> patterns) throws IOException {
    for (String pattern : patterns) {
      Pattern names =
          Pattern.compile(Pattern.quote(pattern).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
      try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
        for (Path file : files) {
          String name = String.valueOf(file.getFileName());
          if (names.matcher(name).matches()
              && !name.startsWith(".matfield")
              && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(file);
          }
        }
      }
    }
  }

  /**
   * What its files were written from, if they are whole and it is a point of a search or has random
   * variables.
   */
  public Optional<SampleInputs> inputs() throws IOException {
    return WholeFiles.read(path.resolve(INPUTS)).flatMap(SampleInputs::parse);
  }

  void record(SampleInputs inputs) throws IOException {
    WholeFiles.write(Files.createDirectories(path).resolve(INPUTS), inputs.text());
  }

  /** Forgets what it was written from and how its solve ended. */
  public void forget() throws IOException {
    for (String name : List.of(INPUTS, EXIT, RESULT)) {
      Files.deleteIfExists(path.resolve(name));
    }
  }

  boolean hasInputs() {
    return path.resolve(INPUTS).toFile().length() > 0;
  }
}
