/** Meshes: elements with their true centroids and volumes, named sets, and the user's own ids. */
@Export
@Version("1.1.0")
@NullMarked
package org.matfield.api.mesh;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
