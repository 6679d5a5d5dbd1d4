/** The job service: it reads a job, prepares its field and passes the samples to the writers. */
@NullMarked
package org.matfield.jobs;

import org.jspecify.annotations.NullMarked;
