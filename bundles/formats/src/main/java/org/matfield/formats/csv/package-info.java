/** Tables: points as a mesh, and samples as columns. */
@NullMarked
package org.matfield.formats.csv;

import org.jspecify.annotations.NullMarked;
