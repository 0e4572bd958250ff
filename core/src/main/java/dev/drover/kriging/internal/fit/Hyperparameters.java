package dev.drover.kriging.internal.fit;

import dev.drover.kernel.Kernel;

/** A kernel, and the variance of the noise as a multiple of that of the process. */
public record Hyperparameters(Kernel kernel, double nugget) {}
