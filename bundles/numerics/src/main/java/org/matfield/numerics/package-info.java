/**
 * Dense products, eigensolvers, random streams and spatial search. The only code that sees BLAS,
 * LAPACK, ARPACK and EJML. It is exported for the fields bundle and is not part of the API.
 */
@Export
@Version("0.2.0")
@NullMarked
package org.matfield.numerics;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
