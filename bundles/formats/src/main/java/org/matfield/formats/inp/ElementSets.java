package org.matfield.formats.inp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.matfield.formats.text.IntList;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.TextFile;

/** The element sets of one body. Members are numbered as {@link BodyMesh} says. */
final class ElementSets {
  private record Named(String name, IntList members) {}

  private final BodyMesh mesh;
  private final Map<String, ElementSets> instances;
  private final Map<String, Named> sets = new LinkedHashMap<>();

  /**
   * Reads a body's sets.
   *
   * @param instances those whose elements and sets it may name, by their folded names
   */
  ElementSets(DeckStructure.Body body, BodyMesh mesh, Map<String, ElementSets> instances) {
    this.mesh = mesh;
    this.instances = instances;
    for (Card card : body.cards()) {
      if (card.keyword.equals("ELSET")
          || (card.keyword.equals("ELEMENT") && card.parameter("ELSET").isPresent())) {
        String name = card.required("ELSET");
        IntStream members = card.keyword.equals("ELSET") ? read(card) : mesh.definedBy(card);
        members.forEach(
            sets.computeIfAbsent(Card.folded(name), absent -> new Named(name, new IntList()))
                    .members()
                ::add);
      }
    }
  }

  /** Numbers that are no element's are passed over, as solvers do. */
  private IntStream read(Card card) {
    boolean foreign = !instances.isEmpty() && card.parameter("INSTANCE").isPresent();
    ElementSets owner = foreign ? instances.get(card.choice("INSTANCE", "")) : this;
    if (owner == null) {
      throw card.error(
          "the instance "
              + TextFile.quoted(card.required("INSTANCE"))
              + " is not defined. Correct the name.");
    }
    IntList members = new IntList();
    for (DataLines data = card.data(); data.nextLine(); ) {
      if (card.parameter("GENERATE").isPresent()) {
        owner.generate(data, members);
      }
      while (data.nextEntry()) {
        if (data.wholeIfAny() != Numbers.NOT_WHOLE) {
          members.add(owner.mesh.element(data.whole()));
        } else if (!data.entry().isEmpty()) {
          Arrays.stream(
                  owner
                      .named(data.entry())
                      .or(() -> named(data.entry()))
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
    return members.stream().filter(element -> foreign ? element >= 0 : element != BodyMesh.NONE);
  }

  private void generate(DataLines data, IntList members) {
    double first = data.nextReal();
    double last = data.nextReal();
    double step = data.nextReal();
    long highest = mesh.highestId();
    if (first < 1
        || last < first
        || step < 0
        || first % 1 + last % 1 + step % 1 != 0
        || (Math.min(last, (double) highest) - first) / Math.max(1, step) > 1e9) {
      throw data.error(
          "GENERATE needs a first element, a last one that is no lower, and perhaps a step. Correct"
              + " the line.");
    }
    for (long id = (long) first;
        id <= Math.min((long) last, highest);
        id += Math.max(1, Math.min((long) step, highest))) {
      if (mesh.element(id) != BodyMesh.NONE) {
        members.add(mesh.element(id));
      }
    }
  }

  /**
   * The members of a set, or of an instance's set or element after that instance's name and a dot.
   */
  Optional<int[]> named(String name) {
    Named own = sets.get(Card.folded(name));
    String[] parts = Card.folded(name).split("\\.", 2);
    ElementSets instance = instances.get(parts[0]);
    if (own != null || instance == null || parts.length < 2) {
      return Optional.ofNullable(own).map(set -> distinct(set.members()));
    }
    long id = Numbers.whole(parts[1]);
    return (id == Numbers.NOT_WHOLE
            ? instance.named(parts[1])
            : Optional.of(new int[] {instance.mesh.element(id)}))
        .map(members -> Arrays.stream(members).filter(element -> element >= 0).toArray());
  }

  private static int[] distinct(IntList members) {
    int[] sorted = members.stream().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .map(i -> sorted[i])
        .toArray();
  }

  /** Hands over each set's name, and those of its members that are in the mesh. */
  void forEach(BiConsumer<String, int[]> action) {
    sets.values()
        .forEach(
            set ->
                action.accept(
                    set.name(), set.members().stream().filter(element -> element >= 0).toArray()));
  }
}
