/** The loop of a validation, and the adaptive choice of its points. */
package dev.drover.validate.internal;
