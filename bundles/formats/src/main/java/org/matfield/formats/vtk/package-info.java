/**
 * VTK's files: reading legacy and XML ones, and writing samples and modes as unstructured grids.
 */
@NullMarked
package org.matfield.formats.vtk;

import org.jspecify.annotations.NullMarked;
