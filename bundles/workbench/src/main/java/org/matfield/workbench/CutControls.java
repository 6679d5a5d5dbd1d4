package org.matfield.workbench;

import java.awt.FlowLayout;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.matfield.swing.Scene;

/** A plane across one axis, beyond which elements are hidden. */
@SuppressWarnings("serial") // Never serialised.
final class CutControls extends JPanel {
  private static final int STEPS = 500;

  private final JComboBox<String> axis = new JComboBox<>(new String[] {"none", "x", "y", "z"});
  private final JSlider position = new JSlider(0, STEPS);
  private final JCheckBox flipped = new JCheckBox("Other side");

  CutControls(Runnable changed) {
    super(new FlowLayout(FlowLayout.LEADING, 6, 0));
    axis.setName("cut");
    Stream.of(new JLabel("Cut"), axis, position, flipped).forEach(this::add);
    enableControls();
    axis.addActionListener(
        event -> {
          enableControls();
          changed.run();
        });
    position.addChangeListener(event -> changed.run());
    flipped.addActionListener(event -> changed.run());
  }

  private void enableControls() {
    position.setEnabled(axis.getSelectedIndex() > 0);
    flipped.setEnabled(axis.getSelectedIndex() > 0);
  }

  void reset() {
    axis.setSelectedIndex(0);
  }

  /**
   * The elements that the plane leaves as it stands now. At first the side that faces the usual
   * view goes.
   */
  IntPredicate kept(Scene scene) {
    int across = axis.getSelectedIndex() - 1;
    if (across < 0) {
      return element -> true;
    }
    double plane =
        scene.bounds().min(across) + scene.bounds().extent(across) * position.getValue() / STEPS;
    boolean below = flipped.isSelected() == (across == 1);
    return element -> (scene.mesh().centroid(element, across) <= plane) == below;
  }
}
