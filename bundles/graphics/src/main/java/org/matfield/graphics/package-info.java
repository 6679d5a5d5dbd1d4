/**
 * Draws values on a mesh without a GPU or a display, for matfield's own report and windows. It is
 * not part of the API.
 */
@Export
@Version("0.2.0")
@NullMarked
package org.matfield.graphics;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
