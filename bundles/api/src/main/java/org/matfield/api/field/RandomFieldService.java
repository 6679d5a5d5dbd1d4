package org.matfield.api.field;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.Distribution;
import org.matfield.api.spi.DistributionFamily;
import org.osgi.annotation.versioning.ProviderType;

/** Turns a mesh and a model into a field that can be sampled. Safe for concurrent calls. */
@ProviderType
public interface RandomFieldService {
  /** Prepares a field with {@link Execution#defaults}. */
  default PreparedField prepare(Mesh mesh, FieldModel model) {
    return prepare(mesh, model, Execution.defaults());
  }

  /**
   * Decomposes the covariance over all the mesh's elements. This is the expensive step; do it once.
   *
   * @param execution also serves when the field is sampled
   * @throws InputException if the model is impossible, does not fit the mesh, or needs more memory
   *     than allowed
   * @throws CancellationException if cancelled, or if the service stops meanwhile
   */
  PreparedField prepare(Mesh mesh, FieldModel model, Execution execution);

  /**
   * Prepares a changed model on an earlier field's mesh. Where the change leaves the covariance as
   * it was, as that of a mean usually does, it is not decomposed again.
   *
   * @param earlier a field from this service; its resources go on serving the parts that are reused
   */
  PreparedField prepareAgain(PreparedField earlier, FieldModel model, Execution execution);

  /**
   * Makes every check that needs no mesh.
   *
   * @throws InputException if the model is impossible
   */
  void check(FieldModel model);

  /** The built-in and registered distributions. */
  List<DistributionFamily> distributions();

  /** The built-in and registered correlation models. */
  List<CorrelationFamily> correlationModels();

  /**
   * The distribution that a marginal describes.
   *
   * @throws InputException if it is unknown or impossible
   */
  default Distribution distribution(Marginal marginal) {
    return distributions().stream()
        .filter(family -> family.name().equals(marginal.distribution()))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown(
                    "distribution",
                    "distribution",
                    marginal.distribution(),
                    distributions().stream().map(DistributionFamily::name).toList()))
        .create(marginal.parameters());
  }
}
