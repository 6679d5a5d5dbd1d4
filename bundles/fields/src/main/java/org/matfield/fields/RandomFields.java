package org.matfield.fields;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.matfield.api.Execution;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Plies;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.DistributionFamily;
import org.matfield.fields.correlation.CorrelationModels;
import org.matfield.fields.formula.Formulas;
import org.matfield.fields.marginal.Distributions;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link RandomFieldService}. Without OSGi, construct it and add any families of your own. */
@Component(service = RandomFieldService.class)
public final class RandomFields implements RandomFieldService {
  private final List<DistributionFamily> distributions =
      new CopyOnWriteArrayList<>(Distributions.BUILT_IN);
  private final List<CorrelationFamily> correlationModels =
      new CopyOnWriteArrayList<>(CorrelationModels.BUILT_IN);
  private volatile boolean stopped;

  /** A service with the built-in families. */
  public RandomFields() {}

  /** Adds a distribution. An earlier one of the same name keeps its place. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addDistribution(DistributionFamily family) {
    distributions.add(family);
  }

  void removeDistribution(DistributionFamily family) {
    distributions.remove(family);
  }

  /** Adds a correlation model. An earlier one of the same name keeps its place. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addCorrelationModel(CorrelationFamily family) {
    correlationModels.add(family);
  }

  void removeCorrelationModel(CorrelationFamily family) {
    correlationModels.remove(family);
  }

  @Deactivate
  void stop() {
    stopped = true;
  }

  @Override
  public PreparedField prepare(Mesh mesh, FieldModel model, Execution execution) {
    return prepare(mesh, model, Optional.empty(), execution);
  }

  @Override
  public PreparedField prepareAgain(PreparedField earlier, FieldModel model, Execution execution) {
    return prepare(
        earlier.mesh(),
        model,
        Formulas.drawnOf(earlier) instanceof DecomposedField own
            ? Optional.of(own)
            : Optional.empty(),
        execution);
  }

  private PreparedField prepare(
      Mesh mesh, FieldModel model, Optional<DecomposedField> earlier, Execution execution) {
    if (model.fields().stream().anyMatch(field -> field.plies().equals(Plies.INDEPENDENT))) {
      check(model);
    }
    Formulas formulas = new Formulas(model.forPliesOf(mesh));
    return formulas.addTo(
        new Preparation(mesh, resolve(formulas.drawn()), execution.cancelledWhen(() -> stopped))
            .run(earlier));
  }

  @Override
  public void check(FieldModel model) {
    resolve(new Formulas(model).drawn());
  }

  private ResolvedModel resolve(FieldModel model) {
    return new ResolvedModel(model, distributions(), correlationModels());
  }

  @Override
  public List<DistributionFamily> distributions() {
    return List.copyOf(distributions);
  }

  @Override
  public List<CorrelationFamily> correlationModels() {
    return List.copyOf(correlationModels);
  }
}
