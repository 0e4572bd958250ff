/**
 * Validates a model in one call: picks test points from what has been learnt, runs them, and stops
 * once that decides.
 */
package dev.drover.validate;
