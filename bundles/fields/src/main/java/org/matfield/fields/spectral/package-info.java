/**
 * The spectral method: stationary fields on a periodic lattice by fast transforms, read off at the
 * sites. Spectra are kept as Hartley transforms, in which a complex cross-spectrum is one real
 * array.
 */
@NullMarked
package org.matfield.fields.spectral;

import org.jspecify.annotations.NullMarked;
