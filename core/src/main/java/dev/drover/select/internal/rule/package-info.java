/** The selection rules: their aims, their weights, and how they score candidates. */
package dev.drover.select.internal.rule;
