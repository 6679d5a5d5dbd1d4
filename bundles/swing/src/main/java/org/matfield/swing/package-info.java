/** The Swing parts that matfield's own dialog and workbench share. It is not part of the API. */
@Export
@Version("0.2.0")
@NullMarked
package org.matfield.swing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
