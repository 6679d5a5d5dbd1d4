/** Reading responses from a solver's files. */
@NullMarked
package org.matfield.study.response;

import org.jspecify.annotations.NullMarked;
