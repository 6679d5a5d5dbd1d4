package org.matfield.graphics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;

/**
 * Which solid element lies behind each face of another, so that the outer faces of any part of a
 * mesh are quickly found.
 */
public final class Neighbours {
  private static final int NONE = -1;

  private final Mesh mesh;

  /** Where each element's faces start among all. */
  private final int[] firstFace;

  /** By face, the element behind it. */
  private final int[] behind;

  /** Matches the faces of a mesh. A grid needs no table. */
  public Neighbours(Mesh mesh) {
    this.mesh = mesh;
    int size = mesh instanceof Grid ? 0 : mesh.size();
    firstFace = new int[size + 1];
    LongStream.Builder all = LongStream.builder();
    for (int element = 0; element < size; element++) {
      int[][] faces = mesh.shape(element).dimension() == 3 ? mesh.faces(element) : new int[0][];
      firstFace[element + 1] = firstFace[element] + faces.length;
      for (int[] face : faces) {
        all.add(key(face));
      }
    }
    long[] keys = all.build().toArray();
    behind = new int[keys.length];
    Arrays.fill(behind, NONE);
    // Open addressing; a slot holds a face plus 1.
    int[] table = new int[Math.max(2, 2 * Integer.highestOneBit(keys.length))];
    for (int element = 0; element < size; element++) {
      for (int face = firstFace[element]; face < firstFace[element + 1]; face++) {
        int slot = (int) (keys[face] >>> 33) & (table.length - 1);
        while (table[slot] != 0 && keys[table[slot] - 1] != keys[face]) {
          slot = (slot + 1) & (table.length - 1);
        }
        if (table[slot] == 0) {
          table[slot] = face + 1;
          behind[face] = NONE - 1 - element; // Its own element, until a neighbour turns up.
        } else if (behind[table[slot] - 1] < NONE) {
          behind[face] = NONE - 1 - behind[table[slot] - 1];
          behind[table[slot] - 1] = element;
        }
      }
    }
  }

  /** The same for any order of the corners. Two faces share one by chance about once in 2⁶⁴. */
  private static long key(int[] face) {
    long key = 0;
    for (int node : face) {
      long mixed = (node + 1L) * 0x9e3779b97f4a7c15L;
      mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
      key += (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    }
    return key;
  }

  Mesh mesh() {
    return mesh;
  }

  /** Whether an element that is shown lies behind one of another's faces. */
  boolean isHidden(int element, int face, IntPredicate shown) {
    int other =
        mesh instanceof Grid || face >= firstFace[element + 1] - firstFace[element]
            ? NONE
            : behind[firstFace[element] + face];
    return other >= 0 && shown.test(other);
  }

  /** Whether elements that are shown enclose a solid. */
  boolean isEnclosed(int element, IntPredicate shown) {
    if (mesh instanceof Grid grid) {
      for (int axis = 2, stride = 1;
          grid.dimension() == 3 && axis >= 0;
          stride *= grid.count(axis--)) {
        int index = element / stride % grid.count(axis);
        if (index == 0
            || index == grid.count(axis) - 1
            || !shown.test(element - stride)
            || !shown.test(element + stride)) {
          return false;
        }
      }
      return grid.dimension() == 3;
    }
    for (int face = firstFace[element]; face < firstFace[element + 1]; face++) {
      if (behind[face] < 0 || !shown.test(behind[face])) {
        return false;
      }
    }
    return firstFace[element + 1] > firstFace[element];
  }
}
