package org.matfield.formats.inp;

import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.matfield.formats.deck.Layout;
import org.matfield.formats.text.TextFile;

/**
 * The files of earlier results that a deck reads, such as a global model's. Each sample's folder
 * needs them too.
 */
final class SideFiles {
  final List<Layout> copies = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  SideFiles(Path deck, List<Card> cards) {
    cards.stream()
        .filter(
            card ->
                !card.keyword.matches("SUBSTRUCTUREMATRIXOUTPUT|VIEWFACTOR")
                    || card.parameter("READ").isPresent())
        .flatMap(card -> Stream.of("INPUT", "FILE").flatMap(name -> card.parameter(name).stream()))
        .filter(name -> !name.matches("(?:[/\\\\]|[A-Za-z]:).*|"))
        .distinct()
        .forEach(name -> add(deck, name));
  }

  private void add(Path deck, String name) {
    if (!name.matches("\\w[\\w .+-]*") || !Files.isRegularFile(deck.resolveSibling(name))) {
      warnings.add(
          "The deck reads "
              + TextFile.quoted(name)
              + ", which the samples' folders will lack. Put that file beside the deck, or give its"
              + " full path.");
      return;
    }
    Path file = deck.resolveSibling(name);
    copies.add(
        new Layout(file, "")
            .piece(
                file.toFile().length(),
                (copy, groups, execution) -> Files.copy(file, Channels.newOutputStream(copy))));
  }
}
