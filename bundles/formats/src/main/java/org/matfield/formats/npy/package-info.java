/** NumPy's array files. */
@NullMarked
package org.matfield.formats.npy;

import org.jspecify.annotations.NullMarked;
