package org.matfield.fields.factor;

import java.util.List;

/**
 * Factors of several covariances, aligned so that the same latent vector gives them fields as alike
 * as can be.
 *
 * @param each a factor for each covariance
 * @param latent the space that they all act on
 * @param decomposition what to tell the user
 */
public record Factors(List<Factor> each, LatentSpace latent, Decomposition decomposition) {}
