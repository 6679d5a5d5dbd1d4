package org.matfield.jobs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.matfield.api.mesh.Mesh;

/** Small models in each format, whose geometry is known in closed form. */
@SuppressWarnings("StringConcatToTextBlock") // The formatter breaks long lines of a fixture.
final class Fixtures {
  /**
   * A unit square of two elements, placed three times. The second copy is turned upright about x
   * after moving up by 5.
   */
  static final String ASSEMBLY =
      """
      *Heading
      *Part, name=Tile
      *Node
      1, 0., 0.
      2, 0.5, 0.
      3, 1., 0.
      4, 0., 1.
      5, 0.5, 1.
      6, 1., 1.
      *Element, type=S4R, elset=All
      1, 1, 2, 5, 4
      2, 2, 3, 6, 5
      *Elset, elset=Edge
      2,
      *Shell Section, elset=All, material=Steel, offset=SPOS
      0.01, 5
      *Transverse Shear Stiffness
      1., 2., 0.
      *End Part
      *Assembly, name=Assembly
      *Instance, name=A, part=Tile
      *End Instance
      *Instance, name="B b", part=Tile
      0., 5., 0.
      0., 0., 0., 1., 0., 0., 90.
      *End Instance
      *Instance, name=C, part=Tile
      10., 0., 0.
      *End Instance
      *Node
      1, 7., 7., 7.
      *Element, type=MASS, elset=Lump
      1, 1
      *Elset, elset=Picked, instance=C, generate
      1, 1, 1
      *Elset, elset=Picked
      A.2, "B b".Edge
      *End Assembly
      *Material, name=Steel
      *Elastic
      200., 0.3
      *Plastic
      2., 0.
      3., 0.1
      *Step
      *End Step
      """;

  /**
   * A brick of 2 by 1 by 1, and a shell on a quarter cylinder of radius 2 about the line x = 10, z
   * = 0.
   */
  static final String BULK =
      """
      SOL 101
      CEND
      SET 1 = 1,2,3
      BEGIN BULK
      $ Femap Property 7 : Block
      GRID           1              0.      0.      0.
      GRID    2               2.      0.      0.
      GRID,3,,2.,1.
      GRID*   4                               0.              1.+0            *G4
      *G4     0.
      GRID\t5\t\t0.\t0.\t1.
      grid,6,0,2.,0.,10.-1
      GRID*,7,,2.,1.
      *,1.D0
      GRID    8       0       0.0000001.0000001.000000
      CHEXA   10      7       1       2       3       4       5       6       +C1
      +C1     7       8
      CORD2R  1               10.     0.      0.      10.     0.      1.
              11.     0.      0.
      CORD2C,2,1,0.,0.,0.,0.,1.,0.
      ,1.,0.,0.
      GRID,21,2,2.,0.,0.
      GRID,22,2,2.,90.,0.
      GRID,23,2,2.,90.,3.
      GRID,24,2,2.,0.,3.
      CQUAD4,8,,21,22,23,24,30.
      CBUSH,9,9,1,2
      PSOLID  7       3
      PSHELL,8,3,.1,3
      MAT1    3       260.    100.    .3      7.8-9
      MATS1,3,,PLASTIC,10.,1,1,2.
      SET3,5,ELEM,1,THRU,9
      ENDDATA
      """;

  /**
   * A unit cube, a wedge on top of it with one curved-type edge left out, a shell and a contact
   * face.
   */
  static final String ARCHIVE =
      """
      /COM,ANSYS RELEASE $ not a command
      /PREP7
      *SET,_TYPE,3
      ET,1,185 $ ET,2,SOLID186
      ET,_type,181
      ETBLOCK,1,4
      (2i9,19a9)
              4      174
             -1
      NBLOCK,6,SOLID,10,10
      (3i4,6e10.3)
         1   0   0
         2   0   0 1.000E+00
         3   0   0 1.000E+00 1.000E+00
         4   0   0 0.000E+00 1.000E+00
         5   0   0 0.000E+00 0.000E+00 1.000E+00
         6   0   0 1.000E+00 0.000E+00 1.000E+00
         7   0   0 1.000E+00 1.000E+00 1.000E+00
         8   0   0 0.000E+00 1.000E+00 1.000E+00
         9   0   0 0.000E+00 0.000E+00-2.000E+00
        10   0   0 5.000E-01 0.000E+00 0.000E+00
      N,R5.3,LOC,-1,
      EBLOCK,19,SOLID,3,3
      (19i3)
        1  1  1  1  0  0  0  0  8  0 11  1  2  3  4  5  6  7  8
        2  2  1  1  0  0  0  0 20  0 12  1  2  4  4  9  9  9  9
       10  0  0  0  0  0  0  0  0  0  0  0
       -1
      MAT,1 $ TYPE,3 $ SECNUM,6
      EBLOCK,5,COMPACT,,1
      (5i3)
       13  5  6  7  7
      -1
      EBLOCK,10,,,1
      (15i3)
       14  4  4  4  0  5  6  7  8
      -1
      CMBLOCK,SOLIDS,ELEM,2  ! a comment
      (8i10)
              11       -12
      MPTEMP,R5.0,2,1,20.,500.,
      MPDATA,R5.0,2,EX  ,1,1,200.,100.,
      MP,NUXY,1,0.25
      MP,EX,2,50
      MP,PRXY,2,0.25
      MP,GXY,2,20
      TB,BISO,2,1,2
      TBTEM,0
      TBDAT,1,2.,10.,
      SECTYPE,6,SHELL
      SECBLOCK,1
       0.1, 2, 0., 3
      SECOFFSET,TOP
      FINISH
      /SOLU
      SOLVE
      """;

