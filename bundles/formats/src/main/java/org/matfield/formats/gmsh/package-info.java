/** Gmsh's {@code .msh} files, versions 2.2 and 4.1, text and binary. */
@NullMarked
package org.matfield.formats.gmsh;

import org.jspecify.annotations.NullMarked;
