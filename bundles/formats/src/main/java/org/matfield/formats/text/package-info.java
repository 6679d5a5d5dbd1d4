/**
 * The one place where files become bytes, text, numbers and tables, and where numbers become text
 * again.
 */
@NullMarked
package org.matfield.formats.text;

import org.jspecify.annotations.NullMarked;
