/**
 * What a study keeps in its folder. Each file appears whole or not at all, so a study can go on
 * after a kill at any moment.
 */
@NullMarked
package org.matfield.study.folder;

import org.jspecify.annotations.NullMarked;
