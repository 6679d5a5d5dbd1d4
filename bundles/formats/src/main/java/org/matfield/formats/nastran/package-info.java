/**
 * Nastran bulk data: reading its mesh, and writing it back with a property and material for each
 * element.
 */
@NullMarked
package org.matfield.formats.nastran;

import org.jspecify.annotations.NullMarked;
