/**
 * CalculiX and flat Abaqus decks: reading the mesh, and writing the model back with a material for
 * each element.
 */
@NullMarked
package org.matfield.formats.inp;

import org.jspecify.annotations.NullMarked;
