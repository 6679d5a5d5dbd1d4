/**
 * The random-field service. It binds a model to a mesh, splits it into independent groups, and
 * streams samples. It knows no files, and works on a plain class path as well as in OSGi.
 */
@NullMarked
package org.matfield.fields;

import org.jspecify.annotations.NullMarked;
