package dev.drover.optimize.internal;

import dev.drover.optimize.Levels;
import dev.drover.points.Points;
import org.jspecify.annotations.Nullable;

/**
 * Where the user wants a search to look, in the user's units.
 *
 * @param levels those of a Latin hypercube, if the design is to be one
 */
public record Region(
    @Nullable Levels levels, @Nullable Points candidates, @Nullable Points start) {}
