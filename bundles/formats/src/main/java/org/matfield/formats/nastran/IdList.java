package org.matfield.formats.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import org.matfield.formats.text.Numbers;

/** Ids as entries list them: singly, or in ranges with THRU and perhaps BY. */
record IdList(List<Range> ranges) {
  record Range(long first, long last, long step) {
    boolean contains(long id) {
      return id >= first && id <= last && (id - first) % step == 0;
    }
  }

  /** The ids in some fields of an entry. Other words and real numbers are passed over. */
  static IdList of(Entry entry, int from, int to) {
    List<Range> ranges = new ArrayList<>();
    String before = "";
    for (int field = from; field < Math.min(to, entry.size()); field++) {
      long id = Numbers.whole(entry.text(field));
      if (id != Numbers.NOT_WHOLE && !ranges.isEmpty() && before.matches("THRU|TO|BY")) {
        Range open = ranges.remove(ranges.size() - 1);
        ranges.add(
            before.equals("BY")
                ? new Range(open.first(), open.last(), Math.max(1, Math.abs(id)))
                : new Range(Math.min(open.first(), id), Math.max(open.first(), id), 1));
      } else if (id != Numbers.NOT_WHOLE) {
        ranges.add(new Range(id, id, 1));
      }
      before = entry.isBlank(field) ? before : entry.word(field);
    }
    return new IdList(ranges);
  }

  /** The ids from a field to the entry's end. */
  static IdList from(Entry entry, int field) {
    return of(entry, field, entry.size());
  }

  boolean contains(long id) {
    return ranges.stream().anyMatch(range -> range.contains(id));
  }

  /** Whether it may name an id from the first to the last given. */
  boolean overlaps(long first, long last) {
    return ranges.stream().anyMatch(range -> range.last() >= first && range.first() <= last);
  }

  /** Those of its ids that are defined. */
  long[] among(NavigableSet<Long> defined) {
    return ranges.stream()
        .flatMapToLong(
            range ->
                defined.subSet(range.first(), true, range.last(), true).stream()
                    .mapToLong(Long::longValue)
                    .filter(range::contains))
        .toArray();
  }
}
