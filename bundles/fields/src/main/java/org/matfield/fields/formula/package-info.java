/** Fields that arithmetic derives from others. */
@NullMarked
package org.matfield.fields.formula;

import org.jspecify.annotations.NullMarked;
