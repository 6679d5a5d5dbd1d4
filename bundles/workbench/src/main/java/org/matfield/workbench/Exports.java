package org.matfield.workbench;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.Remedy;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.job.JobService;
import org.matfield.io.WholeFiles;
import org.matfield.swing.Background;
import org.matfield.swing.Dialogs;

/** The Export commands. Their work goes on whatever else the window is asked to do. */
final class Exports {
  final Background background;
  private final JobService jobs;
  private final Dialogs dialogs;
  private final Consumer<String> said;
  private final Consumer<Throwable> failed;

  Exports(
      JobService jobs,
      Execution resources,
      Dialogs dialogs,
      Consumer<String> said,
      Consumer<Throwable> failed) {
    this.jobs = jobs;
    this.dialogs = dialogs;
    this.said = said;
    this.failed = failed;
    background = new Background(resources);
  }

  /** Asks for a folder, and writes the sample shown or all. */
  void model(OpenModel open, boolean all) {
    if (background.isBusy()) {
      dialogs.inform("Export", "An export is under way. Wait for it, or cancel it.");
    } else {
      dialogs
          .folder("Export to a folder", open.stem() + "-export.out")
          .ifPresent(folder -> write(open, all, folder, false));
    }
  }

  /** Samples of one job share a folder. Anything else in it is replaced only after asking. */
  private void write(OpenModel open, boolean all, Path folder, boolean force) {
    PropertyChange change = open.current().orElseThrow();
    background.start(
        execution -> SampleExport.write(change, all, folder, force, jobs, execution),
        words -> {
          open.kept = Optional.of(change.job());
          said.accept(words);
        },
        failure -> {
          if (force
              || !(failure instanceof InputException wrong
                  && wrong.remedies().contains(Remedy.FORCE))) {
            failed.accept(failure);
          } else if (dialogs.confirm(
              "Export",
              folder.getFileName()
                  + " holds other files. Delete whatever matfield wrote there before, and"
                  + " export?")) {
            write(open, all, folder, true);
          }
        });
  }

  void picture(BufferedImage picture) {
    dialogs
        .save("Export a picture", "field.png")
        .ifPresent(
            file -> {
              try {
                ByteArrayOutputStream png = new ByteArrayOutputStream();
                ImageIO.write(picture, "png", png);
                WholeFiles.write(file, png.toByteArray());
                said.accept("Wrote " + file);
              } catch (IOException e) {
                dialogs.error(e);
              }
            });
  }
}
