/** The services without OSGi. */
@NullMarked
package org.matfield.standalone;

import org.jspecify.annotations.NullMarked;
