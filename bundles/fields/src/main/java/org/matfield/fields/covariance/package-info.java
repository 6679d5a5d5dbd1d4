/**
 * The covariance of a group of Gaussian fields over the sites where they are wanted. Nothing here
 * stores a matrix: rows are computed on demand.
 */
@NullMarked
package org.matfield.fields.covariance;

import org.jspecify.annotations.NullMarked;
