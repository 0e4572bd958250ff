/** The text, the JSON and the page of an assessment. */
package dev.drover.report.internal.assess;
