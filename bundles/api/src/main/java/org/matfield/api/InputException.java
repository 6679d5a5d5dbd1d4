package org.matfield.api;

import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Input that cannot be used. The message is written for the user: it names the place, the bad value
 * and the remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String place;
  private final String key;
  private final String problem;
  private final EnumSet<Remedy> remedies = EnumSet.noneOf(Remedy.class);

  private InputException(String place, String key, String problem) {
    super((place.isEmpty() ? "" : place + ": ") + (key.isEmpty() ? "" : key + ": ") + problem);
    this.place = place;
    this.key = key;
    this.problem = problem;
  }

  /** A problem with a job key, such as {@code field.E.cov}. */
  public static InputException atKey(String key, String problem) {
    return new InputException("", key, problem);
  }

  /** A problem with a file or folder as a whole. */
  public static InputException inFile(Path file, String problem) {
    return new InputException(file.toString(), "", problem);
  }

  /** A problem on one line of a file, counted from 1. */
  public static InputException inFile(Path file, long line, String problem) {
    return new InputException(file + ":" + line, "", problem);
  }

  /**
   * A name that is not among the known ones. The message suggests the nearest and lists the others.
   *
   * @param kind what the name stands for, such as {@code "set"}
   */
  public static InputException unknown(
      String key, String kind, String name, Collection<String> known) {
    return atKey(key, "unknown " + kind + " \"" + name + "\". " + Suggestions.among(known, name));
  }

  /** The known name that a misspelt one probably stands for. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    return Suggestions.nearest(name, known);
  }

  /** The job key at fault, or an empty string if the problem is not with a key. */
  public String key() {
    return key;
  }

  /** The file and line at fault, or an empty string if unknown. */
  public String place() {
    return place;
  }

  /** The message without its place and key. */
  public String problem() {
    return problem;
  }

  /** The same problem, with its key taken as relative to the given table. */
  public InputException under(String table) {
    return place.isEmpty() ? copy(place, key.isEmpty() ? table : table + "." + key) : this;
  }

  /** The same problem at the given place, unless it has a place already. */
  public InputException at(String where) {
    return place.isEmpty() ? copy(where, key) : this;
  }

  /** What the caller could choose otherwise, beside changing the input. */
  public Set<Remedy> remedies() {
    return EnumSet.copyOf(remedies);
  }

  /** The same problem, with further choices that may cure it. */
  public InputException curedBy(Remedy... choices) {
    InputException copy = copy(place, key);
    copy.remedies.addAll(List.of(choices));
    return copy;
  }

  private InputException copy(String where, String name) {
    InputException copy = new InputException(where, name, problem);
    copy.remedies.addAll(remedies);
    return copy;
  }
}
