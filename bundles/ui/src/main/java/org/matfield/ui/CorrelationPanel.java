package org.matfield.ui;

import java.awt.BorderLayout;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.FieldModel;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.CorrelationFunction;

/** The correlation model's entries and its curve. */
@SuppressWarnings("serial") // Never serialised.
final class CorrelationPanel extends JPanel {
  private static final String MODEL = "correlation.model";
  private static final int POINTS = 90;

  private final JobForm form;
  private final RandomFieldService service;
  private final Runnable changed;
  private final EntryBlock entries;
  private final CurveView curve = new CurveView("correlation by distance");

  CorrelationPanel(JobForm form, RandomFieldService service, Runnable changed) {
    super(new BorderLayout(12, 0));
    this.form = form;
    this.service = service;
    this.changed = changed;
    entries = new EntryBlock(1, changed);
    add(FormPanel.atTop(entries));
    add(curve, BorderLayout.LINE_END);
    showEntries();
  }

  private Optional<CorrelationFamily> family() {
    return service.correlationModels().stream()
        .filter(family -> family.name().equals(form.common.get(MODEL)))
        .findFirst();
  }

  private List<String> parameterKeys() {
    return family().stream()
        .flatMap(family -> family.parameterNames().stream())
        .map(name -> "correlation." + name)
        .toList();
  }

  private void showEntries() {
    entries.clear();
    List<String> before = parameterKeys();
    entries
        .choice(
            "Model",
            form.common,
            MODEL,
            () -> MODEL,
            service.correlationModels().stream().map(CorrelationFamily::name).toList())
        .addActionListener(
            event ->
                SwingUtilities.invokeLater(
                    () -> {
                      form.common.putIfAbsent(MODEL, service.correlationModels().get(0).name());
                      form.common
                          .keySet()
                          .removeIf(key -> before.contains(key) && !parameterKeys().contains(key));
                      showEntries();
                      changed.run();
                    }));
    String length =
        form.common.containsKey("correlation.scale_of_fluctuation")
            ? "correlation.scale_of_fluctuation"
            : "correlation.length";
    entries
        .text(
            length.endsWith("length") ? "Length" : "Scale of fluctuation",
            form.common,
            length,
            () -> length)
        .setToolTipText(
            "In the mesh's units. One number, or one for each axis with blanks between.");
    before.forEach(
        key ->
            entries.text(
                key.substring(12, 13).toUpperCase(Locale.ROOT) + key.substring(13),
                form.common,
                key,
                () -> key));
  }

  /** Shows the correlation along the first axis that has a finite length, if the job is valid. */
  void showCurve(Optional<FieldModel> model) {
    curve.setPoints(
        model
            .flatMap(FieldModel::correlation)
            .flatMap(
                given ->
                    family()
                        .flatMap(
                            family ->
                                given.lengths().stream()
                                    .filter(Double::isFinite)
                                    .findFirst()
                                    .map(
                                        first -> {
                                          CorrelationFunction function =
                                              family.create(given.parameters());
                                          double length =
                                              given.measure() == Correlation.Measure.LENGTH
                                                  ? first
                                                  : first / function.scaleOfFluctuation();
                                          return IntStream.rangeClosed(0, POINTS)
                                              .mapToObj(
                                                  i ->
                                                      new double[] {
                                                        3.0 * i / POINTS * length,
                                                        (i == 0 ? 1 : 1 - given.nugget())
                                                            * function.at(3.0 * i / POINTS, 0, 0)
                                                      })
                                              .toList();
                                        })))
            .orElse(List.of()));
  }

  boolean show(Optional<InputException> problem) {
    return entries.show(problem);
  }
}
