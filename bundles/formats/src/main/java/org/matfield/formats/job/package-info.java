/** The job file: from TOML and overrides to the job model, and from that to JSON. */
@NullMarked
package org.matfield.formats.job;

import org.jspecify.annotations.NullMarked;
