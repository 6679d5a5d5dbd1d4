package org.matfield.formats.inp;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.matfield.api.spi.MeshFormat;
import org.matfield.api.spi.ModelFile;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.osgi.service.component.annotations.Component;

/** Reads CalculiX and flat Abaqus decks. */
@Component
public final class InpFormat implements MeshFormat {
  /** The format. */
  public InpFormat() {}

  @Override
  public List<String> extensions() {
    return List.of("inp");
  }

  @Override
  public ModelFile read(Path file) {
    DeckText text = DeckText.read(file);
    List<Card> cards = Card.scan(text);
    DeckMesh mesh = new DeckMesh(text, cards);
    DeckMaterials materials = new DeckMaterials(cards);
    return new ModelFile(
        text.files(),
        mesh.mesh(),
        materials.names(),
        mesh.notes(),
        materials.sections().isEmpty()
            ? Optional.empty()
            : Optional.of(
                new OutputFormat() {
                  @Override
                  public String name() {
                    return "deck";
                  }

                  @Override
                  public SampleWriter writer(OutputRequest request) {
                    return new DeckWriter(text, cards, mesh, materials, request);
                  }
                }));
  }
}
