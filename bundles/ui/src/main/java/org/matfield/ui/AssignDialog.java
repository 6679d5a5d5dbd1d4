package org.matfield.ui;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSpinner;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.SpinnerNumberModel;
import javax.swing.Timer;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import javax.swing.text.DefaultFormatter;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.host.HostModel;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobDraft;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshSource;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Material;
import org.matfield.api.model.Sampling;
import org.matfield.graphics.Labels;
import org.matfield.io.WholeFiles;
import org.matfield.swing.Background;
import org.matfield.swing.Dialogs;
import org.matfield.swing.Look;
import org.matfield.swing.MeshView;

/**
 * The dialog. Each edit is checked at once, and previewed after a pause. It lives on the event
 * thread.
 */
final class AssignDialog {
  private static final int PAUSE_MILLISECONDS = 350;
  private static final int USUAL_SAMPLES = 20;

  private final HostModel host;
  private final Mesh mesh;
  private final JobService jobs;
  private final RandomFieldService service;
  private final JDialog window;
  private final Dialogs dialogs;
  private final Background background;
  private final Timer pause = new Timer(PAUSE_MILLISECONDS, event -> compute());
  private final JScrollPane formHolder = new JScrollPane();
  private final JLabel elements = Look.plain(new JLabel(" "));
  private final MeshView view = new MeshView();
  private final SpinnerNumberModel number = new SpinnerNumberModel(1, 1, 1, 1);
  private final JLabel ofSamples = new JLabel();
  private final JTextArea status = Look.paragraph();
  private final JButton again = Look.button("Preview", this::compute);
  private final JButton save = Look.button("Save job\u2026", this::save);
  private final JButton apply = Look.button("Apply", this::apply);
  private UsedMaterials materials = new UsedMaterials(List.of());

  private Optional<FormPanel> panel = Optional.empty();
  private Optional<Job> job = Optional.empty();
  private Optional<Preview> preview = Optional.empty();

