package org.matfield.workbench;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.swing.BorderFactory;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;
import org.matfield.api.Execution;
import org.matfield.api.host.HostAction;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshService;
import org.matfield.api.job.MeshSource;
import org.matfield.graphics.Camera;
import org.matfield.graphics.Labels;
import org.matfield.io.WholeFiles;
import org.matfield.swing.Background;
import org.matfield.swing.Dialogs;
import org.matfield.swing.Look;

/** The workbench's window and its commands. It lives on the event thread. */
final class MainWindow {
  private static final String TITLE = "matfield";

  /** With more elements, their borders would hide the colours. */
  private static final int MOST_OUTLINED = 100_000;

  private final MeshService meshes;
  private final JobService jobs;
  private final JFrame frame = new JFrame(TITLE);
  private final Dialogs dialogs = new Dialogs(frame);
  private final Execution resources;
  private final Background background;
  private final SetTree tree = new SetTree();
  private final Viewer viewer;
  private final JLabel status = Look.plain(new JLabel(" "));
  private final JLabel pointer = Look.plain(new JLabel(" "));
  private final JMenu tools = new JMenu("Tools");
  private final JMenuItem exportModel =
      item("Export model\u2026", KeyEvent.VK_E, this::exportModel);
  private final JMenuItem exportPicture =
      item("Export picture\u2026", KeyEvent.VK_P, this::exportPicture);
  private final JMenuItem undo = item("Undo", KeyEvent.VK_Z, () -> edit(OpenModel::undo));
  private final JMenuItem redo = item("Redo", KeyEvent.VK_Y, () -> edit(OpenModel::redo));
  private final JCheckBoxMenuItem edges = new JCheckBoxMenuItem("Element borders", true);
  private List<HostAction> actions = List.of();
  private Optional<OpenModel> document = Optional.empty();

