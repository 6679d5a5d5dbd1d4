/**
 * What the writers of all solvers' decks share: the properties that a field can set, the sorting of
 * elements into materials, and a deck's layout as copied and generated pieces.
 */
@NullMarked
package org.matfield.formats.deck;

import org.jspecify.annotations.NullMarked;
