package org.matfield.api.spi;

import org.matfield.api.Execution;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.PreparedField;
import org.matfield.api.model.Materials;

/**
 * What is about to be written.
 *
 * @param source the name of the mesh's file, or a few words for a grid
 * @param field the prepared field, with its mesh and model
 * @param ensemble the samples' design
 * @param samples how many samples the writer will be given, in ascending order
 * @param materials how a deck is to hold the values
 * @param execution the resources that the writer may use
 */
public record OutputRequest(
    String source,
    PreparedField field,
    Ensemble ensemble,
    int samples,
    Materials materials,
    Execution execution) {}
