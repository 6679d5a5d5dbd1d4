package org.matfield.study.solver;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.job.Solver;

/** A solver's command with its placeholders filled in. */
public final class Invocation {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(deck|stem|job_dir|sample)}");

  final Solver solver;
  private final String deck;

  /** For samples that have the given files, the deck first. */
  public Invocation(Solver solver, List<String> sampleFiles) {
    this.solver = solver;
    deck = sampleFiles.isEmpty() ? "" : sampleFiles.get(0);
  }

  /** A text with its placeholders filled in. */
  public String filled(String text, int sample) {
    return filled(text, Integer.toString(sample));
  }

  private String filled(String text, String sample) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group(1)) {
                      case "deck" -> deck;
                      case "stem" -> deck.replaceFirst("(?<=.)\\.[^.]*$", "");
                      case "job_dir" -> solver.folder().toAbsolutePath().toString();
                      default -> sample;
                    }));
  }

  /** The program and its arguments, with any text for the sample's number. */
  List<String> words(String sample) {
    List<String> words =
        new ArrayList<>(solver.command().stream().map(word -> filled(word, sample)).toList());
    if (words.get(0).matches("(?![/\\\\]|\\w:).*[/\\\\].*")) {
      words.set(0, solver.folder().toAbsolutePath() + File.separator + words.get(0));
    }
    return words;
  }

  /** Refuses, before any work is done, a program that this machine lacks. */
  void checkProgram() {
    String program = words("1").get(0);
    Stream<File> places =
        program.matches(".*[/\\\\].*")
            ? Stream.of(new File(program))
            : Stream.of(
                    Objects.requireNonNullElse(System.getenv("PATH"), "")
                        .split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program));
    if (places
        .flatMap(
            file ->
                Stream.of("", ".exe", ".bat", ".cmd").map(extension -> new File(file + extension)))
        .noneMatch(file -> file.isFile() && file.canExecute())) {
      throw cannotStart("there is no such program, or it may not be run");
    }
  }

  /** The error for a solver that cannot start. */
  public InputException cannotStart(String reason) {
    return InputException.atKey(
        "solver.command",
        "cannot start \""
            + words("1").get(0)
            + "\": "
            + reason
            + ". Give a program on the PATH, or its path from the job's folder.");
  }
}
