package dev.drover.campaign;

import dev.drover.points.Points;

/**
 * A chart while it is put together. Each mark takes the next of eight colour-blind-safe colours,
 * and has a line in the legend unless its name is empty. Points are shown by their first two
 * coordinates, and a number that is NaN is left out.
 *
 * <p>A mark that is made from {@link Results} takes x from a column of any kind, whose values may
 * be names. If more than x varies among the rows, there is a mark for each combination of the rest.
 */
public interface Plot {
  /** Adds a curve. Of many replications it shows the median, in a band from 5% to 95% of them. */
  Plot line(String name, Results results, String x, String y);

  /** Adds a curve through the given values, from left to right. */
  Plot line(String name, double[] x, double[] y);

  /** Adds a curve of means, with bars that reach two standard errors to each side. */
  Plot means(String name, Results results, String x, String y);

  /** Adds box plots: the median, the quartiles, and whiskers from 5% to 95% of the replications. */
  Plot boxes(String name, Results results, String x, String y);

  /** Adds markers. */
  Plot points(String name, Points points);

  /** Adds markers. */
  Plot points(String name, double[] x, double[] y);

  /** Writes beside each point its number from 1. */
  Plot numbers(Points points);

  /** Adds circles with a radius in the units of the axes, in the colour of the mark before. */
  Plot circles(String name, Points centres, double radius);

  /** Adds discs whose areas are proportional to the weights. That of a negative one is hollow. */
  Plot bubbles(String name, Points centres, double[] weights);

  /** Adds stems from zero. */
  Plot stems(String name, double[] x, double[] y);

  /** Adds bars from zero. */
  Plot bars(String name, double[] x, double[] y);

  /** Adds straight lines, each from a point of the first set to the same row of the second. */
  Plot segments(String name, Points from, Points to);

  /** Lays filled contours under all else, from values on a rectangular grid in any order. */
  Plot field(String name, Points grid, double[] values);

  /** Makes the curve added last a dashed one. */
  Plot dashed();

  /** Takes the markers off the curve added last, where they could be mistaken for points. */
  Plot unmarked();

  /** Gives the mark added last a colour and its marker, by their index from 0. Black is 3. */
  Plot colour(int index);

  /** Draws a horizontal rule. */
  Plot rule(double y);

  /** Makes the x axis logarithmic. */
  Plot logX();

  /** Makes the y axis logarithmic. */
  Plot logY();

  /** Shows this range of x, and leaves out what lies beyond. */
  Plot xRange(double from, double to);

  /** Shows this range of y, and leaves out what lies beyond. */
  Plot yRange(double from, double to);

  /** Gives a unit the same length on both axes. */
  Plot equalAxes();

  /** Shows the unit square with its outline, on equal axes. */
  Plot unitSquare();
}
