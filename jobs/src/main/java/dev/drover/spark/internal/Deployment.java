package dev.drover.spark.internal;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;

/** Where {@code spark-submit} has put this driver. */
public final class Deployment {
  private Deployment() {}

  /** Returns whether it is a thread of YARN's application master. */
  public static boolean isOnYarn() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** Refuses a place for results that would be deleted with the driver's container. */
  public static void requireLasting(String option, Location out) {
    if (out.isRelative() && (isOnYarn() || Boolean.getBoolean("spark.kubernetes.submitInDriver"))) {
      throw new InputException(
          "%s %s would be lost with the driver's container: give a URI such as hdfs:///drover/%s, or the full path of a shared folder"
              .formatted(option, out, out.name()));
    }
  }
}
