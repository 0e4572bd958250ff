/**
 * Surrogate models to try the estimates on. A {@link dev.drover.models.Surrogate} is a fitted one.
 * {@link dev.drover.models.ModelFamily} finds a kind by name, and is the interface to implement for
 * one of your own.
 */
package dev.drover.models;
