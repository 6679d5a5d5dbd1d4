/**
 * The action "Assign random material field" and its dialog. The dialog edits a job's own keys, so
 * it has the job file's checks and gives its values.
 */
@NullMarked
package org.matfield.ui;

import org.jspecify.annotations.NullMarked;
