/** The weights of the test points, and the model of the errors behind them. */
package dev.drover.assess.internal.weights;
