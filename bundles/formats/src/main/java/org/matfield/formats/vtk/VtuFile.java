package org.matfield.formats.vtk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.IntStream;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;
import org.matfield.formats.text.IntList;
import org.matfield.formats.text.TextBuffer;

/** Writes a mesh with cell arrays as an unstructured grid, streaming each array in base64. */
final class VtuFile {
  /** The name of the array of the elements' ids. */
  static final String IDS = "element id";

  /** A multiple of 3 and of 8, so that chunks encode without padding and hold whole numbers. */
  private static final int CHUNK = 24 * 2048;

  private final FileChannel file;
  private final Mesh mesh;
  private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);

  /** Starts a file, up to and including the array of the elements' ids. */
  VtuFile(FileChannel file, Mesh mesh) throws IOException {
    this.file = file;
    this.mesh = mesh;
    text(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            + "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\""
            + " header_type=\"UInt64\">\n"
            + "<UnstructuredGrid>\n");
    text(
        "<Piece NumberOfPoints=\""
            + mesh.nodeCount()
            + "\" NumberOfCells=\""
            + mesh.size()
            + "\">\n<Points>\n");
    open("Float64", "Points\" NumberOfComponents=\"3", 24L * mesh.nodeCount());
    for (int node = 0; node < mesh.nodeCount(); node++) {
      for (int axis = 0; axis < 3; axis++) {
        room().putDouble(mesh.coordinate(node, axis));
      }
    }
    close();
    text("</Points>\n<Cells>\n");
    writeCells();
    writeFaces();
    text("</Cells>\n<CellData>\n");
    open("Int64", IDS, 8L * mesh.size());
    for (int element = 0; element < mesh.size(); element++) {
      room().putLong(mesh.id(element));
    }
    close();
  }

  /** About how large a file with so many arrays is. */
  static long bytes(Mesh mesh, int arrays) {
    return 600
        + (24L * mesh.nodeCount() + (17 + 4L * nodes(mesh, 0) + 8L * arrays) * mesh.size()) * 4 / 3;
  }

  private void writeCells() throws IOException {
    open(
        "Int32",
        "connectivity",
        4 * IntStream.range(0, mesh.size()).mapToLong(element -> nodes(mesh, element)).sum());
    for (int element = 0; element < mesh.size(); element++) {
      for (int k = 0; k < nodes(mesh, element); k++) {
        room().putInt(mesh.node(element, k));
      }
    }
    close();
    open("Int64", "offsets", 8L * mesh.size());
    long offset = 0;
    for (int element = 0; element < mesh.size(); element++) {
      offset += nodes(mesh, element);
      room().putLong(offset);
    }
    close();
    open("UInt8", "types", mesh.size());
    for (int element = 0; element < mesh.size(); element++) {
      room().put((byte) CellTypes.of(mesh.shape(element)));
    }
    close();
  }

  /** Each polyhedron's number of faces, then each face's number of nodes and those. */
  private void writeFaces() throws IOException {
    IntList stream = new IntList();
    IntList ends = new IntList();
    if (IntStream.range(0, mesh.size())
        .noneMatch(element -> mesh.shape(element) == ElementShape.POLYHEDRON)) {
      return;
    }
    for (int element = 0; element < mesh.size(); element++) {
      boolean polyhedron = mesh.shape(element) == ElementShape.POLYHEDRON;
      if (polyhedron) {
        int[][] faces = mesh.faces(element);
        stream.add(faces.length);
        Arrays.stream(faces)
            .flatMapToInt(face -> IntStream.concat(IntStream.of(face.length), Arrays.stream(face)))
            .forEach(stream::add);
      }
      ends.add(polyhedron ? stream.size() : -1);
    }
    writeWhole("faces", stream);
    writeWhole("faceoffsets", ends);
  }

  private void writeWhole(String name, IntList values) throws IOException {
    open("Int64", name, 8L * values.size());
    for (int i = 0; i < values.size(); i++) {
      room().putLong(values.get(i));
    }
    close();
  }

  /** Adds a cell array. A field's name holds nothing that XML would take for markup. */
  void add(String name, double[] values) throws IOException {
    open("Float64", name, 8L * values.length);
    for (double value : values) {
      room().putDouble(value);
    }
    close();
  }

  /** Ends the file. */
  void finish() throws IOException {
    text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

  private void open(String type, String name, long bytes) throws IOException {
    text("<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"binary\">");
    chunk.putLong(bytes);
  }

  private ByteBuffer room() throws IOException {
    if (!chunk.hasRemaining()) {
      encode();
    }
    return chunk;
  }

  private void encode() throws IOException {
    ByteBuffer encoded = Base64.getEncoder().encode(chunk.flip());
    while (encoded.hasRemaining()) {
      file.write(encoded);
    }
    chunk.clear();
  }

  private void close() throws IOException {
    encode();
    text("</DataArray>\n");
  }

  private void text(String text) throws IOException {
    new TextBuffer().text(text).flush(file);
  }

  /** VTK has no pyramid of 14 nodes, so the last one is left out. */
  private static int nodes(Mesh mesh, int element) {
    return mesh.shape(element) == ElementShape.PYRAMID14 ? 13 : mesh.nodeCount(element);
  }
}
