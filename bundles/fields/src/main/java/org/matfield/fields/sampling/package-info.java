/** Designs: how the standard normal variables of many samples are chosen together. */
@NullMarked
package org.matfield.fields.sampling;

import org.jspecify.annotations.NullMarked;
