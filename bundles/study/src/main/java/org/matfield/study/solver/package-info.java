/**
 * Running the user's solver on samples, on this machine or under Slurm. Either way a solve ends by
 * leaving its exit status in the sample's folder.
 */
@NullMarked
package org.matfield.study.solver;

import org.jspecify.annotations.NullMarked;
