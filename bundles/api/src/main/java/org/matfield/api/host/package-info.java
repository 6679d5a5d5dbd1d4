/**
 * Where matfield meets a preprocessor. The host lists {@link HostAction} services in a menu, and
 * hands each its model.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.matfield.api.host;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
