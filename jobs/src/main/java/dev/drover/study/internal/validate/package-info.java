/** Runs a user's simulator and model as processes, and reads what they answer. */
package dev.drover.study.internal.validate;
