/**
 * Factors A of one covariance matrix, such that A times white noise has that covariance: truncated
 * eigendecompositions, and a sparse factor of full rank.
 */
@NullMarked
package org.matfield.fields.factor;

import org.jspecify.annotations.NullMarked;
