package org.matfield.formats.ansys;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.InputException;

/** The materials and shell sections that a file's commands define. */
final class ArchiveMaterials {
  /**
   * A linear property.
   *
   * @param temperatures those of its values; empty if the values are a polynomial's coefficients
   */
  record Curve(List<Double> temperatures, List<Double> values, int offset) {}

  /**
   * A material: its linear properties by label, and each data table as its TB and the commands that
   * fill it.
   */
  record Definition(Map<String, Curve> curves, List<List<Command>> tables) {}

  /** A shell section: its SECTYPE and options, and each layer as the SECDATA that would give it. */
  record Shell(List<Command> commands, List<Command> layers) {}

  /** What {@link Script#reference} gives for a number that cannot be told. */
  private static final int ALL = -1;

  private final Map<Integer, Command> doubts = new HashMap<>();
  final NavigableMap<Integer, Definition> materials = new TreeMap<>();
  final Map<Integer, Shell> shells = new HashMap<>();
  private final Script script;
  private final List<Double> temperatures = new ArrayList<>();
  private List<Command> table = new ArrayList<>();
  private Shell shell = new Shell(new ArrayList<>(), new ArrayList<>());

  /** A number that no material or section exceeds. */
  private int highest;

  ArchiveMaterials(Script script) {
    this.script = script;
  }

  int highestNumber() {
    return highest;
  }

  /** Takes note of a material's or section's number. */
  int reserve(int number) {
    highest = Math.max(highest, number);
    return number;
  }

  /** Takes note of a command after which no material is known for certain. */
  void doubtAll(Command command) {
    doubts.putIfAbsent(ALL, command);
  }

  /** A material, if its commands leave no doubt about it. */
  Definition known(int number) {
    Command doubt = doubts.getOrDefault(number, doubts.get(ALL));
    if (doubt != null) {
      throw script.error(
          doubt.offset(),
          doubt.name()
              + " here changes or selects materials in a way that matfield cannot follow, so the"
              + " random ones might be wrong or unused. Remove it, or write the model again with"
              + " CDWRITE.");
    }
    Definition material = materials.get(number);
    if (material == null) {
      throw InputException.inFile(
          script.file.path(),
          "material " + number + " is not defined. Add it, or leave its elements out with sets.");
    }
    return material;
  }

  /**
   * Reads a command if it is about materials or sections, and returns whether it is.
   *
   * @param uncertain whether it may not run, or runs only after the macro
   */
  boolean read(Command command, boolean uncertain) {
    int label = command.isArchived() ? 3 : 1;
    boolean ofOne = Stream.of("MP", "MPDATA", "MPDELE", "TB", "TBDELE").anyMatch(command::is);
    int number = script.reference(command, label + 1);
    if (ofOne && (uncertain || number < 0)) {
      // Friction belongs to contact elements, which keep their materials.
      if (!command.word(label).matches("MU|FRIC.*")) {
        doubts.putIfAbsent(reserve(number == 0 ? 1 : number), command);
      }
      table = new ArrayList<>();
    } else if (command.is("MPDELE") || command.is("TBDELE")) {
      if (!command.argument(3).isEmpty()) {
        doubtAll(command);
      }
      Predicate<String> named =
          name -> command.word(1).equals("ALL") || command.word(1).equals(name);
      material(command, 2)
          .curves()
          .keySet()
          .removeIf(name -> command.is("MPDELE") && named.test(name));
      material(command, 2)
          .tables()
          .removeIf(old -> command.is("TBDELE") && named.test(old.get(0).word(1)));
    } else if (command.is("MP")) {
      if (command.argument(3).startsWith("%")) {
        doubts.putIfAbsent(number, command);
      }
      material(command, 2)
          .curves()
          .put(command.word(1), new Curve(List.of(), numbers(command, 3), command.offset()));
    } else if (command.is("MPTEMP")) {
      int at = command.isArchived() ? 3 : 1;
      fill(temperatures, script.reference(command, at), numbers(command, at + 1));
    } else if (command.is("MPDATA")) {
      int at = command.isArchived() ? 3 : 1;
      Map<String, Curve> curves = material(command, at + 1).curves();
      Curve before = curves.get(command.word(at));
      List<Double> values =
          new ArrayList<>(
              before == null || before.temperatures().isEmpty() ? List.of() : before.values());
      fill(values, script.reference(command, at + 2), numbers(command, at + 3));
      curves.put(command.word(at), new Curve(List.copyOf(temperatures), values, command.offset()));
    } else if (command.is("TB")) {
      table = new ArrayList<>(List.of(resolved(command, 2)));
      material(command, 2).tables().add(table);
    } else if (Stream.of("TBDATA", "TBTEMP", "TBPT", "TBFIELD").anyMatch(command::is)) {
      table.add(resolved(command, command.is("TBPT") || command.is("TBFIELD") ? 2 : 1));
    } else if (command.name().startsWith("SEC") && !command.is("SECNUM")) {
      if (uncertain) {
        doubtAll(command);
      }
      readSection(command);
    } else {
      return false;
    }
    return true;
  }

  private void readSection(Command command) {
    if (command.is("SECTYPE")) {
      shell = new Shell(new ArrayList<>(List.of(command)), new ArrayList<>());
      int number = reserve(script.reference(command, 1));
      if (command.word(2).matches("SHEL.*|GENS")) {
        shells.put(number, shell);
      }
    } else if (command.is("SECDATA")) {
      shell.layers().add(resolved(command, 1));
    } else if (command.is("SECBLOCK") && shells.containsValue(shell)) {
      for (int layer = script.reference(command, 1);
          layer > 0 && shell.layers().size() < 2;
          layer--) {
        shell
            .layers()
            .add(
                new Command(
                    Stream.of(("SECDATA," + script.nextLine()).split(",", -1))
                        .map(String::strip)
                        .toList(),
                    script.offset()));
      }
    } else if (Stream.of("SECOFFSET", "SECCONTROL", "SECFUNCTION").anyMatch(command::is)) {
      shell.commands().add(resolved(command, 2));
    }
  }

  /**
   * The same command, with known parameters put in from one argument on, since they may change
   * before it is repeated.
   */
  private Command resolved(Command command, int from) {
    return new Command(
        IntStream.range(0, command.fields().size())
            .mapToObj(
                i ->
                    i >= from
                            && command.word(i).matches("[A-Z_]\\w*")
                            && !Double.isNaN(script.number(command, i))
                        ? BigDecimal.valueOf(script.number(command, i))
                            .stripTrailingZeros()
                            .toString()
                        : command.argument(i))
            .toList(),
        command.offset());
  }

  private Definition material(Command command, int index) {
    int number = script.reference(command, index);
    return materials.computeIfAbsent(
        reserve(number == 0 ? 1 : number),
        absent -> new Definition(new LinkedHashMap<>(), new ArrayList<>()));
  }

  private List<Double> numbers(Command command, int from) {
    int end = command.fields().size();
    while (end > from && command.argument(end - 1).isEmpty()) {
      end--;
    }
    return IntStream.range(from, end).mapToObj(index -> script.number(command, index)).toList();
  }

  /**
   * Puts numbers in a table from a place on, counted from 1; 0 stands for its end, and with no
   * numbers erases it.
   */
  private static void fill(List<Double> table, int place, List<Double> numbers) {
    int kept = place > 0 ? Math.min(place - 1, table.size()) : numbers.isEmpty() ? 0 : table.size();
    table.subList(kept, table.size()).clear();
    table.addAll(numbers);
  }
}