  /** Lays out the dialog, which tells a listener when it closes. */
  AssignDialog(
      String title,
      HostModel host,
      JobService jobs,
      RandomFieldService service,
      Consumer<AssignDialog> closed) {
    this.host = host;
    this.jobs = jobs;
    this.service = service;
    mesh = host.mesh();
    background = new Background(host.execution());
    window =
        new JDialog(KeyboardFocusManager.getCurrentKeyboardFocusManager().getActiveWindow(), title);
    dialogs = new Dialogs(window);
    host.file().ifPresent(dialogs::startBeside);
    pause.setRepeats(false);
    number.addChangeListener(event -> changed());
    window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            stopWork();
            closed.accept(AssignDialog.this);
          }
        });
    window
        .getRootPane()
        .registerKeyboardAction(
            event -> close(),
            KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    window.getRootPane().setDefaultButton(apply);
    layOut();
  }

  private void layOut() {
    formHolder.setBorder(BorderFactory.createEmptyBorder());
    formHolder.setPreferredSize(new Dimension(620, 600));
    view.setPreferredSize(new Dimension(440, 380));
    view.setPlaceholder("No preview yet");
    JSpinner stepper = new JSpinner(number);
    stepper.setName("sample");
    ((DefaultFormatter)
            ((JSpinner.DefaultEditor) stepper.getEditor()).getTextField().getFormatter())
        .setCommitsOnValidEdit(true);
    stepper.setPreferredSize(new Dimension(80, stepper.getPreferredSize().height));
    again.setVisible(false);
    JScrollPane notes = new JScrollPane(status);
    notes.setBorder(BorderFactory.createEmptyBorder());
    notes.setPreferredSize(new Dimension(440, 110));
    JPanel below = new JPanel(new BorderLayout(0, 4));
    below.add(Look.row(new JLabel("Sample"), stepper, ofSamples, again), BorderLayout.PAGE_START);
    below.add(notes);
    JPanel right = new JPanel(new BorderLayout(0, 6));
    right.setBorder(BorderFactory.createEmptyBorder(12, 0, 0, 12));
    right.add(elements, BorderLayout.PAGE_START);
    right.add(view);
    right.add(below, BorderLayout.PAGE_END);
    JPanel buttons = new JPanel(new BorderLayout());
    buttons.setBorder(BorderFactory.createEmptyBorder(4, 6, 8, 6));
    buttons.add(Look.row(Look.button("Load job\u2026", this::load), save), BorderLayout.LINE_START);
    buttons.add(background.component());
    buttons.add(Look.row(apply, Look.button("Close", this::close)), BorderLayout.LINE_END);
    window.add(formHolder, BorderLayout.LINE_START);
    window.add(right);
    window.add(buttons, BorderLayout.PAGE_END);
    window.pack();
    window.setLocationRelativeTo(window.getOwner());
  }

  /**
   * Shows the dialog with the host's job if that is for the selection, or else with one that fits.
   */
  void open() {
    List<String> selection = host.selection();
    List<Material> all = host.materials();
    Optional<Job> earlier =
        host.job().filter(last -> names(Preview.setsOf(last)).equals(names(selection)));
    int sample = earlier.isPresent() ? host.sample() : 1;
    MeshSource source = new MeshSource.FromFile(host.file().orElse(Path.of("mesh")), selection);
    apply.setEnabled(false);
    save.setEnabled(false);
    window.setVisible(true);
    background.start(
        execution ->
            earlier.orElseGet(
                () ->
                    Job.of(
                        source,
                        jobs.suggest(mesh.select(selection), all),
                        Sampling.mirrored(USUAL_SAMPLES, 1))),
        start -> {
          show(start, selection);
          number.setValue(sample);
        },
        this::failed);
  }

  private static Set<String> names(List<String> sets) {
    return sets.stream().map(set -> set.toUpperCase(Locale.ROOT)).collect(Collectors.toSet());
  }

  void close() {
    stopWork();
    window.dispose();
  }

  private void stopWork() {
    pause.stop();
    background.cancel();
  }

  /** Shows a job, on the host's mesh whichever it names. */
  private void show(Job start, List<String> sets) {
    materials = UsedMaterials.of(host.materials(), mesh, sets);
    JobDraft draft = jobs.draftOf(start);
    if (!(mesh instanceof Grid && start.mesh() instanceof MeshSource.FromGrid)) {
      draft
          .remove("mesh.grid")
          .remove("mesh.sets")
          .set("mesh.file", host.file().orElse(Path.of("mesh")).toAbsolutePath());
      if (!sets.isEmpty()) {
        draft.set("mesh.sets", sets);
      }
    }
    panel =
        Optional.of(
            new FormPanel(new JobForm(draft), service, materials, this::changed, this::showField));
    formHolder.setViewportView(panel.get());
    changed();
  }

  private void changed() {
    if (panel.isEmpty()) {
      return;
    }
    stopWork();
    apply.setEnabled(false);
    again.setVisible(false);
    panel.ifPresent(FormPanel::refreshCrosses);
    try {
      job = Optional.empty();
      Job checked = panel.orElseThrow().form.job();
      service.check(checked.model());
      job = Optional.of(checked);
      number.setMaximum(checked.sampling().samples());
      number.setValue(Math.min(number.getNumber().intValue(), checked.sampling().samples()));
      ofSamples.setText("of " + Labels.count(checked.sampling().samples()));
      panel.ifPresent(entries -> entries.show(Optional.empty()));
      say("Updating the preview\u2026", false);
      pause.restart();
    } catch (InputException e) {
      failed(e);
    }
    save.setEnabled(job.isPresent());
    panel.ifPresent(entries -> entries.showCurves(job.map(Job::model)));
  }

  private void compute() {
    Optional<Preview> last = preview;
    UsedMaterials used = materials;
    int sample = number.getNumber().intValue();
    again.setVisible(false);
    job.ifPresent(
        valid ->
            background.start(
                execution -> Preview.of(valid, sample, mesh, used, last, jobs, service, execution),
                this::showPreview,
                this::failed));
  }

  private void showPreview(Preview next) {
    if (preview.filter(last -> last.scene().equals(next.scene())).isEmpty()) {
      view.setScene(next.scene());
    }
    preview = Optional.of(next);
    List<String> sets = Preview.setsOf(next.job());
    elements.setText(
        Labels.count(next.scene().mesh().size(), "element")
            + (sets.isEmpty() ? "" : " of " + String.join(", ", sets)));
    say(next.accuracy(), false);
    apply.setEnabled(true);
    showField();
  }

  private void showField() {
    panel.ifPresent(
        entries -> {
          String name = entries.fields.selected().name();
          entries.showCurves(job.map(Job::model));
          preview
              .filter(
                  shown ->
                      shown.field().model().fields().stream()
                          .anyMatch(field -> field.name().equals(name)))
              .ifPresent(shown -> view.setValues(name, shown.sample().values(name)));
          if (job.isEmpty()) {
            changed();
          }
        });
  }

  private void failed(Throwable failure) {
    if (failure instanceof CancellationException) {
      say("Cancelled.", false);
      again.setVisible(job.isPresent());
    } else {
      boolean beside =
          failure instanceof InputException wrong
              && panel.filter(entries -> entries.show(Optional.of(wrong))).isPresent();
      say(beside ? "Correct the marked entry." : Dialogs.words(failure), true);
    }
  }

  private void say(String text, boolean error) {
    status.setForeground(error ? Look.ERROR : UIManager.getColor("Label.foreground"));
    status.setText(text);
    status.setCaretPosition(0);
  }

  private void apply() {
    preview.ifPresent(
        shown -> host.apply(new PropertyChange(shown.job(), shown.scene().mesh(), shown.sample())));
    close();
  }

  private void load() {
    dialogs
        .open("Load a job")
        .ifPresent(
            file -> {
              try {
                Job loaded = jobs.read(file, List.of());
                show(
                    loaded,
                    Preview.setsOf(loaded).isEmpty() ? host.selection() : Preview.setsOf(loaded));
              } catch (InputException e) {
                dialogs.error(e);
              }
            });
  }

  private void save() {
    job.ifPresent(
        valid ->
            dialogs
                .save("Save the job", "job.toml")
                .ifPresent(
                    file -> {
                      try {
                        WholeFiles.write(
                            file,
                            jobs.toToml(valid, requireNonNull(file.toAbsolutePath().getParent())));
                        say(
                            "Saved "
                                + file.getFileName()
                                + ". "
                                + (host.file().isEmpty()
                                        && valid.mesh() instanceof MeshSource.FromFile
                                    ? "Export the mesh, and put its name in the job's mesh.file."
                                        + " Then "
                                    : "")
                                + "matfield assign gives these values as sample "
                                + number.getNumber()
                                + ".",
                            false);
                      } catch (IOException e) {
                        dialogs.error(e);
                      }
                    }));
  }
}
