/**
 * How results are shown: {@link Chart} makes SVG, {@link Page} HTML and {@link TextTable} terminal
 * text. All return strings, and none knows anything about the rest of Drover.
 */
package dev.drover.report.internal;