  /** A voxel of 2 by 1 by 1, and a unit cube as a polyhedron with faces in either direction. */
  static final String LEGACY =
      """
      # vtk DataFile Version 3.0

      ASCII
      DATASET UNSTRUCTURED_GRID
      FIELD FieldData 1
      TIME 1 1 double
      nan
      POINTS 12 float
      0 0 0 2 0 0 0 1 0 2 1 0 0 0 1 2 0 1 0 1 1 2 1 1
      3 0 0 3 1 0 3 0 1 3 1 1
      CELLS 2 41
      8 0 1 2 3 4 5 6 7
      31 6 4 1 3 7 5 4 8 9 11 10 4 1 8 10 5 4 3 9 11 7 4 1 8 9 3 4 5 10 11 7
      CELL_TYPES 2
      11 42
      CELL_DATA 2
      VECTORS v float
      0 0 0 1 1 1
      SCALARS material int
      LOOKUP_TABLE default
      4 9
      """;

  static final String XML =
      """
      <?xml version="1.0"?>
      <VTKFile type="UnstructuredGrid" version="2.3" compressor="vtkZLibDataCompressor">
      <UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="2">
      <Points><DataArray type="Float32" NumberOfComponents="3" format="ascii">
      0 0 0 6 0 0 0 1 0 0 0 1 <InformationKey><Value>7</Value></InformationKey></DataArray></Points>
      <Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 3 0 1 2 3</DataArray>
      <DataArray type="Int32" Name="offsets" format="ascii">4 8</DataArray>
      <DataArray type="UInt8" Name="types" format="ascii">10 42</DataArray>
      <DataArray type="Int32" Name="face_connectivity" format="ascii">0 1 2 0 1 3 1 2 3 0 2 3</DataArray>
      <DataArray type="Int32" Name="face_offsets" format="ascii">3 6 9 12</DataArray>
      <DataArray type="Int32" Name="polyhedron_to_faces" format="ascii">0 1 2 3</DataArray>
      <DataArray type="Int32" Name="polyhedron_offsets" format="ascii">0 4</DataArray></Cells>
      </Piece></UnstructuredGrid></VTKFile>
      """;

  static final String MSH40 =
      """
      $MeshFormat
      4 0 8
      $EndMeshFormat
      $Entities
      1 0 1 0
      1 0 0 0 0 0 0 0
      8 0 0 0 3 3 0 1 5 0
      $EndEntities
      $Nodes
      1 3
      8 2 0 3
      7 0 0 0
      3 3 0 0
      9 0 3 0
      $EndNodes
      $Elements
      1 1
      8 2 2 1
      12 7 3 9
      $EndElements
      """;

  private Fixtures() {}

  /** Each element's label, centroid and volume. */
  static List<String> rows(Mesh mesh) {
    return IntStream.range(0, mesh.size())
        .mapToObj(
            e ->
                String.format(
                        Locale.ROOT,
                        "%s %.3f %.3f %.3f %.3f",
                        mesh.label(e),
                        mesh.centroid(e, 0),
                        mesh.centroid(e, 1),
                        mesh.centroid(e, 2),
                        mesh.volume(e))
                    .replace("-0.000", "0.000"))
        .toList();
  }

