/**
 * The report: one HTML page without scripts or links, whose size does not grow with the mesh or the
 * samples.
 */
@NullMarked
package org.matfield.report;

import org.jspecify.annotations.NullMarked;
