package org.matfield.api.model;

import java.util.Locale;

/** An enumerated choice as a job file spells it: lower case, with hyphens. */
public interface Keyword {
  /** The constant's Java name. */
  String name();

  /** The job file's word. */
  default String keyword() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
