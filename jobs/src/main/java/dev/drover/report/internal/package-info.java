/**
 * How results are shown: {@link Chart} makes SVG, {@link Page} HTML, {@link TextTable} terminal
 * text and {@link Json} text for programs. All return strings, and know nothing of what they show.
 */
package dev.drover.report.internal;

import dev.drover.report.internal.chart.Chart;
