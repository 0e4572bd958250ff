/** The result of each job as text, JSON and a page. */
package dev.drover.report.internal.result;
