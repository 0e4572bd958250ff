/** The options that commands share. */
package dev.drover.cli.internal;
