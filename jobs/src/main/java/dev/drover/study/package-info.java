/**
 * The jobs of the command line as Java calls on files. Start with {@link dev.drover.study.Study}.
 */
package dev.drover.study;
