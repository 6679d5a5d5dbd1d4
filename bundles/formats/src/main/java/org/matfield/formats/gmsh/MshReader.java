package org.matfield.formats.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.formats.geometry.Numbering;
import org.matfield.formats.text.IntList;
import org.matfield.formats.text.TextFile;

/** Reads the sections of one {@code .msh} file. */
final class MshReader {
  private static final List<String> KINDS = List.of("point", "curve", "surface", "volume");

  /** An entity or a physical group; tags start afresh in each dimension. */
  private record Tag(int dimension, int number) {}

  /**
   * The file's list of elements.
   *
   * @param elements each row's element in the mesh
   * @param repeats the tags of the rows that repeat an element for another physical group
   */
  record Rows(IntList elements, Map<Integer, Long> repeats) {}

  private final Rows rows = new Rows(new IntList(), new HashMap<>());
  private final MshInput input;
  private final MeshBuilder mesh = Mesh.builder();
  private final Numbering numbering = new Numbering(mesh);
  private final Map<Tag, String> names = new HashMap<>();
  private final Map<Tag, List<Tag>> groupsOfEntity = new HashMap<>();
  private final Map<Tag, IntList> members = new LinkedHashMap<>();
  private final int[] nodes = new int[ElementShape.HEXAHEDRON27.nodeCount()];

  /** The nodes added in the middles of edges, by a node that only that edge has. */
  private final Map<Integer, Integer> middles = new HashMap<>();

  /** The type and nodes of the element before, in format 2.2. */
  private int[] previous = new int[0];

  MshReader(MshInput input) {
    this.input = input;
  }

  Mesh read() {
    for (String line = input.line(); !line.isEmpty(); line = input.line()) {
      if (!line.startsWith("$")) {
        throw input.error(
            "expected a section such as $Nodes but found "
                + TextFile.quoted(line)
                + ". Remove the line, or save the file again.");
      }
      String section = line.substring(1);
      switch (section.toLowerCase(Locale.ROOT)) {
        case "physicalnames" -> readNames();
        case "entities" -> readEntities();
        case "nodes" -> readNodes();
        case "elements" -> readElements();
        case "partitionedentities", "parametricnodes" ->
            throw input.error(
                line
                    + " is not supported. Save the mesh unpartitioned and with Mesh.SaveParametric"
                    + " = 0.");
        default -> {
          input.skipTo(section);
          continue;
        }
      }
      input.expectEnd(section);
    }
    if (numbering.elements() == 0) {
      throw input.error(
          "the file has no elements. Mesh the model before saving it, and put its volumes or"
              + " surfaces in a physical group.");
    }
    members.forEach(
        (group, elements) ->
            mesh.addToSet(
                names.getOrDefault(group, KINDS.get(group.dimension()) + "-" + group.number()),
                elements.stream().toArray()));
    return mesh.build();
  }

  Rows rows() {
    return rows;
  }

