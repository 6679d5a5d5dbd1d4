/**
 * Distributions as maps from a standard normal variable, and Nataf's correction of correlations for
 * those maps.
 */
@NullMarked
package org.matfield.fields.marginal;

import org.jspecify.annotations.NullMarked;
