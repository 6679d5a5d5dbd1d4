package org.matfield.jobs.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.job.Response;
import org.matfield.api.job.Solver;
import org.matfield.api.job.Study;
import org.matfield.api.model.Keyword;

/** Reads a job's {@code [solver]} and {@code [[response]]}. */
final class StudyReader {
  private static final List<String> RESPONSE_KEYS =
      List.of("name", "file", "reduce", "quantiles", "above", "below");
  private static final List<String> EIGENVALUES = List.of("frequency", "buckling");

  private StudyReader() {}

  static Optional<Study> read(Keys job, Path folder) {
    if (!job.has("solver") && !job.has("response")) {
      return Optional.empty();
    }
    return Optional.of(
        new Study(
            job.table("solver", keys -> solver(keys, folder)),
            job.tables("response", StudyReader::response),
            !job.table("sampling", keys -> keys.has("batches"))));
  }

  private static Solver solver(Keys keys, Path folder) {
    keys.allowOnly(List.of("command", "timeout", "fail_on", "delete", "slurm_options"));
    if (keys.isText("command") && keys.text("command").orElseThrow().strip().contains(" ")) {
      throw InputException.atKey(
          "command",
          "is one text, and no shell will split it. Give a list of words, such as [\"ccx\", \"-i\","
              + " \"{stem}\"].");
    }
    return new Solver(
        keys.texts("command"),
        folder,
        optional(keys, "timeout"),
        keys.text("fail_on"),
        keys.texts("delete"),
        keys.texts("slurm_options"));
  }

  private static OptionalDouble optional(Keys keys, String key) {
    return keys.number(key).map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  private static Response response(Keys keys) {
    Response.Source source = source(keys);
    return new Response(
        keys.text("name").orElseThrow(() -> Keys.missing("name", "\"tip\"")),
        keys.text("file"),
        source,
        keys.choice("reduce", Response.Reduce.values(), source.usualReduce()),
        keys.has("quantiles") ? keys.numbers("quantiles") : Response.USUAL_QUANTILES,
        optional(keys, "above"),
        optional(keys, "below"));
  }

  private static Response.Source source(Keys keys) {
    allow(keys, "pattern", "quantity", "set", "component", "mode");
    if (keys.has("pattern") == keys.has("quantity")) {
      throw InputException.atKey(
          "quantity",
          "or pattern says what is read. Give one of the two, such as quantity ="
              + " \"displacement\".");
    }
    if (keys.has("pattern")) {
      allow(keys, "pattern");
      return new Response.Matched(keys.text("pattern").orElseThrow());
    }
    String word = keys.text("quantity").orElseThrow().toLowerCase(Locale.ROOT);
    if (EIGENVALUES.contains(word)) {
      allow(keys, "quantity", "mode");
      return new Response.Eigenvalue(word.equals("buckling"), keys.count("mode").orElse(1));
    }
    Response.Quantity quantity =
        Arrays.stream(Response.Quantity.values())
            .filter(known -> known.keyword().equals(word))
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.unknown(
                        "quantity",
                        "quantity",
                        word,
                        Stream.concat(
                                Arrays.stream(Response.Quantity.values()).map(Keyword::keyword),
                                EIGENVALUES.stream())
                            .toList()));
    allow(keys, "quantity", "set", "component");
    return new Response.Printed(
        quantity,
        keys.text("set").orElseThrow(() -> Keys.missing("set", "\"TIP\"")),
        keys.text("component").orElse(quantity.components().get(0)));
  }

  private static void allow(Keys keys, String... own) {
    keys.allowOnly(Stream.concat(RESPONSE_KEYS.stream(), Stream.of(own)).toList());
  }
}
