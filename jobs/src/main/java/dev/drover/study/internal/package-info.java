/** Each command's job as one call, which commands, campaigns and DataFrames share. */
package dev.drover.study.internal;
