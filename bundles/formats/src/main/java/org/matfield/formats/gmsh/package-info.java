/**
 * Gmsh's {@code .msh} files: reading versions 2.2, 4.0 and 4.1, text and binary, and writing
 * samples as element data.
 */
@NullMarked
package org.matfield.formats.gmsh;

import org.jspecify.annotations.NullMarked;
