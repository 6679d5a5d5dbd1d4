package org.matfield.api.job;

import java.util.Map;
import org.matfield.api.InputException;
import org.matfield.api.fit.Fit;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A job that is being put together, and may be incomplete or wrong meanwhile. It holds only the
 * keys that were chosen. Keys are named as in {@code sampling.seed}, {@code field.E.cov} or {@code
 * cross.E.rho.coefficient}. Not thread-safe.
 */
@ProviderType
public interface JobDraft {
  /**
   * Sets a key, and adds its field, cross or response if that is new.
   *
   * @param value text, a number, a boolean, a path, or a list of those
   */
  JobDraft set(String key, Object value);

  /** Removes a key, if it is there. */
  JobDraft remove(String key);

  /**
   * Gives a field, which is added if it is new, the distribution, trend and correlation of a fit.
   * Its other keys stay.
   */
  JobDraft setFitted(String field, Fit fit);

  /**
   * Applies {@code key=value}, where the value is TOML or plain text. An empty value removes the
   * key.
   *
   * @param place how errors about the key say where it was given
   * @throws InputException if the text has another form, or names an unknown field, cross or
   *     response
   */
  JobDraft override(String assignment, String place);

  /**
   * Each key's value as one would type it into an entry: text without quotes, and numbers separated
   * by blanks.
   */
  Map<String, String> entries();

  /** Replaces all keys by such entries. A blank one is left out. */
  JobDraft setEntries(Map<String, String> entries);

  /** The entry that a key stands for while it is not given; blank if that depends on other keys. */
  String defaultEntry(String key);

  /**
   * The job as it stands.
   *
   * @throws InputException if it is incomplete or wrong
   */
  Job job();
}
