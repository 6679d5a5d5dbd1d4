package org.matfield.formats.deck;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.matfield.api.field.Sample;
import org.matfield.api.model.Materials;
import org.matfield.api.spi.GroupingError;
import org.matfield.api.spi.OutputRequest;

/**
 * A sample's materials where no deck has any: elements with the same fields and similar values
 * share one. They count from 1.
 */
public final class MaterialClasses {
  private final List<PropertySetting> settings;
  private final double[][] values;
  private final MaterialGroups groups;
  private final BitSet covered = new BitSet();
  private final int count;
  private final boolean shared;

  /** Sorts a sample's elements. Unless the request groups them, each has a material of its own. */
  public MaterialClasses(OutputRequest request, Sample sample) {
    settings = PropertySetting.ofAll(request.field().model());
    shared = request.materials() instanceof Materials.Grouped;
    List<MaterialRegion> regions = regions(request);
    values =
        settings.stream()
            .map(setting -> sample.values(setting.field().name()))
            .toArray(double[][]::new);
    groups = new MaterialGroups(sample, regions, values, DeckWriter.most(request, regions));
    regions.forEach(region -> region.elements().forEach(covered::set));
    count = groups.end(regions.get(regions.size() - 1));
  }

  private static List<MaterialRegion> regions(OutputRequest request) {
    return MaterialRegion.sort(
        request.field().mesh(),
        PropertySetting.ofAll(request.field().model()),
        (setting, element) -> request.field().covers(setting.field().name(), element),
        element -> 0);
  }

  /** Refuses fewer materials than there are combinations of fields. */
  public static void check(OutputRequest request) {
    if (request.materials() instanceof Materials.Grouped) {
      DeckWriter.most(request, regions(request));
    }
  }

  /** The number of materials. */
  public int count() {
    return count;
  }

  /** An element's material, or 0 if it has no field. */
  public int of(int element) {
    return covered.get(element) ? groups.of(element) + 1 : 0;
  }

  /** A field's own value in an element, by the field's place in the model; NaN outside its sets. */
  public double exact(int field, int element) {
    return values[field][element];
  }

  /** A field's mean over a material's elements. */
  public double mean(int field, int material) {
    return groups.value(settings.get(field), material - 1);
  }

  /** Raises each field's error so far to this sample's, if elements share materials. */
  public void addErrors(Map<String, GroupingError> errors) {
    if (shared) {
      groups.addErrors(settings, values, errors);
    }
  }
}
