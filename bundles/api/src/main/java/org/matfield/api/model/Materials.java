package org.matfield.api.model;

/** How a deck holds the fields' values. */
public sealed interface Materials {
  /** A material for each element. */
  record PerElement() implements Materials {}

  /**
   * Elements with similar values share a material.
   *
   * @param most the most materials that are added to a deck
   */
  record Grouped(int most) implements Materials {
    /** Validates the count. */
    public Grouped {
      Require.that(most >= 1, "materials", most, "Give a count of 1 or more, such as 256.");
    }
  }

  /** Abaqus/Standard's {@code *DISTRIBUTION}: a table row for each solid element. */
  record Distributed() implements Materials {}
}
