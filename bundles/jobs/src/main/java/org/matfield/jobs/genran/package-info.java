/** The input and output files of genran, a generator of random fields on grids. */
@NullMarked
package org.matfield.jobs.genran;

import org.jspecify.annotations.NullMarked;
