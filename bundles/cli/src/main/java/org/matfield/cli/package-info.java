/**
 * The command line. Each command parses its arguments, calls a service from the registry, and
 * prints.
 */
@NullMarked
package org.matfield.cli;

import org.jspecify.annotations.NullMarked;
