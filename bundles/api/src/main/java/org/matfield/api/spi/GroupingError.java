package org.matfield.api.spi;

/**
 * How far a deck's values of one field are from the sample's own, once elements share materials.
 * Each figure is that of the worst sample.
 *
 * @param field the field's name
 * @param rms the root mean square of the differences, over the sample's standard deviation
 * @param largest the largest difference, over that standard deviation
 */
public record GroupingError(String field, double rms, double largest) {}
