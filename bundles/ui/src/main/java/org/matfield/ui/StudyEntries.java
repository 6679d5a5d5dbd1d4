package org.matfield.ui;

import java.awt.BorderLayout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.matfield.api.InputException;
import org.matfield.api.job.Response;
import org.matfield.api.model.Keyword;

/** The entries that make a job a study: its solver, its first response and a limit of failure. */
@SuppressWarnings("serial") // Never serialised.
final class StudyEntries extends JPanel {
  private static final String PLAIN_WORD = "\"[^\\s\"\\\\\\[]+\"";
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  private final EntryBlock entries;
  private final Map<String, String> keys;

  StudyEntries(JobForm form, Runnable changed) {
    super(new BorderLayout());
    keys = form.common;
    entries = new EntryBlock(2, changed);
    add(entries);
    String response = "response." + form.firstResponse() + ".";
    EntryBlock.hint(
        entries.addWide(
            "Solver",
            entries.text(
                words(keys.getOrDefault(JobForm.COMMAND, "")),
                typed -> keys.put(JobForm.COMMAND, list(typed))),
            Optional.empty(),
            JobForm.COMMAND,
            () -> "solver"),
        "none; for CalculiX: ccx -i {stem}",
        "The program and its arguments. {deck} is the deck's name, and {stem} that without its"
            + " extension.");
    entries
        .choice(
            "Response",
            keys,
            response + "quantity",
            () -> response + "quantity",
            Stream.of(
                    Stream.of(""),
                    Stream.of(Response.Quantity.values()).map(Keyword::keyword),
                    Stream.of("frequency", "buckling", "load-factor"))
                .flatMap(words -> words)
                .toList(),
            "By a pattern")
        .setToolTipText("What to read from CalculiX. The deck's step must print it.");
    EntryBlock.hint(text("Set", response + "set"), "", "The node or element set that is printed.");
    EntryBlock.hint(
        text("Component", response + "component"), "magnitude, mises", "Such as x or xx.");
    EntryBlock.hint(
        text("Pattern", response + "pattern"),
        "",
        "For any solver: a regular expression whose first group is the number in its output.");
    for (String side : List.of("above", "below")) {
      EntryBlock.hint(
          text("Fails " + side, "reliability." + side),
          "no search",
          "With a limit, the study goes on until it knows the probability of failure.");
    }
  }

  private JTextField text(String label, String key) {
    return entries.text(label, keys, key, () -> key);
  }

  /** A command as words with blanks between, unless one of them would need quotes. */
  private static String words(String list) {
    return list.matches("\\[" + PLAIN_WORD + "(, " + PLAIN_WORD + ")*]")
        ? list.substring(2, list.length() - 2).replace("\", \"", " ")
        : list;
  }

  /** The job's list for a typed command, in which quotes hold a word with blanks together. */
  static String list(String typed) {
    return typed.isBlank() || typed.strip().startsWith("[")
        ? typed
        : WORD.matcher(typed)
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
            .collect(Collectors.joining(", ", "[", "]"));
  }

  Optional<String> show(Optional<InputException> problem) {
    return entries.show(problem);
  }
}