  /** A tetrahedron of volume 1 in XML, with its arrays stored in one of the binary ways. */
  static byte[] binaryXml(String compressor, String storage, ByteOrder order, boolean wide)
      throws IOException {
    ByteBuffer points = ByteBuffer.allocate(96).order(order);
    DoubleStream.of(0, 0, 0, 6, 0, 0, 0, 1, 0, 0, 0, 1).forEach(points::putDouble);
    List<byte[]> arrays =
        List.of(
            points.array(),
            ByteBuffer.allocate(8)
                .order(order)
                .putShort((short) 0)
                .putShort((short) 1)
                .putShort((short) 2)
                .putShort((short) 3)
                .array(),
            ByteBuffer.allocate(8).order(order).putLong(4).array(),
            new byte[] {10});
    List<String> tags =
        List.of(
            "<Points><DataArray type='Float64'",
            "</Points><Cells><DataArray type='UInt16' Name='connectivity'",
            "<DataArray type='Int64' Name='offsets'",
            "<DataArray type='UInt8' Name='types'");
    StringBuilder xml =
        new StringBuilder(
            "<VTKFile type='UnstructuredGrid' byte_order='"
                + (order.equals(ByteOrder.BIG_ENDIAN) ? "Big" : "Little")
                + "Endian' header_type='UInt"
                + (wide ? 64 : 32)
                + "'"
                + (compressor.isEmpty() ? "" : " compressor='vtk" + compressor + "DataCompressor'")
                + ">\n<UnstructuredGrid><Piece NumberOfPoints='4' NumberOfCells='1'>\n");
    StringBuilder appended = new StringBuilder();
    for (int i = 0; i < arrays.size(); i++) {
      byte[] array = arrays.get(i);
      List<Integer> sizes =
          new ArrayList<>(
              compressor.isEmpty()
                  ? List.of(array.length)
                  : List.of((array.length + 47) / 48, 48, array.length % 48));
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      for (int from = 0; from < array.length; from += 48) {
        byte[] block =
            packed(compressor, Arrays.copyOfRange(array, from, Math.min(array.length, from + 48)));
        data.writeBytes(block);
        sizes.addAll(compressor.isEmpty() ? List.of() : List.of(block.length));
      }
      ByteBuffer header = ByteBuffer.allocate(sizes.size() * (wide ? 8 : 4)).order(order);
      sizes.forEach(wide ? size -> header.putLong(size) : size -> header.putInt(size));
      String stored =
          Stream.of(header.array(), data.toByteArray())
              .map(
                  bytes ->
                      storage.equals("raw")
                          ? new String(bytes, ISO_8859_1)
                          : Base64.getEncoder().encodeToString(bytes))
              .collect(Collectors.joining());
      xml.append(tags.get(i))
          .append(
              storage.equals("inline")
                  ? " format='binary'>\n " + stored + "\n</DataArray>\n"
                  : " format='appended' offset='" + appended.length() + "'/>\n");
      appended.append(stored);
    }
    xml.append("</Cells></Piece></UnstructuredGrid>\n")
        .append(
            storage.equals("inline")
                ? ""
                : "<AppendedData encoding='" + storage + "'>\n _" + appended + "\n</AppendedData>");
    return xml.append("</VTKFile>\n").toString().getBytes(ISO_8859_1);
  }

  private static byte[] packed(String compressor, byte[] block) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    if (compressor.equals("LZ4")) {
      // A block that starts with 20 zeros holds one of them, and a copy of 19 from one byte back.
      int zeros = block.length > 20 && Arrays.equals(block, 0, 20, new byte[20], 0, 20) ? 20 : 0;
      packed.writeBytes(zeros > 0 ? new byte[] {0x1f, 0, 1, 0, 0} : new byte[0]);
      int rest = block.length - zeros;
      packed.writeBytes(
          rest < 15
              ? new byte[] {(byte) (rest << 4)}
              : new byte[] {(byte) 0xf0, (byte) (rest - 15)});
      packed.write(block, zeros, rest);
      return packed.toByteArray();
    }
    try (OutputStream out =
        compressor.equals("ZLib")
            ? new DeflaterOutputStream(packed)
            : compressor.equals("LZMA")
                ? new org.tukaani.xz.XZOutputStream(packed, new org.tukaani.xz.LZMA2Options(0))
                : packed) {
      out.write(block);
    }
    return packed.toByteArray();
  }

  /** The same tetrahedron in a binary legacy file of version 5.1. */
  static byte[] binaryLegacy() {
    ByteBuffer file = ByteBuffer.allocate(600);
    Consumer<String> text = line -> file.put(line.getBytes(ISO_8859_1));
    text.accept(
        "# vtk DataFile Version 5.1\ntitle\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n");
    IntStream.of(0, 0, 0, 6, 0, 0, 0, 1, 0, 0, 0, 1).forEach(file::putFloat);
    text.accept("\nMETADATA\nINFORMATION 0\n\nCELLS 2 4\nOFFSETS vtktypeint64\n");
    LongStream.of(0, 4).forEach(file::putLong);
    text.accept("\nCONNECTIVITY vtktypeint64\n");
    LongStream.of(0, 1, 2, 3).forEach(file::putLong);
    text.accept(
        "\n"
            + "CELL_TYPES 1\n"
            + "\0\0\0\n\n"
            + "CELL_DATA 1\n"
            + "FIELD FieldData 2\n"
            + "name 1 1 string\n"
            + "\u00c2ab\n"
            + "zone 1 1 short\n"
            + "\0\7\n");
    return Arrays.copyOf(file.array(), file.position());
  }
}
