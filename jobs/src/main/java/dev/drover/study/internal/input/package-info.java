/** The user's inputs: the roles of columns, the distribution, and tables as points. */
package dev.drover.study.internal.input;
