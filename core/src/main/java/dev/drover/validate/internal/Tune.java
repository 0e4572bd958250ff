package dev.drover.validate.internal;

final class Tune {
  static double of(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }
}
