package dev.drover.assess.internal.weights;

import dev.drover.kernel.Kernel;

/**
 * The parameters of an {@link ErrorProcess}.
 *
 * @param kernel in scaled units
 * @param nugget the variance of the noise, as a multiple of that of the process
 * @param mayShorten whether the length scales were fitted, and may give way to shorter ones that
 *     double precision can resolve
 */
public record ErrorParameters(Kernel kernel, double nugget, boolean mayShorten) {}
