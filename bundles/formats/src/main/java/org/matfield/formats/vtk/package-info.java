/** VTK's XML files, for ParaView. */
@NullMarked
package org.matfield.formats.vtk;

import org.jspecify.annotations.NullMarked;
