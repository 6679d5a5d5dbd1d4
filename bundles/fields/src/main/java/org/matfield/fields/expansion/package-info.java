/**
 * A group of correlated Gaussian fields as a linear function of standard normal variables: the
 * methods, the choice among them, conditioning, and the measured error.
 */
@NullMarked
package org.matfield.fields.expansion;

import org.jspecify.annotations.NullMarked;
