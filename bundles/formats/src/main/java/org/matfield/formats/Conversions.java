package org.matfield.formats;

import java.nio.file.Path;
import java.util.Optional;
import org.matfield.formats.text.TextFile;

/** How to turn a kind of file that matfield does not read into one that it does. */
final class Conversions {
  private static final String GMSH = "Convert it with Gmsh: gmsh FILE -save -o mesh.msh";
  private static final String SALOME =
      "Export the mesh from Salome as UNV, and convert that with Gmsh: gmsh mesh.unv -save -o"
          + " mesh.msh";

  private Conversions() {}

  /** A sentence that names the format of an extension, and one with the remedy. */
  static Optional<String> forExtension(String extension) {
    return Optional.ofNullable(
        switch (extension) {
          case "unv" -> advice("an I-DEAS universal file", GMSH);
          case "mesh" -> advice("a Medit mesh", GMSH);
          case "stl", "ply", "diff", "p3d" -> advice("a ." + extension + " mesh", GMSH);
          case "med", "rmed", "mmed", "hdf" -> advice("a Salome file", SALOME);
          case "geo", "step", "stp", "iges", "igs", "brep" ->
              advice("geometry without a mesh", "Mesh it with Gmsh: gmsh FILE -3 -o mesh.msh");
          case "e",
              "exo",
              "ex2",
              "xdmf",
              "xmf",
              "cgns",
              "su2",
              "f3grid",
              "mdpa",
              "meshb",
              "vol",
              "ugrid",
              "h5m",
              "avs",
              "obj",
              "off",
              "ele",
              "node" ->
              advice(
                  "a ." + extension + " mesh",
                  "Convert it with meshio: meshio convert FILE mesh.vtu");
          case "vtp", "vts", "vtr", "vti", "vtm", "pvtu", "pvd", "vtkhdf", "case", "g", "foam" ->
              advice(
                  "a ." + extension + " data set",
                  "Open it in ParaView, apply Merge Blocks or Append Datasets, and save it as"
                      + " .vtu");
          case "cae", "odb" ->
              advice("an Abaqus database", "Write the job's input file (.inp) in Abaqus/CAE");
          case "frd", "fbd", "fcstd", "pmx" ->
              advice(
                  "a file of CalculiX or of a preprocessor for it",
                  "Give the deck (.inp) that CalculiX solves");
          case "db", "rst", "rth", "mechdb", "mechdat", "wbpj", "wbpz" ->
              advice(
                  "an Ansys database",
                  "Write the model with CDWRITE, or with Write Input File in Mechanical");
          case "ans", "mac", "apdl" ->
              advice("an Ansys script", "Run it, and write the model with CDWRITE");
          case "op2", "xdb", "modfem", "sim", "hm" ->
              advice("a binary model", "Export it as a Nastran or Abaqus deck");
          case "k", "key", "dyn", "rad", "feb", "mphtxt", "mph", "neu" ->
              advice(
                  "a ." + extension + " model",
                  "Export its mesh as Nastran, Abaqus or VTK, or the elements' centroids as a .csv"
                      + " with the columns id, x, y, z");
          default -> null;
        });
  }

  /** The same for a file whose extension several programs use, by how it starts. */
  static Optional<String> forContent(Path file) {
    byte[] bytes = TextFile.read(file).bytes();
    String start = TextFile.decode(bytes, 0, Math.min(bytes.length, 400));
    if (start.matches("(?s)\\s*\\d+ +\\d+\\s*\\n\\s*\\d+( +[-+.\\deE]+){3}\\s.*")) {
      return Optional.of(advice("a mesh in Salome's DAT layout", SALOME));
    }
    return start.matches("(?is)\\s*(title|variables)\\s*=.*")
        ? Optional.of(
            advice("a Tecplot file", "Convert it with meshio: meshio convert FILE mesh.vtu"))
        : Optional.empty();
  }

  private static String advice(String format, String remedy) {
    return "this is " + format + ", which matfield does not read. " + remedy;
  }
}
