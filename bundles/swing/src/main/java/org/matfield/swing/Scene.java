package org.matfield.swing;

import java.util.function.IntPredicate;
import org.matfield.api.mesh.Mesh;
import org.matfield.graphics.Bounds;
import org.matfield.graphics.Neighbours;
import org.matfield.graphics.Skin;

/**
 * A mesh made ready to draw. That takes a second for a million elements, so do it off the event
 * thread. Immutable.
 */
public final class Scene {
  private final Mesh mesh;
  private final Bounds bounds;
  private final Neighbours neighbours;
  private final int dimension;
  private final Skin whole;

  /** Prepares a mesh. */
  public Scene(Mesh mesh) {
    this.mesh = mesh;
    bounds = new Bounds(mesh);
    neighbours = new Neighbours(mesh);
    dimension = mesh.dimension();
    whole = skin(element -> true, element -> false);
  }

  /** The mesh. */
  public Mesh mesh() {
    return mesh;
  }

  /** Its box. */
  public Bounds bounds() {
    return bounds;
  }

  /** The skin of its elements of the highest dimension. */
  public Skin whole() {
    return whole;
  }

  /**
   * The skin of some elements.
   *
   * @param kept those that a cut leaves
   * @param lower those of a lower dimension to show as well, which would otherwise hide the faces
   *     that they lie on
   */
  public Skin skin(IntPredicate kept, IntPredicate lower) {
    return new Skin(
        neighbours,
        bounds,
        element ->
            (mesh.shape(element).dimension() == dimension || lower.test(element))
                && kept.test(element));
  }
}
