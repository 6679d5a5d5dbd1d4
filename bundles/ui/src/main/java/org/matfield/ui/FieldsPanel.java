package org.matfield.ui;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.event.ItemEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Keyword;
import org.matfield.api.model.MaterialProperty;
import org.matfield.api.spi.DistributionFamily;
import org.matfield.graphics.Curves;
import org.matfield.swing.Look;

/** The table of fields, and the entries and density of the one that is selected. */
@SuppressWarnings("serial") // Never serialised.
final class FieldsPanel extends JPanel {
  private static final Map<String, String> LABELS =
      Map.of("mean", "Mean", "cov", "CoV", "std", "or std. dev.");
  private static final Map<MaterialProperty, String> NAMES =
      Map.of(
          MaterialProperty.YOUNG,
          "E",
          MaterialProperty.DENSITY,
          "rho",
          MaterialProperty.YIELD,
          "fy",
          MaterialProperty.CONDUCTIVITY,
          "k");

  private final JobForm form;
  private final RandomFieldService service;
  private final UsedMaterials materials;
  private final Runnable changed;
  private final Rows rows = new Rows();
  private final JTable table = new JTable(rows);
  private final EntryBlock entries;
  private final CurveView density = new CurveView("probability density");
  private final JButton remove = Look.button("Remove", this::removeSelected);

  /**
   * Shows a form's fields.
   *
   * @param changed hears of each edit
   * @param selected hears when another field is selected
   */
  FieldsPanel(
      JobForm form,
      RandomFieldService service,
      UsedMaterials materials,
      Runnable changed,
      Runnable selected) {
    super(new BorderLayout(12, 6));
    this.form = form;
    this.service = service;
    this.materials = materials;
    this.changed = changed;
    entries = new EntryBlock(2, this::edited);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.setDefaultRenderer(Object.class, Look.plain(new DefaultTableCellRenderer()));
    table.getColumnModel().getColumn(3).setPreferredWidth(200);
    table.getTableHeader().setReorderingAllowed(false);
    table.setPreferredScrollableViewportSize(new Dimension(400, 3 * table.getRowHeight()));
    table.setRowSelectionInterval(0, 0);
    table
        .getSelectionModel()
        .addListSelectionListener(
            event -> {
              showEntries();
              selected.run();
            });
    JPanel buttons = new JPanel(new GridLayout(0, 1, 0, 4));
    buttons.add(Look.button("Add", this::addField));
    buttons.add(remove);
    JPanel top = new JPanel(new BorderLayout(8, 0));
    top.add(new JScrollPane(table));
    top.add(FormPanel.atTop(buttons), BorderLayout.LINE_END);
    add(top, BorderLayout.PAGE_START);
    add(FormPanel.atTop(entries));
    add(density, BorderLayout.LINE_END);
    showEntries();
  }

  JobForm.Row selected() {
    return form.fields.get(Math.max(0, Math.min(form.fields.size() - 1, table.getSelectedRow())));
  }

  private List<String> parametersOf(JobForm.Row row) {
    return service.distributions().stream()
        .filter(family -> family.name().equals(row.get("distribution")))
        .findFirst()
        .map(DistributionFamily::parameterNames)
        .orElse(List.of());
  }

