/**
 * Ansys archives (CDB) and Workbench input files: reading their mesh, and writing a macro that
 * gives each element a material.
 */
@NullMarked
package org.matfield.formats.ansys;

import org.jspecify.annotations.NullMarked;
