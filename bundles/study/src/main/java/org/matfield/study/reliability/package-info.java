/**
 * Finds small probabilities in the standard normal space of a field. It knows no files: every
 * choice follows from the seed and the responses so far, so a search that is run again asks for the
 * same points in the same rounds.
 */
@NullMarked
package org.matfield.study.reliability;

import org.jspecify.annotations.NullMarked;
