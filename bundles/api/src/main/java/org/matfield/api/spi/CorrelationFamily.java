package org.matfield.api.spi;

import java.util.List;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;
import org.osgi.annotation.versioning.ConsumerType;

/** A kind of correlation that a job can name as its {@code model}. */
@ConsumerType
public interface CorrelationFamily {
  /** The name in a job, in lower case. */
  String name();

  /** The keys that the family accepts beside those common to all models. */
  List<String> parameterNames();

  /**
   * The function with the given parameters.
   *
   * @throws InputException with the parameter's name as its key, if one is missing or impossible
   */
  CorrelationFunction create(Parameters parameters);
}
