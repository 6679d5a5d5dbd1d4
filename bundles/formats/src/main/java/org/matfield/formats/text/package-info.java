/**
 * The one place where files become bytes, text, numbers and tables, and where numbers become text
 * again. It is exported for matfield's own bundles, and is not part of the API.
 */
@Export
@Version("0.2.0")
@NullMarked
package org.matfield.formats.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
