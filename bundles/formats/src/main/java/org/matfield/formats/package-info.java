/**
 * The mesh service. Each format has a package below this one, and registers as any third party's
 * would.
 */
@NullMarked
package org.matfield.formats;

import org.jspecify.annotations.NullMarked;
