/** Starts Apache Felix with the distribution's bundles and runs the command line in it. */
@NullMarked
package org.matfield.launcher;

import org.jspecify.annotations.NullMarked;
