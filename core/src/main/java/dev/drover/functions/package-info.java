/**
 * Test functions: cheap stand-ins for a simulator, against which a model's true error is known.
 * {@link dev.drover.functions.FunctionFamily} finds them by name, and is the interface to implement
 * for one of your own.
 */
package dev.drover.functions;
