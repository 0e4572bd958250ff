/** What every package needs, and users do not. */
package dev.drover.internal;
