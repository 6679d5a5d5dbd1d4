package org.matfield.ui;

import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.event.ItemEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;
import org.matfield.api.InputException;
import org.matfield.swing.Look;

/**
 * A block of labelled entries, two to a line. An error shows right below the entry that it is
 * about.
 */
@SuppressWarnings("serial") // Never serialised.
final class EntryBlock extends JPanel {
  private record Entry(Supplier<String> key, JComponent input, JTextArea error) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Runnable changed;
  private final int perLine;
  private JTextArea error = Look.paragraph();

  EntryBlock(int perLine, Runnable changed) {
    super(new GridBagLayout());
    this.perLine = perLine;
    this.changed = changed;
  }

  /**
   * Any width will do. A block that asked for more than the form has would squeeze all the others.
   */
  @Override
  public Dimension getPreferredSize() {
    return new Dimension(0, super.getPreferredSize().height);
  }

  void clear() {
    removeAll();
    entries.clear();
    revalidate();
    repaint();
  }

  /** Calls an action after each change of a text. */
  static void onEdit(JTextComponent text, Runnable action) {
    text.getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                action.run();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                action.run();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
  }

  /**
   * Adds a text that edits one value of a table.
   *
   * @param key the job's key, as errors name it
   */
  JTextField text(String label, Map<String, String> table, String own, Supplier<String> key) {
    return text(label, table, own, key, "");
  }

  /** Adds a text that shows a default. The table gets no value until it is edited. */
  JTextField text(
      String label, Map<String, String> table, String own, Supplier<String> key, String usual) {
    JTextField text = new JTextField(table.getOrDefault(own, usual), 7);
    onEdit(
        text,
        () -> {
          table.put(own, text.getText());
          changed.run();
        });
    return add(label, text, own, key);
  }

  /** Adds a choice among words. One that the table has already is offered too. */
  JComboBox<String> choice(
      String label,
      Map<String, String> table,
      String own,
      Supplier<String> key,
      List<String> words) {
    JComboBox<String> choice =
        new JComboBox<>(
            Stream.concat(words.stream(), Stream.of(table.getOrDefault(own, words.get(0))))
                .distinct()
                .toArray(String[]::new));
    choice.setPrototypeDisplayValue("exponential");
    choice.setSelectedItem(table.getOrDefault(own, words.get(0)));
    choice.addItemListener(
        event -> {
          if (event.getStateChange() == ItemEvent.SELECTED) {
            table.put(own, String.valueOf(event.getItem()));
            changed.run();
          }
        });
    return add(label, choice, own, key);
  }

  <T extends JComponent> T add(String label, T input, String name, Supplier<String> key) {
    GridBagConstraints place = new GridBagConstraints();
    int column = entries.size() % perLine;
    place.gridy = 2 * (entries.size() / perLine);
    place.gridx = 2 * column;
    place.anchor = GridBagConstraints.LINE_START;
    place.insets = new Insets(2, column == 0 ? 0 : 12, 2, 6);
    JLabel title = Look.plain(new JLabel());
    title.setText(label);
    title.setLabelFor(input);
    add(title, place);
    place.gridx++;
    place.weightx = 1;
    place.fill = GridBagConstraints.HORIZONTAL;
    place.insets = new Insets(2, 0, 2, 0);
    input.setName(name);
    add(input, place);
    if (column == 0) {
      error = Look.paragraph();
      error.setForeground(Look.ERROR);
      error.setVisible(false);
      place.gridy++;
      place.gridx = 0;
      place.gridwidth = 2 * perLine;
      add(error, place);
    }
    entries.add(new Entry(key, input, error));
    return input;
  }

  /** Shows an error, or none, and returns whether it is about one of these entries. */
  boolean show(Optional<InputException> problem) {
    entries.forEach(
        entry -> {
          entry.input().putClientProperty("JComponent.outline", null);
          entry.error().setVisible(false);
        });
    Optional<Entry> blamed =
        problem.flatMap(
            wrong ->
                entries.stream()
                    .filter(
                        entry ->
                            entry.key().get().equals(wrong.key())
                                || entry.key().get().startsWith(wrong.key() + "."))
                    .findFirst());
    blamed.ifPresent(
        entry -> {
          InputException wrong = problem.orElseThrow();
          entry.input().putClientProperty("JComponent.outline", "error");
          entry.error().setText(wrong.key().replaceFirst(".*\\.", "") + ": " + wrong.problem());
          entry.error().setVisible(true);
        });
    return blamed.isPresent();
  }
}
