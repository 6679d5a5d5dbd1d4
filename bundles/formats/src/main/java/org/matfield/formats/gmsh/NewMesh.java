package org.matfield.formats.gmsh;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;
import org.matfield.formats.text.IdIndex;
import org.matfield.formats.text.IntList;
import org.matfield.formats.text.TextBuffer;

/**
 * Any mesh as text in version 4.1, with a block for each shape. Elements keep their ids if those
 * can be tags, and otherwise count from 1.
 */
final class NewMesh implements ElementDataWriter.Base {
  private final Mesh mesh;
  private final int[] order;
  private final Map<ElementShape, IntList> blocks = new TreeMap<>();
  private final boolean ownIds;

  NewMesh(Mesh mesh) {
    this.mesh = mesh;
    IntStream.range(0, mesh.size())
        .forEach(
            element ->
                blocks.computeIfAbsent(mesh.shape(element), absent -> new IntList()).add(element));
    blocks.keySet().stream()
        .filter(ElementShape::isVariable)
        .findFirst()
        .ifPresent(
            shape -> {
              throw InputException.atKey(
                  "output.formats",
                  "has \"msh\", but Gmsh has no "
                      + shape.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                      + " elements. Write \"vtu\" instead.");
            });
    order = blocks.values().stream().flatMapToInt(IntList::stream).toArray();
    IdIndex ids = new IdIndex();
    ownIds =
        IntStream.range(0, mesh.size())
            .allMatch(
                element ->
                    mesh.id(element) > 0
                        && mesh.id(element) <= Integer.MAX_VALUE
                        && ids.add(mesh.id(element)));
  }

  @Override
  public void write(FileChannel file, Execution execution) throws IOException {
    int nodes = mesh.nodeCount();
    TextBuffer head = new TextBuffer().text("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n");
    head.text(
        IntStream.range(0, 4)
            .mapToObj(
                dimension ->
                    Long.toString(
                        blocks.keySet().stream()
                            .filter(shape -> shape.dimension() == dimension)
                            .count()))
            .collect(Collectors.joining(" ", "", "\n")));
    blocks
        .keySet()
        .forEach(
            shape ->
                head.whole(GmshTypes.of(shape))
                    .text(shape.dimension() == 0 ? " 0 0 0 0\n" : " 0 0 0 0 0 0 0 0\n"));
    ElementShape last = mesh.shape(order[order.length - 1]);
    head.text(
            "$EndEntities\n$Nodes\n1 "
                + nodes
                + " 1 "
                + nodes
                + "\n"
                + last.dimension()
                + " "
                + GmshTypes.of(last)
                + " 0 "
                + nodes
                + "\n")
        .flush(file);
    TextBuffer.writeAll(
        file, nodes, execution, (node, text) -> text.whole(node + 1L).character('\n'));
    TextBuffer.writeAll(
        file,
        nodes,
        execution,
        (node, text) ->
            text.real(mesh.coordinate(node, 0))
                .character(' ')
                .real(mesh.coordinate(node, 1))
                .character(' ')
                .real(mesh.coordinate(node, 2))
                .character('\n'));
    LongSummaryStatistics tags =
        IntStream.range(0, rows()).mapToLong(this::tag).summaryStatistics();
    new TextBuffer()
        .text(
            "$EndNodes\n$Elements\n"
                + blocks.size()
                + " "
                + rows()
                + " "
                + tags.getMin()
                + " "
                + tags.getMax()
                + "\n")
        .flush(file);
    for (Map.Entry<ElementShape, IntList> block : blocks.entrySet()) {
      ElementShape shape = block.getKey();
      int[] positions = GmshTypes.positions(shape);
      new TextBuffer()
          .text(
              shape.dimension()
                  + " "
                  + GmshTypes.of(shape)
                  + " "
                  + GmshTypes.of(shape)
                  + " "
                  + block.getValue().size()
                  + "\n")
          .flush(file);
      TextBuffer.writeAll(
          file,
          block.getValue().size(),
          execution,
          (index, text) -> {
            int element = block.getValue().get(index);
            text.whole(tagOf(element));
            for (int k = 0; k < shape.nodeCount(); k++) {
              text.character(' ').whole(mesh.node(element, positions[k]) + 1L);
            }
            text.character('\n');
          });
    }
    new TextBuffer().text("$EndElements\n").flush(file);
  }

  private long tagOf(int element) {
    return ownIds ? mesh.id(element) : element + 1L;
  }

  @Override
  public long bytes() {
    return 55L * mesh.nodeCount() + 7L * (1 + mesh.nodeCount(0)) * mesh.size();
  }

  @Override
  public Optional<ByteOrder> binary() {
    return Optional.empty();
  }

  @Override
  public int rows() {
    return order.length;
  }

  @Override
  public long tag(int row) {
    return tagOf(order[row]);
  }

  @Override
  public int element(int row) {
    return order[row];
  }
}
