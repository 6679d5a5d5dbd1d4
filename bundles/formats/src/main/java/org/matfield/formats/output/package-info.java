/**
 * The output folder: whose files are in it, how they appear whole or not at all, and the two that
 * every run writes.
 */
@NullMarked
package org.matfield.formats.output;

import org.jspecify.annotations.NullMarked;
