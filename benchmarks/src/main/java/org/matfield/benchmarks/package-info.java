/** JMH benchmarks. docs/performance.md says how to run them. */
@NullMarked
package org.matfield.benchmarks;

import org.jspecify.annotations.NullMarked;
