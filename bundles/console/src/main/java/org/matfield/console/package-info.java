/**
 * What {@code bin/matfield shell} runs: a Gogo session on a script or on the terminal. Other hosts
 * bring their own console.
 */
@NullMarked
package org.matfield.console;

import org.jspecify.annotations.NullMarked;
