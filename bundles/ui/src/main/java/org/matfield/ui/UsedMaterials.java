package org.matfield.ui;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.model.Material;
import org.matfield.api.model.MaterialProperty;
import org.matfield.graphics.Labels;

/** The host's materials that the selected elements are made of. */
record UsedMaterials(List<Material> all) {
  /** Beyond this ratio to the model's own value, a mean is more likely a slip than meant. */
  private static final double SURPRISING = 2;

  static UsedMaterials of(List<Material> materials, Mesh mesh, List<String> selection) {
    BitSet selected = new BitSet();
    selection.forEach(set -> IntStream.of(mesh.set(set)).forEach(selected::set));
    return new UsedMaterials(
        materials.stream()
            .filter(
                material -> selection.isEmpty() || elements(material, mesh).anyMatch(selected::get))
            .toList());
  }

  private static IntStream elements(Material material, Mesh mesh) {
    return material.sets().stream().flatMapToInt(set -> IntStream.of(mesh.set(set)));
  }

  boolean allHave(MaterialProperty property) {
    return !all.isEmpty()
        && all.stream().allMatch(material -> material.properties().containsKey(property));
  }

  /** A property's value, if all have the same. */
  Optional<String> commonValue(MaterialProperty property) {
    List<Double> values =
        all.stream()
            .map(material -> material.properties().getOrDefault(property, Double.NaN))
            .distinct()
            .toList();
    return values.size() == 1 && values.get(0) > 0
        ? Optional.of(Labels.number(values.get(0), 12))
        : Optional.empty();
  }

  /** A warning for each material that a field's values on some elements take far from its own. */
  List<String> doubts(Field field, Mesh elements, double[] values) {
    List<String> doubts = new ArrayList<>();
    for (Material material : all) {
      double own =
          field
              .property()
              .flatMap(MaterialProperty::named)
              .map(material.properties()::get)
              .orElse(0.0);
      double mean =
          elements(material, elements)
                  .mapToDouble(element -> values[element])
                  .filter(Double::isFinite)
                  .average()
                  .orElse(Double.NaN)
              * (field.relative() ? own : 1);
      if (own > 0 && (mean > SURPRISING * own || mean < own / SURPRISING)) {
        doubts.add(
            field.name()
                + " averages "
                + Labels.number(mean, 3)
                + " in "
                + material.name()
                + ", where the model has "
                + Labels.number(own, 6)
                + ". Check its mean and property.");
      }
    }
    return doubts;
  }
}
