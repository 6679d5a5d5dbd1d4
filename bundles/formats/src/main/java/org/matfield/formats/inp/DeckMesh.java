package org.matfield.formats.inp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.formats.text.IdIndex;
import org.matfield.formats.text.IntList;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.TextFile;

/**
 * The nodes, elements and element sets of a deck. Elements that cannot carry a field are not in the
 * mesh, but keep their place in the sets, with indices after the mesh's own.
 */
final class DeckMesh {
  /** Keywords that would move or create mesh, or give numbers by name. */
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "NGEN",
          "NFILL",
          "NCOPY",
          "NMAP",
          "ELGEN",
          "ELCOPY",
          "PARAMETER",
          "IMPORT",
          "SYMMETRICMODELGENERATION");

  private final MeshBuilder builder = Mesh.builder();
  private final IdIndex nodeIds = new IdIndex();
  private final IdIndex elementIds = new IdIndex();
  private final List<Long> otherIds = new ArrayList<>();
  private final Map<String, Integer> otherTypes = new LinkedHashMap<>();
  private final Map<String, ElementSet> sets = new LinkedHashMap<>();
  private final Mesh mesh;
  private long highestId;

  private record ElementSet(String name, IntList members) {}

  DeckMesh(DeckText text, List<Card> cards) {
    cards.forEach(DeckMesh::refuseUnsupported);
    cards.stream().filter(card -> card.keyword.equals("NODE")).forEach(this::readNodes);
    List<Card> elementCards =
        cards.stream().filter(card -> card.keyword.equals("ELEMENT")).toList();
    Map<Card, int[]> defined = new HashMap<>();
    elementCards.forEach(
        card -> shapeOf(card).ifPresent(shape -> defined.put(card, readElements(card, shape))));
    int size = elementIds.size();
    if (size == 0) {
      throw InputException.inFile(
          text.files().get(0),
          "the deck has no solid, shell, plane, beam or truss elements. Check that it is the model,"
              + " and not only a step or a restart.");
    }
    elementCards.stream()
        .filter(card -> shapeOf(card).isEmpty())
        .forEach(card -> defined.put(card, readOtherElements(card)));
    for (Card card : cards) {
      int[] elements = card.keyword.equals("ELSET") ? readSet(card) : defined.get(card);
      if (elements != null && card.parameter("ELSET").isPresent()) {
        String name = card.required("ELSET");
        Arrays.stream(elements)
            .forEach(
                sets.computeIfAbsent(
                            Card.folded(name), absent -> new ElementSet(name, new IntList()))
                        .members()
                    ::add);
      }
    }
    sets.values()
        .forEach(
            set ->
                builder.addToSet(
                    set.name(),
                    set.members().stream().filter(element -> element < size).toArray()));
    mesh = builder.build();
  }

  private static void refuseUnsupported(Card card) {
    if (card.keyword.equals("PART") || card.keyword.equals("INSTANCE")) {
      throw card.error(
          card.title()
              + " is not supported. Write a flat deck: in Abaqus/CAE, tick \"Do not use parts and"
              + " assemblies in input files\" in the model's attributes.");
    }
    boolean moves =
        card.keyword.equals("SYSTEM")
            ? card.data().nextLine()
            : card.keyword.equals("NODE")
                && !Card.folded(card.parameter("SYSTEM").orElse("R")).equals("R");
    if (moves || UNSUPPORTED.contains(card.keyword)) {
      throw card.error(
          card.title()
              + " here moves or creates mesh, which is not supported. Export the deck with every"
              + " node and element listed in global coordinates.");
    }
    if (card.parameter("INPUT").isPresent()) {
      throw card.error(
          card.title()
              + " with INPUT= is not supported. Put *INCLUDE, INPUT=... on the next line instead.");
    }
  }

  private static Optional<ElementShape> shapeOf(Card card) {
    return ElementTypes.shapeOf(Card.folded(card.required("TYPE")));
  }

  private void readNodes(Card card) {
    for (DataLines data = card.data(); data.nextLine(); ) {
      if (data.nextEntry()) {
        if (!nodeIds.add(data.whole())) {
          throw data.error("node " + data.whole() + " is defined twice. Remove or renumber one.");
        }
        builder.addNode(data.nextReal(), data.nextReal(), data.nextReal());
      }
    }
  }

  /**
   * An element ends with its type's last node, whatever commas or further entries follow on that
   * line.
   */
  private int[] readElements(Card card, ElementShape shape) {
    int first = elementIds.size();
    int[] nodes = new int[shape.nodeCount()];
    for (DataLines data = card.data(); data.nextLine(); ) {
      if (!data.nextEntry()) {
        continue;
      }
      long id = data.whole();
      if (!elementIds.add(id)) {
        throw data.error("element " + id + " is defined twice. Remove or renumber one.");
      }
      highestId = Math.max(highestId, id);
      for (int k = 0; k < nodes.length; k++) {
        while (!data.nextEntry()) {
          if (!data.nextLine()) {
            throw data.error(
                "element "
                    + id
                    + " has only "
                    + k
                    + " of its "
                    + nodes.length
                    + " nodes. Check its type, and that the file is complete.");
          }
        }
        int position =
            shape == ElementShape.LINE3 && k > 0
                ? 3 - k
                : k; // A deck lists a line's middle node second.
        nodes[position] = nodeIds.indexOf(data.whole());
        if (nodes[position] < 0) {
          throw data.error(
              "element "
                  + id
                  + " uses node "
                  + data.whole()
                  + ", which is not defined. Add it under *NODE, or correct the number.");
        }
      }
      builder.addElement(id, shape, nodes);
    }
    return IntStream.range(first, elementIds.size()).toArray();
  }

  /**
   * Their node counts are unknown, so a line continues only after a comma and at least eight
   * entries.
   */
  private int[] readOtherElements(Card card) {
    int first = elementIds.size();
    boolean continued = false;
    for (DataLines data = card.data(); data.nextLine(); ) {
      if (!continued && data.nextEntry() && elementIds.add(data.whole())) {
        otherIds.add(data.whole());
        highestId = Math.max(highestId, data.whole());
      }
      continued = data.line().endsWith(",") && data.line().split(",", -1).length > 8;
    }
    otherTypes.merge(Card.folded(card.required("TYPE")), elementIds.size() - first, Integer::sum);
    return IntStream.range(first, elementIds.size()).toArray();
  }

  /** Numbers that are no element's are passed over, as solvers do. */
  private int[] readSet(Card card) {
    card.required("ELSET");
    IntList members = new IntList();
    for (DataLines data = card.data(); data.nextLine(); ) {
      if (card.parameter("GENERATE").isPresent()) {
        generate(data, members);
      }
      while (data.nextEntry()) {
        if (data.wholeIfAny() != Numbers.NOT_WHOLE) {
          members.add(elementIds.indexOf(data.whole()));
        } else if (!data.entry().isEmpty()) {
          Arrays.stream(
                  set(data.entry())
                      .orElseThrow(
                          () ->
                              data.error(
                                  "there is no element set "
                                      + TextFile.quoted(data.entry())
                                      + " before this line. Define it first, or correct the"
                                      + " name.")))
              .forEach(members::add);
        }
      }
    }
    return members.stream().filter(element -> element >= 0).toArray();
  }

  private void generate(DataLines data, IntList members) {
    double first = data.nextReal();
    double last = data.nextReal();
    double step = data.nextReal();
    if (first < 1
        || last < first
        || step < 0
        || first % 1 + last % 1 + step % 1 != 0
        || (Math.min(last, (double) highestId) - first) / Math.max(1, step) > 1e9) {
      throw data.error(
          "GENERATE needs a first element, a last one that is no lower, and perhaps a step. Correct"
              + " the line.");
    }
    for (long id = (long) first;
        id <= Math.min((long) last, highestId);
        id += Math.max(1, Math.min((long) step, highestId))) {
      if (elementIds.indexOf(id) >= 0) {
        members.add(elementIds.indexOf(id));
      }
    }
  }

  Mesh mesh() {
    return mesh;
  }

  /** The number of elements, those outside the mesh included. */
  int size() {
    return elementIds.size();
  }

  long id(int element) {
    return element < mesh.size() ? mesh.id(element) : otherIds.get(element - mesh.size());
  }

  /** A set's elements, those outside the mesh included. */
  Optional<int[]> set(String name) {
    return Optional.ofNullable(sets.get(Card.folded(name)))
        .map(set -> set.members().stream().distinct().toArray());
  }

  List<String> notes() {
    return otherTypes.entrySet().stream()
        .map(
            type ->
                type.getValue()
                    + " element(s) of type "
                    + type.getKey()
                    + " cannot carry a field and are left as they are.")
        .toList();
  }
}