  private void readNames() {
    Pattern entry = Pattern.compile("(\\d)\\s+(-?\\d{1,9})\\s+\"(.*)\"");
    for (int count = input.countLine(); count > 0; count--) {
      String line = input.line();
      Matcher parts = entry.matcher(line);
      if (!parts.matches()) {
        throw input.error(
            "expected a dimension, a tag and a quoted name but found "
                + TextFile.quoted(line)
                + ". Correct it, or save the file again.");
      }
      names.put(
          new Tag(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))),
          parts.group(3));
    }
  }

  private void readEntities() {
    int[] counts = {input.count(), input.count(), input.count(), input.count()};
    for (int dimension = 0; dimension < 4; dimension++) {
      for (int i = 0; i < counts[dimension]; i++) {
        List<Tag> groups = new ArrayList<>();
        groupsOfEntity.put(new Tag(dimension, input.integer()), groups);
        input.skipReals(dimension == 0 && input.version == MshInput.Version.V41 ? 3 : 6);
        for (int k = input.count(); k > 0; k--) {
          groups.add(new Tag(dimension, Math.abs(input.integer())));
        }
        for (int k = dimension == 0 ? 0 : input.count(); k > 0; k--) {
          input.integer();
        }
      }
    }
  }

  /** Reads the head of a section in version 4, and returns its number of blocks. */
  private int blocks() {
    int blocks = input.count();
    input.count();
    if (input.version == MshInput.Version.V41) {
      input.tag();
      input.tag();
    }
    return blocks;
  }

  /** Reads the entity at the head of a block. */
  private Tag entity() {
    int first = input.integer();
    int second = input.integer();
    return input.version == MshInput.Version.V41 ? new Tag(first, second) : new Tag(second, first);
  }

  private void readNodes() {
    if (input.version == MshInput.Version.V2) {
      for (int count = input.countLine(); count > 0; count--) {
        numbering.addNode(input.tag(), input.point(), input);
      }
      return;
    }
    for (int block = blocks(); block > 0; block--) {
      int dimension = entity().dimension();
      int parameters = input.integer() == 0 ? 0 : Math.min(dimension, 3);
      int count = input.count();
      // Version 4.1 lists a block's tags before its coordinates.
      long[] tags =
          LongStream.generate(input::tag)
              .limit(input.version == MshInput.Version.V41 ? count : 0)
              .toArray();
      for (int i = 0; i < count; i++) {
        numbering.addNode(tags.length > 0 ? tags[i] : input.tag(), input.point(), input);
        input.skipReals(parameters);
      }
    }
  }

  private void readElements() {
    if (input.version == MshInput.Version.V2) {
      readElementsOfVersion2();
      return;
    }
    for (int block = blocks(); block > 0; block--) {
      List<IntList> groups =
          groupsOfEntity.getOrDefault(entity(), List.of()).stream().map(this::membersOf).toList();
      int type = input.integer();
      ElementShape shape = GmshTypes.shape(type, input);
      for (int count = input.count(); count > 0; count--) {
        long id = input.tag();
        readNodesOf(id, type, shape);
        int element = numbering.addElement(id, shape, nodes, input);
        rows.elements().add(element);
        for (int i = 0; i < groups.size(); i++) {
          groups.get(i).add(element);
        }
      }
    }
  }

  private void readElementsOfVersion2() {
    int left = input.countLine();
    while (left > 0) {
      if (input.isBinary()) {
        int type = input.integer();
        int count = input.count();
        int tags = input.count();
        for (int i = 0; i < count; i++) {
          readElementOfVersion2(input.tag(), type, tags);
        }
        left -= count;
      } else {
        readElementOfVersion2(input.tag(), input.integer(), input.count());
        left--;
      }
    }
  }

  /**
   * Gmsh writes an element once for each physical group that it is in, one after the other and each
   * with a new id.
   */
  private void readElementOfVersion2(long id, int type, int tags) {
    ElementShape shape = GmshTypes.shape(type, input);
    int group = tags > 0 ? input.integer() : 0;
    for (int k = 1; k < tags; k++) {
      input.integer();
    }
    readNodesOf(id, type, shape);
    int[] current = Arrays.copyOf(nodes, shape.nodeCount() + 1);
    current[shape.nodeCount()] = type;
    if (Arrays.equals(current, previous)) {
      rows.repeats().put(rows.elements().size(), id);
    } else {
      numbering.addElement(id, shape, nodes, input);
    }
    int element = numbering.elements() - 1;
    rows.elements().add(element);
    previous = current;
    if (group != 0) {
      membersOf(new Tag(shape.dimension(), group)).add(element);
    }
  }

  private IntList membersOf(Tag group) {
    return members.computeIfAbsent(group, absent -> new IntList());
  }

  private void readNodesOf(long id, int type, ElementShape shape) {
    int[] positions = GmshTypes.positions(shape);
    HighOrderType high = HighOrderType.of(type);
    if (high == null) {
      for (int k = 0; k < shape.nodeCount(); k++) {
        nodes[positions[k]] = numbering.node(input.tag(), id, input);
      }
      return;
    }
    int[] listed = new int[high.nodes()];
    Arrays.setAll(listed, k -> numbering.node(input.tag(), id, input));
    for (int k = 0; k < shape.nodeCount(); k++) {
      nodes[positions[k]] =
          k < shape.cornerCount()
              ? listed[k]
              : middleOf(high.edge(k - shape.cornerCount(), listed), high);
    }
  }

  /** An edge of odd order has no node in its middle, and gets one. */
  private int middleOf(int[] edge, HighOrderType type) {
    int half = type.order() / 2;
    if (type.order() % 2 == 0) {
      return edge[half];
    }
    return middles.computeIfAbsent(
        Math.min(edge[half], edge[half + 1]),
        absent -> {
          double[] point = new double[3];
          for (int k = 0; k < 3 * edge.length; k++) {
            point[k % 3] += type.weightAtMiddle(k / 3) * mesh.coordinate(edge[k / 3], k % 3);
          }
          return mesh.addNode(point[0], point[1], point[2]);
        });
  }
}
