/**
 * A ONELAB client. Gmsh starts it for each action; it shows its parameters, asks for the current
 * mesh, and sends back a view of each field.
 */
@NullMarked
package org.matfield.onelab;

import org.jspecify.annotations.NullMarked;
