package org.matfield.swing;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Window;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.UIManager;

/** The look of matfield's windows. */
public final class Look {
  /** Of curves and of selected elements. */
  public static final Color ACCENT = new Color(0x2c728e);

  /** Of errors. */
  public static final Color ERROR = new Color(0xc62828);

  private Look() {}

  /**
   * Installs FlatLaf, unless a host has Swing windows or a look of its own, which a plug-in must
   * leave alone. Call it on the event thread.
   */
  public static void install() {
    if (Window.getWindows().length > 0 || !UIManager.getLookAndFeel().getID().equals("Metal")) {
      return;
    }
    System.setProperty("flatlaf.useNativeLibrary", "false");
    System.setProperty("flatlaf.useWindowDecorations", "false");
    UIManager.put("ClassLoader", FlatLightLaf.class.getClassLoader());
    FlatLightLaf.setup();
  }

  /** Keeps a label or cell from taking a user's text for HTML. Call it before the text is set. */
  public static <T extends JComponent> T plain(T component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  /** Text of any length that wraps, and looks like a label. */
  public static JTextArea paragraph() {
    JTextArea text = new JTextArea();
    text.setEditable(false);
    text.setFocusable(false);
    text.setOpaque(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setBorder(BorderFactory.createEmptyBorder());
    text.setFont(UIManager.getFont("Label.font"));
    return text;
  }

  /** A button. */
  public static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(event -> action.run());
    return button;
  }

  /** Some components from left to right. */
  public static JPanel row(JComponent... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEADING, 6, 3));
    Stream.of(parts).forEach(row::add);
    return row;
  }

  /** Prepares to draw smooth lines and text. */
  public static Graphics2D smooth(Graphics graphics) {
    Graphics2D smooth = (Graphics2D) graphics;
    smooth.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    smooth.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    return smooth;
  }
}
