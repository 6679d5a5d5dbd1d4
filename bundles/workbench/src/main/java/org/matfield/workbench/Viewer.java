package org.matfield.workbench;

import java.awt.BorderLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.matfield.api.Execution;
import org.matfield.api.model.Field;
import org.matfield.graphics.Labels;
import org.matfield.swing.Background;
import org.matfield.swing.Dialogs;
import org.matfield.swing.Look;
import org.matfield.swing.MeshView;

/** The view of the open model, with the controls for which field it shows and where it is cut. */
@SuppressWarnings("serial") // Never serialised.
final class Viewer extends JPanel {
  final MeshView view = new MeshView();
  private final JComboBox<String> field = new JComboBox<>();
  private final CutControls cut = new CutControls(this::reshape);
  private final Background reshaping;
  private Optional<OpenModel> document = Optional.empty();
  private BitSet selected = new BitSet();

  /** Makes a viewer that words what is under the pointer to a listener. */
  Viewer(Execution resources, Consumer<String> pointed) {
    super(new BorderLayout());
    reshaping = new Background(resources);
    view.setPlaceholder("Open a mesh or a job from the File menu.");
    view.setEdges(true);
    view.onPointer(
        element ->
            pointed.accept(
                document
                    .filter(open -> element >= 0)
                    .map(
                        open ->
                            "Element "
                                + open.scene.mesh().label(element)
                                + (Double.isNaN(view.valueOf(element))
                                    ? ""
                                    : ":  "
                                        + field.getSelectedItem()
                                        + " = "
                                        + Labels.number(view.valueOf(element), 7)))
                    .orElse(" ")));
    field.setName("field");
    field.setEnabled(false);
    field.addActionListener(event -> showField());
    add(Look.row(new JLabel("Field"), field, cut), BorderLayout.PAGE_START);
    add(view);
  }

  void show(OpenModel opened) {
    document = Optional.empty();
    reshaping.cancel();
    cut.reset();
    selected = new BitSet();
    document = Optional.of(opened);
    view.setSelected(element -> false);
    view.setScene(opened.scene);
    showChange();
  }

  /** Offers the fields of the change in force. */
  void showChange() {
    Object before = field.getSelectedItem();
    field.setModel(
        new DefaultComboBoxModel<>(
            document.flatMap(OpenModel::current).stream()
                .flatMap(change -> change.fields().stream())
                .map(Field::name)
                .toArray(String[]::new)));
    field.setEnabled(field.getItemCount() > 0);
    if (before != null) {
      field.setSelectedItem(before);
    }
    showField();
  }

  private void showField() {
    String name = String.valueOf(field.getSelectedItem());
    document.ifPresent(
        open ->
            open.current()
                .ifPresentOrElse(
                    change -> view.setValues(name, change.spread(name, open.scene.mesh().size())),
                    view::clearValues));
  }

  void select(List<String> sets) {
    BitSet elements = new BitSet();
    document.ifPresent(
        open ->
            sets.forEach(set -> Arrays.stream(open.scene.mesh().set(set)).forEach(elements::set)));
    selected = elements;
    view.setSelected(elements::get);
    reshape();
  }

  private void reshape() {
    document.ifPresent(
        open -> {
          IntPredicate kept = cut.kept(open.scene);
          BitSet lower = selected;
          reshaping.start(
              execution -> open.scene.skin(kept, lower::get),
              view::setSkin,
              new Dialogs(this)::error);
        });
  }

  void stop() {
    reshaping.cancel();
  }
}
