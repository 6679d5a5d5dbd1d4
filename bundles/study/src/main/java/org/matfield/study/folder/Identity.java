package org.matfield.study.folder;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.job.Job;
import org.matfield.api.job.MeshSource;
import org.matfield.api.job.Solver;
import org.matfield.api.job.Study;

/**
 * What makes a study the same study: its settings, and the contents of its mesh files and table of
 * normals.
 */
final class Identity {
  private static final String MESH = "mesh file ";

  /** Starts the key of a script beside the job that the solver's command names. */
  static final String SCRIPT = "solver.script ";

  private static final long LARGEST_SCRIPT = 1 << 20;

  /** These change no sample's responses. */
  private static final Pattern FREE =
      Pattern.compile(
          "mesh\\.file|sampling\\.(file|batches)|solver\\.(timeout|delete|slurm_options)|response\\.[^.]+\\.(quantiles|above|below)");

  private Identity() {}

  /**
   * The entries that identify a job.
   *
   * @param included the names of the files that the mesh includes, relative to it
   */
  static Map<String, String> of(Job job, Map<String, String> settings, Collection<String> included)
      throws IOException {
    Map<String, String> entries = new TreeMap<>(settings);
    entries.keySet().removeIf(key -> FREE.matcher(key).matches());
    entries.put("sampling.batches", Integer.toString(job.sampling().batches()));
    job.sampling()
        .normals()
        .ifPresent(
            table ->
                entries.put(
                    "sampling.file",
                    digest(
                        IntStream.range(0, table.samples())
                            .mapToObj(
                                row -> {
                                  ByteBuffer bytes = ByteBuffer.allocate(8 * table.variables());
                                  bytes.asDoubleBuffer().put(table.row(row));
                                  return bytes.array();
                                }))));
    for (Solver solver : job.study().map(Study::solver).stream().toList()) {
      for (String word : solver.command()) {
        File script = new File(solver.folder().toFile(), word.replace("{job_dir}", "."));
        if (word.matches("(\\{job_dir}|\\.)/.+")
            && script.isFile()
            && script.length() <= LARGEST_SCRIPT) {
          entries.put(SCRIPT + script.getName(), digest(script.toPath()));
        }
      }
    }
    if (job.mesh() instanceof MeshSource.FromFile mesh) {
      entries.put("mesh.file", digest(mesh.file()));
      for (String name : included) {
        entries.put(MESH + name, digest(mesh.file().resolveSibling(name)));
      }
    }
    return entries;
  }

  /** The included files that some entries name. */
  static List<String> includedIn(Map<String, String> entries) {
    return entries.keySet().stream()
        .filter(key -> key.startsWith(MESH))
        .map(key -> key.substring(MESH.length()))
        .toList();
  }

  private static String digest(Path file) throws IOException {
    return Files.isRegularFile(file) ? digest(Stream.of(Files.readAllBytes(file))) : "missing";
  }

  private static String digest(Stream<byte[]> pieces) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      pieces.forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** How each entry that differs does so, by its key. */
  static Map<String, String> changes(Map<String, String> before, Map<String, String> now) {
    Map<String, String> changes = new TreeMap<>();
    for (String key : Stream.concat(before.keySet().stream(), now.keySet().stream()).toList()) {
      String was = before.getOrDefault(key, "not given");
      String is = now.getOrDefault(key, "not given");
      if (!was.equals(is)) {
        changes.put(
            key,
            is.equals("missing")
                ? key + " is missing"
                : (was + is).length() > 120
                    ? "the content of " + key + " differs"
                    : key + " was " + was + " and is " + is);
      }
    }
    return changes;
  }
}
