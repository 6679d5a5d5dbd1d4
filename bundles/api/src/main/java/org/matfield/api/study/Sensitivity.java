package org.matfield.api.study;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** Where the material matters to a response, and which input matters most. */
@ProviderType
public interface Sensitivity {
  /**
   * A new array of the correlation between the response and a field's Gaussian value in each
   * element; NaN outside its sets.
   */
  double[] correlations(String field);

  /**
   * By field and random variable, the share of the response's variance that is linear in it. Those
   * of correlated fields overlap.
   */
  Map<String, Double> shares();
}
