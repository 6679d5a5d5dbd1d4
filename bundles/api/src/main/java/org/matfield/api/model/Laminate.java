package org.matfield.api.model;

import java.util.List;

/** A layered section as the user's model has it. */
public final class Laminate {
  /** One layer. */
  public static final class Ply {
    private final String material;
    private final double thickness;
    private final String angle;

    private Ply(String material, double thickness, String angle) {
      this.material = material;
      this.thickness = thickness;
      this.angle = angle;
    }

    /** A ply. */
    public static Ply of(String material, double thickness, String angle) {
      return new Ply(material, thickness, angle);
    }

    /** The name of its material. */
    public String material() {
      return material;
    }

    /** Its thickness; NaN if that is not a plain number. */
    public double thickness() {
      return thickness;
    }

    /** Its degrees or its orientation's name, as written; empty for neither. */
    public String angle() {
      return angle;
    }
  }

  private final String name;
  private final boolean symmetric;
  private final List<Ply> plies;

  private Laminate(String name, boolean symmetric, List<Ply> plies) {
    this.name = name;
    this.symmetric = symmetric;
    this.plies = List.copyOf(plies);
  }

  /** A laminate. */
  public static Laminate of(String name, boolean symmetric, List<Ply> plies) {
    return new Laminate(name, symmetric, plies);
  }

  /** The name of its set or section. */
  public String name() {
    return name;
  }

  /** Whether the solver mirrors the plies, so that a field on one sets its image too. */
  public boolean isSymmetric() {
    return symmetric;
  }

  /** The plies in the file's order. */
  public List<Ply> plies() {
    return plies;
  }
}
