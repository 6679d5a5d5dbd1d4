/**
 * A small preprocessor. It shows a mesh, lists the action services in a menu, and keeps their
 * changes; it does no modelling of its own.
 */
@NullMarked
package org.matfield.workbench;

import org.jspecify.annotations.NullMarked;
