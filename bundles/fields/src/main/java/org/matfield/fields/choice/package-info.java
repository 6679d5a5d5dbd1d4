/** The choice among the methods of expansion, and the words for why a tolerance was missed. */
@NullMarked
package org.matfield.fields.choice;

import org.jspecify.annotations.NullMarked;
