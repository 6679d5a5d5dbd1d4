package org.matfield.api.fit;

import java.util.List;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.model.Measurement;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Estimates a field's distribution and correlation from measurements, by maximum likelihood. Safe
 * for concurrent calls.
 */
@ProviderType
public interface FitService {
  /**
   * Fits a model. A measurement's own {@code std} is not used: errors become part of the nugget.
   *
   * @param measurements all with the same coordinates given
   * @throws InputException if they are too few, do not vary, or do not suit the options
   */
  Fit fit(List<Measurement> measurements, FitOptions options, Execution execution);
}
