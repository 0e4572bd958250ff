/** The runs of a study, which may be curves or may have failed, and their assessment. */
package dev.drover.study.internal.runs;
