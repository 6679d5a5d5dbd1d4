/**
 * Estimates and confidence intervals for samples that depend on one another within independent
 * groups.
 */
@NullMarked
package org.matfield.study.statistics;

import org.jspecify.annotations.NullMarked;
