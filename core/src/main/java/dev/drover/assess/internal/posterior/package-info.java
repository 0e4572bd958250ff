/**
 * The posterior of the integrated squared error, from emulators of the function and of the model.
 */
package dev.drover.assess.internal.posterior;
