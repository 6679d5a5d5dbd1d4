package org.matfield.formats.nastran;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.formats.geometry.Numbering;
import org.matfield.formats.geometry.Uncovered;
import org.matfield.formats.text.IntList;
import org.matfield.formats.text.SplicedText;

/** The grids, elements and sets of bulk data. */
final class BulkMesh {
  private final List<Entry> entries;

  /** The place among the entries of each of the mesh's elements. */
  private final IntList elements = new IntList();

  final Mesh mesh;
  final Uncovered uncovered = new Uncovered();
  private final MeshBuilder builder = Mesh.builder();
  private final Numbering numbering = new Numbering(builder);

  BulkMesh(SplicedText text, BulkData bulk, BulkCatalogue catalogue) {
    entries = bulk.entries;
    CoordinateSystems systems = new CoordinateSystems(bulk.entries);
    for (Entry entry : bulk.entries) {
      if (entry.name.equals("GRID")) {
        numbering.addNode(entry.whole(0), systems.positionOf(entry), entry);
      }
    }
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (ElementCards.isKnown(entry.name)) {
        readElement(entry);
        elements.add(i);
      } else if (!entry.name.equals("GRID") && ElementCards.isOtherElement(entry.name)) {
        uncovered.add(entry.name);
      }
    }
    if (elements.size() == 0) {
      throw uncovered.nothingElse(text.main());
    }
    addPropertySets(text.bytes(), catalogue);
    bulk.entries.stream()
        .filter(entry -> entry.name.equals("SET3") && entry.text(1).equalsIgnoreCase("ELEM"))
        .forEach(this::readSet);
    mesh = builder.build();
  }

  private void readElement(Entry entry) {
    ElementCards.Type type = ElementCards.of(entry);
    long id = entry.whole(0);
    int[] nodes = new int[type.fields().size()];
    for (int k = 0; k < nodes.length; k++) {
      long grid = entry.whole(type.fields().get(k));
      if (grid == 0 && k < type.shape().cornerCount()) {
        throw entry.error(
            "element "
                + id
                + " has only "
                + k
                + " of its "
                + type.shape().cornerCount()
                + " corners. Check its continuation, and that the file is complete.");
      }
      nodes[k] = grid == 0 ? MeshBuilder.NO_NODE : numbering.node(grid, id, entry);
    }
    boolean noCentre =
        type.shape() == ElementShape.QUADRILATERAL9 && nodes[8] == MeshBuilder.NO_NODE;
    numbering.addElement(id, noCentre ? ElementShape.QUADRILATERAL8 : type.shape(), nodes, entry);
  }

  /** The entry of one of the mesh's elements. */
  Entry entryOf(int element) {
    return entries.get(elements.get(element));
  }

  private void addPropertySets(byte[] bytes, BulkCatalogue catalogue) {
    Map<Long, IntList> byProperty = new TreeMap<>();
    Map<Long, IntList> byMaterial = new TreeMap<>();
    for (int element = 0; element < elements.size(); element++) {
      Entry entry = entryOf(element);
      if (ElementCards.of(entry).hasProperty()
          && (!entry.isBlank(1) || catalogue.findProperty(entry).isPresent())) {
        byProperty.computeIfAbsent(catalogue.ownerOf(entry), absent -> new IntList()).add(element);
      }
      List<Long> materials = catalogue.materialsOf(entry);
      for (long material : materials.size() > 1 ? Set.copyOf(materials) : materials) {
        byMaterial.computeIfAbsent(material, absent -> new IntList()).add(element);
      }
      if (materials.size() > 1) {
        builder.setPlies(element, materials.size());
      }
    }
    CommentNames names = new CommentNames(bytes);
    names.properties.stream()
        .filter(name -> byProperty.containsKey(name.id()))
        .forEach(
            name ->
                builder.addToSet(
                    name.text(), requireNonNull(byProperty.get(name.id())).stream().toArray()));
    names.materials.stream()
        .filter(name -> byMaterial.containsKey(name.id()))
        .forEach(
            name ->
                builder.addToMaterial(
                    name.text(), requireNonNull(byMaterial.get(name.id())).stream().toArray()));
    byProperty.forEach(
        (id, members) -> builder.addToSet("property-" + id, members.stream().toArray()));
    byMaterial.forEach(
        (id, members) -> builder.addToSet("material-" + id, members.stream().toArray()));
  }

  private void readSet(Entry set) {
    int[] fields = IntStream.range(2, set.size()).filter(field -> !set.isBlank(field)).toArray();
    IntList members = new IntList();
    for (int i = 0; i < fields.length; i++) {
      long first = set.whole(fields[i]);
      members.add(numbering.element(first));
      if (i + 2 < fields.length && set.text(fields[i + 1]).equalsIgnoreCase("THRU")) {
        i += 2;
        numbering
            .elementsBetween(first, set.whole(fields[i]), element -> entryOf(element).whole(0))
            .forEach(members::add);
      }
    }
    builder.addToSet(
        "set-" + set.whole(0), members.stream().filter(element -> element >= 0).toArray());
  }
}
