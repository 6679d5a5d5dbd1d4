package org.matfield.tests;

import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.io.File;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** A process that works the workbench with the mouse and keyboard, and prints what it sees. */
public final class WorkbenchUser {
  private final Robot robot = new Robot();

  private WorkbenchUser() throws Exception {
    robot.setAutoDelay(30);
    robot.setAutoWaitForIdle(true);
  }

  private static Stream<Component> all(Component part) {
    return Stream.concat(
        Stream.of(part),
        part instanceof Container whole
            ? Stream.of(whole.getComponents()).flatMap(WorkbenchUser::all)
            : Stream.empty());
  }

  private static <T> T onEventThread(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater).join();
  }

  /** Waits for a component to show. */
  private <T> T find(Class<T> type, Predicate<T> wanted) {
    for (int tries = 0; tries < 600; tries++) {
      Optional<T> found =
          onEventThread(
              () ->
                  Stream.of(Window.getWindows())
                      .flatMap(WorkbenchUser::all)
                      .filter(Component::isShowing)
                      .filter(type::isInstance)
                      .map(type::cast)
                      .filter(wanted)
                      .findFirst());
      if (found.isPresent()) {
        return found.get();
      }
      robot.delay(50);
    }
    throw new AssertionError("no such " + type.getSimpleName() + " appeared");
  }

  private void click(Component part) {
    Point corner = part.getLocationOnScreen();
    robot.mouseMove(corner.x + part.getWidth() / 2, corner.y + part.getHeight() / 2);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  private void click(String... texts) {
    for (String text : texts) {
      click(
          find(
              AbstractButton.class,
              button ->
                  button.isEnabled()
                      && button.getText() != null
                      && button.getText().startsWith(text)));
    }
  }

  private void type(String name, String text) {
    JTextField entry = find(JTextField.class, field -> name.equals(field.getName()));
    click(entry);
    find(JTextField.class, field -> field.equals(entry) && field.isFocusOwner());
    SwingUtilities.invokeLater(entry::selectAll);
    text.chars()
        .map(KeyEvent::getExtendedKeyCodeForChar)
        .forEach(
            key -> {
              // Waiting for idle with the key down would let it repeat.
              robot.setAutoWaitForIdle(false);
              robot.keyPress(key);
              robot.setAutoWaitForIdle(true);
              robot.keyRelease(key);
            });
  }

  private void choose(String file) {
    JFileChooser chooser = find(JFileChooser.class, any -> true);
    SwingUtilities.invokeLater(
        () -> {
          chooser.setSelectedFile(new File(file).getAbsoluteFile());
          chooser.approveSelection();
        });
  }

  private void show(String label) throws Exception {
    robot.waitForIdle();
    Component view =
        find(Component.class, part -> part.getClass().getSimpleName().equals("MeshView"));
    System.out.println(
        label + " " + view.getClass().getMethod("valueOf", int.class).invoke(view, 7));
  }

  private void work(Bundle dialog) throws Exception {
    find(JTree.class, tree -> tree.getRowCount() > 0);
    dialog.stop();
    find(JMenu.class, menu -> menu.getText().equals("Tools") && menu.getItemCount() == 0);
    dialog.start();
    click("Tools", "Assign random material field");
    type("cov", "-1");
    System.out.println(find(JTextArea.class, text -> text.getText().startsWith("cov:")).getText());
    type("cov", "0.25");
    type("correlation.length", "700 300");
    click("Add");
    type("coefficient", "0.5");
    click(find(JButton.class, button -> "Spinner.nextButton".equals(button.getName())));
    click("Save job");
    choose("saved.toml");
    click("Apply");
    find(JLabel.class, label -> String.valueOf(label.getText()).startsWith("Showing"));
    show("applied");
    click("File", "Export model");
    choose("exported");
    find(JLabel.class, label -> String.valueOf(label.getText()).startsWith("Wrote"));
    click("Edit", "Undo");
    show("undone");
    click("Edit", "Redo");
    show("redone");
    click("File", "Export picture");
    choose("view");
    find(JLabel.class, label -> String.valueOf(label.getText()).endsWith("view.png"));
    click("File", "Quit");
  }

  public static void main(String[] arguments) throws Exception {
    BundleContext context = Host.start("", "gui");
    Thread user =
        new Thread(
            () -> {
              try {
                // The workbench must be the first to open a window, as it is for a real user.
                Thread.sleep(1000);
                new WorkbenchUser()
                    .work(
                        Stream.of(context.getBundles())
                            .filter(bundle -> "org.matfield.ui".equals(bundle.getSymbolicName()))
                            .findFirst()
                            .orElseThrow());
              } catch (Exception | AssertionError e) {
                e.printStackTrace();
                System.exit(1);
              }
            });
    user.start();
    System.exit(Host.run(context, "gui", arguments[0]));
  }
}
