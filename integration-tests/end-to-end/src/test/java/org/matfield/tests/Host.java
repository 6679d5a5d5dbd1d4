package org.matfield.tests;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * A process that starts whichever framework is on its class path, with the distribution's bundles,
 * and runs a command line in it.
 */
public final class Host {
  private Host() {}

  /** The command that runs a main class of these tests on a framework's jar. */
  static String[] command(Path framework, Class<?> main, String... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dbundles=" + Programs.DISTRIBUTION.resolve("bundles"),
                "-cp",
                framework + File.pathSeparator + Path.of("target/test-classes").toAbsolutePath(),
                main.getName()),
            Stream.of(arguments))
        .toArray(String[]::new);
  }

  static BundleContext start(String... folders) throws Exception {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, "cache"));
    framework.start();
    List<Bundle> bundles = new ArrayList<>();
    for (String folder : folders) {
      for (File jar : new File(System.getProperty("bundles"), folder).listFiles(File::isFile)) {
        bundles.add(framework.getBundleContext().installBundle(jar.toURI().toString()));
      }
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    return framework.getBundleContext();
  }

  @SuppressWarnings("unchecked")
  static int run(BundleContext context, String... arguments) throws Exception {
    return ((ToIntFunction<String[]>)
            context.getService(
                context
                    .getServiceReferences(
                        ToIntFunction.class.getName(), "(matfield.command.line=true)")[0]))
        .applyAsInt(arguments);
  }

  public static void main(String[] arguments) throws Exception {
    System.exit(run(start("", "gui"), arguments));
  }
}
