package org.matfield.api.spi;

import java.util.List;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;
import org.osgi.annotation.versioning.ConsumerType;

/** A kind of marginal that a job can name as a field's {@code distribution}. */
@ConsumerType
public interface DistributionFamily {
  /** The name in a job, in lower case. */
  String name();

  /** Every key that the family accepts. */
  List<String> parameterNames();

  /**
   * The distribution with the given parameters.
   *
   * @throws InputException with the parameter's name as its key, if one is missing or impossible
   */
  Distribution create(Parameters parameters);
}
