/**
 * Runs with several responses, curves and failures, wherever they came from, and their assessment.
 */
package dev.drover.assess.internal.runs;
