/** Fills the user's own Mustache files. */
@Export
@Version("0.2.0")
@NullMarked
package org.matfield.formats.template;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
