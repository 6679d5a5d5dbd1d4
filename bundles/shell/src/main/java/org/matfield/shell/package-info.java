/**
 * The Gogo commands. They keep nothing themselves: a job and a prepared job are values that a
 * script holds in variables.
 */
@NullMarked
package org.matfield.shell;

import org.jspecify.annotations.NullMarked;
