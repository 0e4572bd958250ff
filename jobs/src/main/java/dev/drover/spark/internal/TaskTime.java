package dev.drover.spark.internal;

import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/** Adds up the time in which any task was running. For the rest, the driver has worked alone. */
public final class TaskTime extends SparkListener {
  private int running;
  private long since;
  private long milliseconds;

  /** Counts the tasks of an application from now on. */
  public void watch(Spark spark) {
    spark.context().sc().addSparkListener(this);
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    if (running++ == 0) {
      // An event may come after the end of a task that its own has overlapped.
      since = Math.max(since, event.taskInfo().launchTime());
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    if (running > 0 && --running == 0 && event.taskInfo().finishTime() > since) {
      milliseconds += event.taskInfo().finishTime() - since;
      since = event.taskInfo().finishTime();
    }
  }

  /** Returns the time, which is complete once Spark has stopped. */
  public synchronized double seconds() {
    return milliseconds / 1e3;
  }
}