  private void showEntries() {
    JobForm.Row row = selected();
    entries.clear();
    entries.text("Name", row.keys, "name", () -> row.key("name"));
    entries
        .choice(
            "Property",
            row.keys,
            "property",
            () -> row.key("property"),
            Stream.concat(
                    Stream.of(""),
                    Arrays.stream(MaterialProperty.values())
                        .filter(property -> property != MaterialProperty.OTHER)
                        .map(Keyword::keyword))
                .toList())
        .addItemListener(
            event -> {
              if (event.getStateChange() == ItemEvent.SELECTED
                  && !event.getItem().equals("")
                  && !materials.all().isEmpty()
                  && !row.get("relative").equals("true")) {
                SwingUtilities.invokeLater(() -> resetMean(row));
              }
            });
    List<String> before = parametersOf(row);
    entries
        .choice(
            "Distribution",
            row.keys,
            "distribution",
            () -> row.key("distribution"),
            service.distributions().stream().map(DistributionFamily::name).toList())
        .addActionListener(
            event ->
                SwingUtilities.invokeLater(
                    () -> {
                      row.keys
                          .keySet()
                          .removeIf(
                              key -> before.contains(key) && !parametersOf(row).contains(key));
                      showEntries();
                      edited();
                    }));
    JCheckBox relative =
        entries.add(
            "",
            new JCheckBox("As a factor", row.get("relative").equals("true")),
            "relative",
            () -> row.key("relative"));
    relative.setToolTipText(
        "The values multiply what each element's material has. The mean is then about 1.");
    relative.addActionListener(
        event -> {
          row.keys.put("relative", relative.isSelected() ? "true" : "");
          resetMean(row);
        });
    before.forEach(
        name ->
            entries.text(
                LABELS.getOrDefault(
                    name, name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)),
                row.keys,
                name,
                () -> row.key(name)));
    remove.setEnabled(form.fields.size() > 1);
  }

  /** Gives a field the mean that suits its property, or none if the materials do not tell. */
  private void resetMean(JobForm.Row row) {
    row.keys.computeIfPresent(
        "mean",
        (key, typed) ->
            row.get("relative").equals("true")
                ? "1"
                : MaterialProperty.named(row.get("property"))
                    .flatMap(materials::commonValue)
                    .orElse(""));
    row.keys.remove("std");
    showEntries();
    edited();
  }

  /** Adds the next of the usual properties that the materials have and no field sets. */
  private void addField() {
    Optional<MaterialProperty> next =
        NAMES.keySet().stream()
            .sorted()
            .filter(materials::allHave)
            .filter(
                property ->
                    form.fields.stream()
                        .noneMatch(
                            row ->
                                row.get("property").equals(property.keyword())
                                    || row.name().equals(NAMES.get(property))))
            .findFirst();
    Optional<String> mean = next.flatMap(materials::commonValue);
    form.addRow()
        .keys
        .putAll(
            Map.of(
                "name",
                next.map(NAMES::get).orElse("field" + form.fields.size()),
                "property",
                next.map(Keyword::keyword).orElse(""),
                "distribution",
                "lognormal",
                "mean",
                mean.orElse("1"),
                "cov",
                "0.1",
                "relative",
                next.isPresent() && mean.isEmpty() ? "true" : ""));
    select(form.fields.size() - 1);
  }

  private void removeSelected() {
    form.remove(selected());
    select(0);
  }

  private void select(int index) {
    rows.fireTableDataChanged();
    table.setRowSelectionInterval(index, index);
    table.scrollRectToVisible(table.getCellRect(index, 0, true));
    changed.run();
  }

  private void edited() {
    table.repaint();
    changed.run();
  }

  /** Shows the density of the selected field, if the job is valid. */
  void showDensity(Optional<FieldModel> model) {
    Optional<Field> field =
        model.stream()
            .flatMap(valid -> valid.fields().stream())
            .filter(each -> each.name().equals(selected().name()) && each.gradient().isEmpty())
            .findFirst();
    density.setPoints(
        field.map(each -> Curves.density(service.distribution(each.marginal()))).orElse(List.of()));
  }

  /** Shows an error, or none, and returns whether it is about the selected field's entries. */
  boolean show(Optional<InputException> problem) {
    return entries.show(problem);
  }

  private final class Rows extends AbstractTableModel {
    private static final List<String> COLUMNS =
        List.of("Name", "Property", "Distribution", "Parameters");

    @Override
    public int getRowCount() {
      return form.fields.size();
    }

    @Override
    public int getColumnCount() {
      return COLUMNS.size();
    }

    @Override
    public String getColumnName(int column) {
      return COLUMNS.get(column);
    }

    @Override
    public Object getValueAt(int index, int column) {
      JobForm.Row row = form.fields.get(index);
      return column < 3
          ? row.get(COLUMNS.get(column).toLowerCase(Locale.ROOT))
          : parametersOf(row).stream()
                  .filter(name -> !row.get(name).isBlank())
                  .map(name -> name + " " + row.get(name))
                  .collect(Collectors.joining(", "))
              + Stream.of("sets", "gradient", "measurements", "correlation")
                  .filter(row.keys::containsKey)
                  .map(key -> ", with " + key)
                  .collect(Collectors.joining());
    }
  }
}
