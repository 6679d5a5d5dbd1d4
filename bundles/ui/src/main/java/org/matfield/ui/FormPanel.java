package org.matfield.ui;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.Scrollable;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Keyword;
import org.matfield.api.model.Sampling;

/** All the entries of a form. */
@SuppressWarnings("serial") // Never serialised.
final class FormPanel extends JPanel implements Scrollable {
  final FieldsPanel fields;
  final JobForm form;
  private final CorrelationPanel correlation;
  private final EntryBlock crosses;
  private final JComponent crossTitle;
  private final EntryBlock sampling;
  private final EntryBlock advanced;
  private final JCheckBox unfolded = new JCheckBox("Advanced settings");
  private final JLabel ownCorrelation =
      new JLabel(
          "The selected field has its own correlation in the job, and does not use this one.");
  private List<String> crossLabels = List.of();

  FormPanel(
      JobForm form,
      RandomFieldService service,
      UsedMaterials materials,
      Runnable changed,
      Runnable selected) {
    super(new GridBagLayout());
    this.form = form;
    setBorder(BorderFactory.createEmptyBorder(0, 12, 8, 12));
    fields = new FieldsPanel(form, service, materials, changed, selected);
    correlation = new CorrelationPanel(form, service, changed);
    crosses = new EntryBlock(2, changed);
    sampling = new EntryBlock(2, changed);
    advanced = new EntryBlock(2, changed);
    text(sampling, "Samples", "sampling.samples");
    text(sampling, "Seed", "sampling.seed");
    advanced.choice(
        "Design",
        form.common,
        "sampling.design",
        () -> "sampling.design",
        Arrays.stream(Sampling.Design.values())
            .filter(
                design ->
                    (design == Sampling.Design.FILE) == form.common.containsKey("sampling.file"))
            .map(Keyword::keyword)
            .toList());
    advanced.choice(
        "Method",
        form.common,
        "expansion.method",
        () -> "expansion.method",
        Arrays.stream(Expansion.Method.values()).map(Keyword::keyword).toList());
    text(advanced, "Tolerance", "expansion.tolerance")
        .setToolTipText("The largest error allowed in any correlation coefficient.");
    text(advanced, "or modes", "expansion.modes");
    text(advanced, "Nugget", "correlation.nugget")
        .setToolTipText("The uncorrelated share of the variance.");
    text(advanced, "Angles", "correlation.angles")
        .setToolTipText("Degrees by which the lengths' axes are rotated: about z, then y, then x.");
    advanced.setVisible(false);
    unfolded.addItemListener(event -> advanced.setVisible(unfolded.isSelected()));

    append(title("Fields"), fields, title("Correlation"), ownCorrelation, correlation);
    crossTitle = title("Correlation between fields");
    append(crossTitle, crosses, title("Sampling"), sampling, unfolded, advanced);
    GridBagConstraints rest = new GridBagConstraints();
    rest.gridx = 0;
    rest.weighty = 1;
    add(Box.createGlue(), rest);
    refreshCrosses();
  }

  private JTextField text(EntryBlock block, String label, String key) {
    return block.text(label, form.common, key, () -> key, form.defaultOf(key));
  }

  /** Keeps a component at its own height. */
  static JPanel atTop(JComponent component) {
    JPanel panel = new JPanel(new BorderLayout());
    panel.add(component, BorderLayout.PAGE_START);
    return panel;
  }

  private static JLabel title(String text) {
    JLabel title = new JLabel(text);
    title.setFont(title.getFont().deriveFont(Font.BOLD));
    title.setBorder(BorderFactory.createEmptyBorder(8, 0, 0, 0));
    return title;
  }

  private void append(JComponent... parts) {
    GridBagConstraints place = new GridBagConstraints();
    place.gridx = 0;
    place.weightx = 1;
    place.fill = GridBagConstraints.HORIZONTAL;
    place.insets = new Insets(4, 0, 0, 0);
    Stream.of(parts).forEach(part -> add(part, place));
  }

  /** Gives each pair of fields an entry, under their present names. */
  void refreshCrosses() {
    List<JobForm.Pair> pairs = form.pairs();
    List<String> labels =
        pairs.stream().map(pair -> pair.first().name() + " and " + pair.second().name()).toList();
    if (!labels.equals(crossLabels)) {
      crossLabels = labels;
      crosses.clear();
      for (int i = 0; i < pairs.size(); i++) {
        JobForm.Pair pair = pairs.get(i);
        crosses
            .text(labels.get(i), form.cross(pair), "coefficient", () -> pair.key("coefficient"))
            .putClientProperty("JTextField.placeholderText", "0");
      }
    }
    crossTitle.setVisible(!pairs.isEmpty());
  }

  void showCurves(Optional<FieldModel> model) {
    fields.showDensity(model);
    ownCorrelation.setVisible(fields.selected().keys.containsKey("correlation"));
    correlation.showCurve(model);
  }

  /** Shows an error, or none, and returns whether it has an entry to show beside. */
  boolean show(Optional<InputException> problem) {
    boolean folded = advanced.show(problem);
    unfolded.setSelected(folded || unfolded.isSelected());
    return Stream.of(
            fields.show(problem),
            correlation.show(problem),
            crosses.show(problem),
            sampling.show(problem),
            folded)
        .toList()
        .contains(true);
  }

  @Override
  public Dimension getPreferredScrollableViewportSize() {
    return new Dimension(600, 600);
  }

  @Override
  public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
    return 16;
  }

  @Override
  public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
    return visible.height;
  }

  @Override
  public boolean getScrollableTracksViewportWidth() {
    return true;
  }

  @Override
  public boolean getScrollableTracksViewportHeight() {
    return false;
  }
}
