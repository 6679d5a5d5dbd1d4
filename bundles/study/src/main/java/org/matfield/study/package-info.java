/**
 * The study service. A study first writes all its samples, so that whatever finishes it later needs
 * only the solver.
 */
@NullMarked
package org.matfield.study;

import org.jspecify.annotations.NullMarked;
