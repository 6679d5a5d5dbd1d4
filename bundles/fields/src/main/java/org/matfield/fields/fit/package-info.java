/** Maximum-likelihood estimates of a field from measurements. */
@NullMarked
package org.matfield.fields.fit;

import org.jspecify.annotations.NullMarked;
