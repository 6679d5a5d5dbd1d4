/**
 * Coordinate systems, and the mesh builder of readers whose files number their nodes and elements.
 */
@NullMarked
package org.matfield.formats.geometry;

import org.jspecify.annotations.NullMarked;
