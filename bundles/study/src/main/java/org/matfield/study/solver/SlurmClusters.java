package org.matfield.study.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The clusters that jobs are sent to. Every Slurm command must be told, or it asks the local one.
 *
 * @param names their names; none for the local cluster
 */
record SlurmClusters(List<String> names) {
  /** sbatch takes any start of a long option that no other has. */
  private static final Pattern OPTION = Pattern.compile("(?s)(?:-M|--clusters?(?:=|$))(.*)");

  /** Those that sbatch would use with some options, of which the last counts. */
  static SlurmClusters of(List<String> options) {
    String list = requireNonNullElse(System.getenv("SBATCH_CLUSTERS"), "");
    for (int i = 0; i < options.size(); i++) {
      Matcher option = OPTION.matcher(options.get(i));
      if (option.matches()) {
        list =
            option.group(1).isEmpty() && i + 1 < options.size()
                ? options.get(i + 1)
                : option.group(1);
      }
    }
    return parse(list);
  }

  static SlurmClusters parse(String list) {
    return new SlurmClusters(
        Stream.of(list.split(",", -1)).map(String::strip).filter(name -> !name.isEmpty()).toList());
  }

  String text() {
    return String.join(",", names);
  }

  /** A command once for each cluster, since scontrol and scancel take only one. */
  List<List<String>> commands(String program, String... arguments) {
    return (names.isEmpty()
            ? Stream.of(List.of(program))
            : names.stream().map(name -> List.of(program, "--clusters=" + name)))
        .map(start -> Stream.concat(start.stream(), Stream.of(arguments)).toList())
        .toList();
  }
}
