package org.matfield.launcher;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** The main class. The system property {@code matfield.home} names the distribution's folder. */
public final class Launcher {
  /** How long an interrupted command gets to remove its unfinished files. */
  private static final int GRACE_SECONDS = 5;

  private static final String VECTOR_API = "jdk.incubator.vector";

  private Launcher() {}

  /** Runs a command line and exits with its status. */
  public static void main(String[] arguments) {
    // Felix cannot start in a locale whose digits are not Latin ones.
    Locale.setDefault(
        Locale.Category.FORMAT,
        new Locale.Builder()
            .setLanguage(Locale.getDefault().getLanguage())
            .setUnicodeLocaleKeyword("nu", "latn")
            .build());
    // The default way starts a helper program for each solver, which doubles the cost. Java 25
    // warns of this one.
    if (System.getProperty("os.name", "").equals("Linux") && Runtime.version().feature() < 25) {
      System.getProperties().putIfAbsent("jdk.lang.Process.launchMechanism", "VFORK");
    }
    Thread main = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(main, ended)));
    int status = 1;
    try {
      status = run(Path.of(System.getProperty("matfield.home", ".")), arguments);
    } catch (IOException | BundleException | InvalidSyntaxException e) {
      System.err.println("error: matfield could not start: " + e.getMessage());
    } finally {
      ended.countDown();
    }
    System.exit(status);
  }

  private static void interrupt(Thread main, CountDownLatch ended) {
    try {
      if (ended.getCount() > 0) {
        main.interrupt();
        ended.await(GRACE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static int run(Path home, String[] arguments)
      throws IOException, BundleException, InvalidSyntaxException {
    CompletableFuture<Void> vectorApi = CompletableFuture.runAsync(Launcher::loadVectorApi);
    // Each run has a bundle cache of its own, so that any number can run at once.
    Path cache = Files.createTempDirectory("matfield-");
    try {
      Map<String, String> settings =
          Map.of(
              Constants.FRAMEWORK_STORAGE,
              cache.toString(),
              Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
              VECTOR_API,
              "gosh.args",
              "--nointeractive --noshutdown",
              "felix.cache.locking",
              "false",
              "felix.service.urlhandlers",
              "false");
      Framework framework = new FrameworkFactory().newFramework(settings);
      framework.start();
      BundleContext context = framework.getBundleContext();
      List<Bundle> bundles = new ArrayList<>();
      for (Path jar : bundlesFor(home.resolve("bundles"), arguments)) {
        bundles.add(context.installBundle("reference:" + jar.toUri()));
      }
      List<Bundle> dropins = installDropins(context, home);
      for (Bundle bundle : bundles) {
        bundle.start();
      }
      startDropins(dropins);
      ToIntFunction<String[]> command = commandLine(context);
      vectorApi.join();
      return command.applyAsInt(arguments);
    } finally {
      try (Stream<Path> files = Files.walk(cache)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  /**
   * Loads the Vector API the way the JDK loads its own optional modules. The public way, {@code
   * --add-modules}, prints a warning on every run that nothing turns off. If this fails, matfield
   * uses its plain kernels, and summary.json says so.
   */
  private static void loadVectorApi() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_API);
    } catch (ReflectiveOperationException | RuntimeException unavailable) {
      // The vector kernels then fail to link, which the numerics bundle expects of some hosts.
    }
  }

  /**
   * The bundles in a folder, and those in any folder below it that an argument names, so that a
   * command loads only what it needs.
   */
  private static List<Path> bundlesFor(Path folder, String[] arguments) throws IOException {
    Set<String> named =
        Stream.of(arguments).map(word -> word.replaceFirst("^-", "")).collect(Collectors.toSet());
    try (Stream<Path> files = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> file.toString().endsWith(".jar"))
          .map(folder::relativize)
          .filter(file -> file.getNameCount() == 1 || named.contains(file.getName(0).toString()))
          .sorted(
              Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
          .map(folder::resolve)
          .toList();
    }
  }

  private static List<Bundle> installDropins(BundleContext context, Path home)
      throws IOException, BundleException {
    List<Bundle> bundles = new ArrayList<>();
    String named = System.getenv("MATFIELD_DROPINS");
    Path folder = named == null || named.isEmpty() ? home.resolve("dropins") : Path.of(named);
    for (Path jar :
        Files.isDirectory(folder) ? bundlesFor(folder, new String[0]) : List.<Path>of()) {
      try {
        bundles.add(context.installBundle("reference:" + jar.toAbsolutePath().toUri()));
      } catch (BundleException e) {
        throw new BundleException(
            jar + " is not a bundle that can be installed (" + e.getMessage() + "). Remove it.", e);
      }
    }
    return bundles;
  }

  private static void startDropins(List<Bundle> bundles) throws BundleException {
    for (Bundle bundle : bundles) {
      if (bundle.getSymbolicName() == null) {
        System.err.println(
            "warning: "
                + bundle.getLocation().replaceFirst(".*/", "")
                + " is a plain jar and not an OSGi bundle, so it adds nothing.");
      } else if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
        bundle.start();
      }
    }
  }

  @SuppressWarnings("unchecked") // The property stands for this type.
  private static ToIntFunction<String[]> commandLine(BundleContext context)
      throws BundleException, InvalidSyntaxException {
    ServiceReference<?>[] found =
        context.getServiceReferences(ToIntFunction.class.getName(), "(matfield.command.line=true)");
    Object service = found == null ? null : context.getService(found[0]);
    if (service == null) {
      throw new BundleException(
          "the command line's bundle, or one that it needs, is missing from the bundles folder");
    }
    return (ToIntFunction<String[]>) service;
  }
}
