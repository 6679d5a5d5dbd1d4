/**
 * Sampling designs: how the standard normal variables of many samples are chosen together. It is
 * exported for matfield's own bundles, and is not part of the API.
 */
@Export
@Version("0.2.0")
@NullMarked
package org.matfield.fields.sampling;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
