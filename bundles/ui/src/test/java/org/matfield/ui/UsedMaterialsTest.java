package org.matfield.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Material;
import org.matfield.api.model.MaterialProperty;

class UsedMaterialsTest {
  private static final Field YOUNG =
      Field.of("E", Marginal.lognormal(1, 0.1)).withProperty("young");
  private static final List<Material> MATERIALS =
      List.of(
          new Material("STEEL", Map.of(MaterialProperty.YOUNG, 210_000.0), List.of("left")),
          new Material("ALU", Map.of(MaterialProperty.YOUNG, 70_000.0), List.of("right")));

  private static Mesh bars() {
    MeshBuilder mesh = Mesh.builder();
    mesh.addNode(0, 0, 0);
    mesh.addElement(1, ElementShape.LINE2, 0, mesh.addNode(1, 0, 0));
    mesh.addElement(2, ElementShape.LINE2, 1, mesh.addNode(2, 0, 0));
    return mesh.addToSet("left", 0).addToSet("right", 1).build();
  }

  private static UsedMaterials of(String... selection) {
    return UsedMaterials.of(MATERIALS, bars(), List.of(selection));
  }

  @Test
  void theMeanComesFromTheSelectedElementsAlone() {
    assertThat(of("right").commonValue(MaterialProperty.YOUNG)).contains("70000");
    assertThat(of().commonValue(MaterialProperty.YOUNG)).isEmpty();
  }

  @Test
  void steelsModulusOnAluminiumIsDoubted() {
    assertThat(of().doubts(YOUNG, bars(), new double[] {200_000, 200_000}))
        .singleElement()
        .asString()
        .contains("in ALU", "70000");
    assertThat(of().doubts(YOUNG, bars(), new double[] {200_000, Double.NaN})).isEmpty();
  }

  @Test
  void aFactorIsDoubtedOnlyFarFromOne() {
    assertThat(of().doubts(YOUNG.asRelative(), bars(), new double[] {1.1, 0.9})).isEmpty();
    assertThat(of().doubts(YOUNG, bars(), new double[] {1.1, 0.9})).hasSize(2);
    assertThat(of().doubts(YOUNG.asRelative(), bars(), new double[] {1, 70_000})).hasSize(1);
  }
}
