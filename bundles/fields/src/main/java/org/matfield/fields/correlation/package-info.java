/** Correlation models, and their lengths and axes in space. */
@NullMarked
package org.matfield.fields.correlation;

import org.jspecify.annotations.NullMarked;
