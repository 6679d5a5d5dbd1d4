package org.matfield.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToIntBiFunction;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that hand over to a bundle of their own, which the launcher loads only for them. */
final class FrontEnds {
  private final Map<String, ToIntBiFunction<List<String>, Execution>> services;
  private final CommonOptions options;

  FrontEnds(Map<String, ToIntBiFunction<List<String>, Execution>> services, CommonOptions options) {
    this.services = services;
    this.options = options;
  }

  int run(String name, List<String> arguments) {
    if (!options.overrides.isEmpty()) {
      throw InputException.atKey(
          "--set", "changes a job file, and " + name + " takes none that way. Remove the option.");
    }
    ToIntBiFunction<List<String>, Execution> service = services.get(name);
    if (service == null) {
      throw InputException.atKey(
          name,
          "needs the folder bundles/"
              + name
              + " of the distribution, which is missing or incomplete. Unpack the distribution"
              + " again.");
    }
    return service.applyAsInt(arguments, options.execution(Progress.NONE));
  }

  @Command(
      name = "shell",
      sortOptions = false,
      description = "Runs a Gogo script, or opens a shell with the matfield commands.",
      footer = "%nExample:%n  matfield shell loop.gogo%n%nIn the shell, help lists the commands.")
  final class Shell implements Callable<Integer> {
    @Parameters(
        paramLabel = "SCRIPT",
        description = "The script, then any arguments, which it sees as $arg1 and so on.")
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
      return run("shell", arguments);
    }
  }

  @Command(
      name = "gui",
      sortOptions = false,
      description = "Opens the workbench, to see a mesh and assign fields to it.",
      footer = "%nExample:%n  matfield gui model.inp")
  final class Gui implements Callable<Integer> {
    @Parameters(
        arity = "0..1",
        paramLabel = "FILE",
        description = "A mesh, a job that ends in .toml, or an output folder.")
    List<String> file = new ArrayList<>();

    @Override
    public Integer call() {
      return run("gui", file);
    }
  }
}
