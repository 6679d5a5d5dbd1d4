/** The job file: its keys, and the way between TOML and the job model. */
@NullMarked
package org.matfield.jobs.file;

import org.jspecify.annotations.NullMarked;
