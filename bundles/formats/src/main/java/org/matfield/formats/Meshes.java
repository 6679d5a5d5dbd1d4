package org.matfield.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.matfield.api.InputException;
import org.matfield.api.job.MeshService;
import org.matfield.api.spi.MeshFormat;
import org.matfield.api.spi.ModelFile;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link MeshService}. Without OSGi, construct it and add the formats. */
@Component(service = MeshService.class)
public final class Meshes implements MeshService {
  private final List<MeshFormat> formats = new CopyOnWriteArrayList<>();

  /** A service without any format. */
  public Meshes() {}

  /** Adds a format. An earlier one for the same extension keeps its place. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addFormat(MeshFormat format) {
    formats.add(format);
  }

  void removeFormat(MeshFormat format) {
    formats.remove(format);
  }

  @Override
  public ModelFile open(Path file) {
    String name =
        String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    String extension = name.substring(name.lastIndexOf('.') + 1);
    List<MeshFormat> candidates =
        formats.stream().filter(format -> format.extensions().contains(extension)).toList();
    if (candidates.size() > 1) {
      return candidates.stream()
          .filter(format -> format.recognises(file))
          .findFirst()
          .orElseThrow(
              () ->
                  InputException.inFile(
                      file,
                      Conversions.forContent(file)
                          .orElse(
                              "several formats end in ."
                                  + extension
                                  + ", and this holds a mesh in none of them. Check that it is the"
                                  + " model, and not a file of results.")))
          .read(file);
    }
    Optional<String> conversion = Conversions.forExtension(extension);
    if (candidates.isEmpty() && conversion.isPresent()) {
      throw InputException.inFile(file, conversion.get());
    }
    return candidates.stream()
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown(
                        "",
                        "kind of mesh file",
                        "." + extension,
                        formats.stream()
                            .flatMap(format -> format.extensions().stream())
                            .map(known -> "." + known)
                            .distinct()
                            .sorted()
                            .toList())
                    .at(file.toString()))
        .read(file);
  }

  @Override
  public List<String> extensions() {
    return formats.stream().flatMap(format -> format.extensions().stream()).distinct().toList();
  }
}