  /** Shows the window, which tells a listener when it closes. */
  MainWindow(MeshService meshes, JobService jobs, Execution resources, Runnable closed) {
    this.meshes = meshes;
    this.jobs = jobs;
    this.resources = resources;
    background = new Background(resources);
    viewer = new Viewer(resources, pointer::setText);
    tree.addTreeSelectionListener(event -> viewer.select(tree.selectedSets()));
    edges.addItemListener(event -> viewer.view.setEdges(edges.isSelected()));
    JScrollPane left = new JScrollPane(tree);
    left.setBorder(BorderFactory.createEmptyBorder());
    JSplitPane split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, left, viewer);
    split.setDividerLocation(230);
    JPanel bottom = new JPanel(new BorderLayout(12, 0));
    bottom.setBorder(BorderFactory.createEmptyBorder(0, 10, 0, 10));
    bottom.setPreferredSize(new Dimension(0, 32));
    bottom.add(background.component(), BorderLayout.LINE_START);
    bottom.add(status);
    bottom.add(pointer, BorderLayout.LINE_END);
    frame.setJMenuBar(menus());
    frame.add(split);
    frame.add(bottom, BorderLayout.PAGE_END);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            quit();
          }

          @Override
          public void windowClosed(WindowEvent event) {
            background.cancel();
            viewer.stop();
            closed.run();
          }
        });
    frame.setSize(1160, 760);
    frame.setLocationRelativeTo(null);
    refresh();
    frame.setVisible(true);
  }

  private static JMenuItem item(String text, int key, Runnable action) {
    JMenuItem item = Look.plain(new JMenuItem());
    item.setText(text);
    item.addActionListener(event -> action.run());
    if (key != KeyEvent.VK_UNDEFINED) {
      item.setAccelerator(
          KeyStroke.getKeyStroke(key, Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx()));
    }
    return item;
  }

  private JMenuBar menus() {
    JMenuBar bar = new JMenuBar();
    BiConsumer<JMenu, List<JMenuItem>> add =
        (menu, items) -> {
          menu.setMnemonic(menu.getText().charAt(0));
          items.forEach(bar.add(menu)::add);
        };
    add.accept(
        new JMenu("File"),
        List.of(
            item(
                "Open\u2026",
                KeyEvent.VK_O,
                () ->
                    dialogs
                        .open("Open a mesh or a job")
                        .filter(file -> mayLeave())
                        .ifPresent(this::open)),
            exportModel,
            exportPicture,
            item("Quit", KeyEvent.VK_Q, this::quit)));
    add.accept(new JMenu("Edit"), List.of(undo, redo));
    add.accept(
        new JMenu("View"),
        List.of(
            item("Fit", KeyEvent.VK_0, viewer.view::fit),
            looking("Along x", KeyEvent.VK_1, 90, 0),
            looking("Along y", KeyEvent.VK_2, 0, 0),
            looking("Along z", KeyEvent.VK_3, 0, 90),
            looking("From a corner", KeyEvent.VK_4, 35, 25),
            edges));
    add.accept(tools, List.of());
    return bar;
  }

  private JMenuItem looking(String text, int key, double azimuth, double elevation) {
    return item(text, key, () -> viewer.view.look(new Camera(azimuth, elevation, 1, 0, 0)));
  }

  void setActions(List<HostAction> present) {
    actions = present;
    refresh();
  }

  private void refresh() {
    Optional<PropertyChange> current = document.flatMap(OpenModel::current);
    Optional<PropertyChange> next = document.flatMap(OpenModel::next);
    undo.setText("Undo" + current.map(change -> " " + change.description()).orElse(""));
    redo.setText("Redo" + next.map(change -> " " + change.description()).orElse(""));
    undo.setEnabled(current.isPresent());
    redo.setEnabled(next.isPresent());
    exportModel.setEnabled(current.isPresent());
    exportPicture.setEnabled(document.isPresent());
    tools.removeAll();
    tools.setEnabled(!actions.isEmpty());
    actions.forEach(
        action ->
            tools
                .add(item(action.label(), KeyEvent.VK_UNDEFINED, () -> start(action)))
                .setEnabled(document.isPresent()));
  }

  private void start(HostAction action) {
    document.ifPresent(
        open ->
            action.start(
                open.hosted(
                    tree.selectedSets(),
                    resources,
                    change -> {
                      boolean replaces = open.current().isPresent();
                      open.apply(change);
                      edit(shown -> {});
                      if (replaces) {
                        status.setText(status.getText() + " It replaces the earlier assignment.");
                      }
                    })));
  }

  private void edit(Consumer<OpenModel> step) {
    document.ifPresent(
        open -> {
          step.accept(open);
          viewer.showChange();
          status.setText(
              open.current()
                  .map(
                      change ->
                          "Showing "
                              + change.description()
                              + ", on "
                              + Labels.count(change.elements().size(), "element")
                              + ".")
                  .orElse(
                      "Select sets, or none for the whole model, and choose a tool. Drag to rotate,"
                          + " Shift-drag to move, scroll to zoom."));
        });
    refresh();
  }

  void open(Path file) {
    dialogs.startBeside(file);
    background.start(
        execution -> OpenModel.open(file, meshes, jobs, execution),
        opened -> {
          // An action's window is about the model that was open.
          List.of(frame.getOwnedWindows()).forEach(Window::dispose);
          document = Optional.of(opened);
          tree.clearSelection();
          frame.setTitle(opened.name + " \u2013 " + TITLE);
          edges.setSelected(opened.scene.mesh().size() <= MOST_OUTLINED);
          viewer.show(opened);
          tree.show(opened);
          opened
              .current()
              .map(change -> change.job().mesh())
              .filter(MeshSource.FromFile.class::isInstance)
              .ifPresent(source -> tree.select(((MeshSource.FromFile) source).sets()));
          edit(open -> {});
          opened.notes.stream().findFirst().ifPresent(status::setText);
        },
        this::failed);
  }

  private void failed(Throwable failure) {
    if (failure instanceof CancellationException) {
      status.setText("Cancelled.");
    } else {
      dialogs.error(failure);
    }
  }

  private void exportModel() {
    OpenModel open = document.orElseThrow();
    PropertyChange change = open.current().orElseThrow();
    Optional<Path> folder =
        dialogs
            .folder("Export to a folder", open.name.replaceFirst("\\..*", "") + ".out")
            .filter(this::mayFill);
    if (folder.isPresent()) {
      open.kept = Optional.empty();
      background.start(
          execution -> SampleExport.write(change, folder.get(), jobs, execution),
          words -> {
            open.kept = Optional.of(change);
            status.setText(words);
          },
          this::failed);
    }
  }

  private boolean mayFill(Path folder) {
    return Objects.requireNonNullElse(folder.toFile().list(), new String[0]).length == 0
        || dialogs.confirm(
            "Export",
            folder.getFileName()
                + " is not empty. Delete whatever matfield wrote there before, other samples too,"
                + " and export this one?");
  }

  /** Whether nothing would be lost with the open model, or the user agrees. */
  private boolean mayLeave() {
    return document
            .filter(open -> open.current().isPresent() && !open.current().equals(open.kept))
            .isEmpty()
        || dialogs.confirm(TITLE, "The assignment has not been exported. Discard it?");
  }

  private void quit() {
    if (mayLeave()) {
      close();
    }
  }

  private void exportPicture() {
    dialogs
        .save("Export a picture", "field.png")
        .ifPresent(
            file -> {
              try {
                ByteArrayOutputStream png = new ByteArrayOutputStream();
                ImageIO.write(viewer.view.picture(), "png", png);
                WholeFiles.write(file, png.toByteArray());
                status.setText("Wrote " + file);
              } catch (IOException e) {
                dialogs.error(e);
              }
            });
  }

  void close() {
    frame.dispose();
  }
}
