/**
 * CalculiX and Abaqus decks: reading their mesh, and writing them back with a material for each
 * element.
 */
@NullMarked
package org.matfield.formats.inp;

import org.jspecify.annotations.NullMarked;
